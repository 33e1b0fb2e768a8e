// The cuts that were binding at some node, for every node to try. Safe from any thread.
//
// Cuts lie on immutable shelves, so a scan holds the lock only to see which shelves there are. When
// the pool is full, the half that has gone unused for longest is forgotten.
#pragma once

#include "lp/cuts/harvest.hpp"
#include "lp/set_index.hpp"

#include <memory>
#include <mutex>
#include <span>
#include <unordered_map>
#include <vector>

namespace bisectour::detail {

class CutPool {
public:
    CutPool(int vertices, std::size_t capacity);

    /// Adds those that are new, and marks all as used just now.
    void keep(std::span<const CutPtr> cuts);
    /// The cuts violated by more than `violation`, which may be negative.
    [[nodiscard]] std::vector<ViolatedCut> scan(const Graph& support, double violation) const;
    [[nodiscard]] std::vector<CutPtr> cuts() const;

private:
    struct Shelf {
        std::vector<CutPtr> cuts;
        SetIndex index;
    };
    using Shelves = std::vector<std::shared_ptr<const Shelf>>;

    [[nodiscard]] std::shared_ptr<const Shelves> shelves() const;
    void shelve(Shelves& shelves, std::span<const CutPtr> cuts) const;
    [[nodiscard]] std::vector<CutPtr> forget_older_half(std::vector<CutPtr> cuts);

    int vertices_;
    std::size_t capacity_;

    mutable std::mutex shelves_mutex_;
    std::shared_ptr<const Shelves> shelves_;

    std::mutex keep_mutex_;                                       // guards the rest
    std::unordered_map<std::uint64_t, std::uint64_t> last_used_;  // by each cut's hash
    std::uint64_t clock_ = 0;
};

}  // namespace bisectour::detail
