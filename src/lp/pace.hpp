// How hard a node still looks for cuts: quickly while that closes the gap, then thoroughly while
// that does, and at last only for subtours, before it branches.
#pragma once

#include "lp/separation.hpp"

#include <vector>

namespace bisectour::detail {

class Pace {
public:
    /// `utmost` is the most that it will ask for.
    Pace(int depth, Diligence utmost);

    [[nodiscard]] Diligence diligence() const { return diligence_; }
    /// After each solve that is to be followed by cuts. `gap` is what is left to prune the node.
    void observe(double objective, double gap);
    /// After a round of separation. True if a quick one should go on as a thorough one.
    bool insists(std::size_t cuts_found);
    /// The gap against which cuts were given up; zero if they simply ran out.
    [[nodiscard]] double stalled_gap() const { return stalled_gap_; }

private:
    bool root_;
    Diligence utmost_;
    Diligence diligence_;
    std::vector<double> objectives_;  // since the diligence last changed
    double first_gap_ = 0;
    double stalled_gap_ = 0;
};

}  // namespace bisectour::detail
