// Grows a set of nodes greedily, always by the node that adds least to its border. It is the inner
// loop of comb separation, and written so that the processor has few branches to guess.
#pragma once

#include "lp/cuts/graph.hpp"

#include <algorithm>
#include <vector>

namespace bisectour::detail {

class Growth {
public:
    /// A node never joins while its entry in `barred` is set.
    Growth(const Graph& graph, const std::vector<std::uint8_t>& barred)
        : graph_(graph),
          barred_(barred),
          slot_(graph.size(), far),
          fringe_(graph.size() + 1),
          change_(graph.size() + 1) {}

    void restart(const Strand& strand) {
        for (const int node : members_) slot_[node] = far;
        for (int slot = 1; slot < slots_; ++slot) slot_[fringe_[slot]] = far;
        slots_ = 1;
        members_ = {strand.a, strand.b};
        slot_[strand.a] = slot_[strand.b] = inside;
        border_ = graph_.border(strand.a) + graph_.border(strand.b) - 2 * strand.x;
        pull_on_neighbours(strand.a);
        pull_on_neighbours(strand.b);
    }

    /// Adds the best neighbour; false if there is none.
    bool grow() {
        if (slots_ == 1) return false;
        int best = 1;
        double least = change_[1];
        for (int slot = 2; slot < slots_; ++slot) {
            best += (slot - best) * static_cast<int>(change_[slot] < least);
            least = std::min(least, change_[slot]);
        }
        const int node = fringe_[best];
        --slots_;
        fringe_[best] = fringe_[slots_];
        change_[best] = change_[slots_];
        slot_[fringe_[best]] = best;
        slot_[node] = inside;
        members_.push_back(node);
        border_ += least;
        pull_on_neighbours(node);
        return true;
    }

    /// In the order of joining.
    [[nodiscard]] const std::vector<int>& members() const { return members_; }
    [[nodiscard]] double border() const { return border_; }

private:
    static constexpr int far = -1;
    static constexpr int inside = 0;  ///< a slot that takes the writes for nodes that cannot join

    void pull_on_neighbours(int node) {
        for (const auto& [other, via, x] : graph_.neighbours(node)) {
            if (barred_[other] != 0) continue;
            // The first free slot is made ready for it, and taken only if it has none.
            fringe_[slots_] = other;
            change_[slots_] = graph_.border(other);
            const auto is_far = static_cast<int>(slot_[other] == far);
            slot_[other] += is_far * (slots_ - far);
            slots_ += is_far;
            change_[slot_[other]] -= 2 * x;
        }
    }

    const Graph& graph_;
    const std::vector<std::uint8_t>& barred_;
    std::vector<int> slot_;       // of each node
    std::vector<int> fringe_;     // the node in each slot
    std::vector<double> change_;  // what it would add to the border
    int slots_ = 1;
    std::vector<int> members_;
    double border_ = 0;
};

}  // namespace bisectour::detail
