// Grows a set of nodes greedily, always by the node that adds least to its border.
#pragma once

#include "lp/cuts/graph.hpp"

#include <span>
#include <vector>

namespace bisectour::detail {

class Growth {
public:
    explicit Growth(const Graph& graph)
        : graph_(graph), pull_(graph.size()), inside_(graph.size()) {}

    void restart(std::span<const int> nodes) {
        for (const int node : members_) pull_[node] = inside_[node] = 0;
        for (const int node : fringe_) pull_[node] = 0;
        members_.clear();
        fringe_.clear();
        border_ = 0;
        for (const int node : nodes) add(node);
    }

    /// Adds the best neighbour that is `allowed`; false if there is none.
    template <class Allowed>
    bool grow(Allowed allowed) {
        int best = -1;
        double least = 0;
        for (const int node : fringe_) {
            const double change = graph_.border(node) - 2 * pull_[node];
            if (inside_[node] != 0 || (best >= 0 && change >= least) || !allowed(node)) continue;
            best = node;
            least = change;
        }
        if (best >= 0) add(best);
        return best >= 0;
    }

    /// In the order of joining.
    [[nodiscard]] const std::vector<int>& members() const { return members_; }
    [[nodiscard]] double border() const { return border_; }

private:
    void add(int node) {
        border_ += graph_.border(node) - 2 * pull_[node];
        inside_[node] = 1;
        members_.push_back(node);
        for (const auto& [other, via, x] : graph_.neighbours(node)) {
            if (inside_[other] != 0) continue;
            if (pull_[other] == 0) fringe_.push_back(other);
            pull_[other] += x;
        }
    }

    const Graph& graph_;
    std::vector<double> pull_;  // each node's weight into the set
    std::vector<std::uint8_t> inside_;
    std::vector<int> members_;
    std::vector<int> fringe_;  // may still list nodes that have joined
    double border_ = 0;
};

}  // namespace bisectour::detail
