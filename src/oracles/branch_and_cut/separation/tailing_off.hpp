// The tailing-off rule (Padberg and Rinaldi, 1991): a node stops cutting when its last rounds have
// closed too little of the gap. It separates quickly while that pays, then thoroughly while that
// pays, and at last only subtours, before it branches. A node that may use general cuts does so
// from its first round.
#pragma once

#include "oracles/branch_and_cut/separation/separator.hpp"

#include <vector>

namespace bisectour::detail {

class TailingOff {
public:
    /// It never asks for more than the level `highest`. A root is more patient with general cuts
    /// if the search has `grown_large`.
    TailingOff(const Parameters& parameters, bool root, SeparationLevel highest,
               bool grown_large = false);

    [[nodiscard]] SeparationLevel level() const { return level_; }
    /// Call it after each solve that cuts will follow. `gap` is what is left to prune the node.
    void observe(double objective, double gap);
    /// Call it after each round. It returns true, and raises the level, if a quick round has found
    /// so little that it should go on as a thorough one.
    bool escalates(std::size_t cuts_found, int cities);
    /// Goes on from quick rounds to thorough ones. It returns false if it cannot.
    bool escalate();
    /// The gap at which cutting tailed off, or zero if it has not.
    [[nodiscard]] double stalled_gap() const { return stalled_gap_; }

private:
    const Parameters& parameters_;
    bool root_;
    SeparationLevel highest_;
    SeparationLevel level_;
    int rounds_;  // So many rounds must close share_ of the gap.
    double share_;
    std::vector<double> objectives_;  // These are the ones since the last stall.
    double first_gap_ = 0;
    double stalled_gap_ = 0;
};

}  // namespace bisectour::detail
