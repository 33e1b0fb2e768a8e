// Where the dynamic program keeps its numbers.
//
// A layer has one cell for each set of a given size and each city outside that set. Sets with the
// same high cities form a block. Within a block, the cells for the first city outside each set come
// first, then those for the second, and so on. A walk through one block then reads other blocks
// from front to back and uses every cell of each cache line that it fetches.
#pragma once

#include "subsets/kernel.hpp"

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace bisectour::detail {

class Layout {
public:
    /// For the sets of `members` out of `cities`.
    Layout(int cities, int members)
        : low_cities_((cities + 1) / 2),
          members_(members),
          lows_(low_cities_ + 1),
          rank_(std::size_t{1} << low_cities_),
          block_start_(std::size_t{1} << (cities - low_cities_)) {
        for (CitySet low = 0; low < rank_.size(); ++low) {
            std::vector<CitySet>& peers = lows_[std::popcount(low)];
            rank_[low] = static_cast<std::uint16_t>(peers.size());
            peers.push_back(low);
        }
        std::size_t cells = 0;
        for (CitySet block = 0; block < blocks(); ++block) {
            block_start_[block] = cells;
            cells += lows(block).size() * (cities - members);
        }
    }

    /// Cities from this number on are the high ones; a block is named by its set of them.
    [[nodiscard]] int low_cities() const { return low_cities_; }
    [[nodiscard]] CitySet blocks() const { return static_cast<CitySet>(block_start_.size()); }
    [[nodiscard]] std::size_t block_start(CitySet block) const { return block_start_[block]; }
    /// The low cities of each set in `block`, in order of rank.
    [[nodiscard]] std::span<const CitySet> lows(CitySet block) const {
        const int count = members_ - std::popcount(block);
        if (count < 0 || count > low_cities_) return {};
        return lows_[count];
    }
    /// A set's place in its block.
    [[nodiscard]] std::size_t rank(CitySet low) const { return rank_[low]; }

private:
    int low_cities_;
    int members_;
    std::vector<std::vector<CitySet>> lows_;  // by size
    std::vector<std::uint16_t> rank_;
    std::vector<std::size_t> block_start_;
};

}  // namespace bisectour::detail
