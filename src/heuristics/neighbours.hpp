// Candidate arcs arranged for the local search: for each city, its partners, cheapest first.
#pragma once

#include "heuristics/reduced_costs.hpp"
#include "model/problem.hpp"

#include <span>
#include <vector>

namespace bisectour::detail {

class Neighbours {
public:
    struct Entry {
        Cost cost = 0;
        int city = 0;
        friend auto operator<=>(const Entry&, const Entry&) = default;
    };

    /// With `both_ways`, an arc is listed at both its ends, at the cost of its cheaper direction.
    /// Missing and repeated arcs are dropped.
    Neighbours(const ReducedCosts& costs, std::span<const Arc> arcs, bool both_ways);

    [[nodiscard]] std::span<const Entry> of(int city) const {
        return {entries_.data() + begin_[city], entries_.data() + end_[city]};
    }

private:
    std::vector<Entry> entries_;
    std::vector<int> begin_;
    std::vector<int> end_;
};

}  // namespace bisectour::detail
