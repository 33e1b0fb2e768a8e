#include "lp/pace.hpp"

#include <algorithm>

namespace bisectour::detail {
namespace {

/// Cutting goes on while so many rounds close such a share of the gap. The root is more patient, as
/// its cuts serve every node.
constexpr std::size_t root_rounds = 4;
constexpr double root_share = 0.04;
constexpr std::size_t node_rounds = 1;
constexpr double node_share = 0.1;
/// Counts this share of the node's first gap as still open, or a gap that halves again and again
/// would keep the node cutting for ever.
constexpr double lasting_share = 0.2;
/// A quick round that finds fewer cuts is not worth a solve of its own.
constexpr std::size_t few_cuts = 8;

}  // namespace

Pace::Pace(int depth, Diligence utmost)
    : root_(depth == 0), utmost_(utmost), diligence_(std::min(utmost, Diligence::quick)) {}

void Pace::observe(double objective, double gap) {
    if (diligence_ == Diligence::subtours) return;
    gap = std::max(gap, 0.0);
    if (objectives_.empty() && !root_) first_gap_ = gap;
    objectives_.push_back(objective);
    const std::size_t rounds = root_ ? root_rounds : node_rounds;
    if (objectives_.size() <= rounds) return;
    const double gain = objective - objectives_[objectives_.size() - 1 - rounds];
    if (gain > (root_ ? root_share : node_share) * (gap + lasting_share * first_gap_) + fuzz)
        return;
    if (diligence_ < utmost_) {
        diligence_ = utmost_;
        objectives_.assign(1, objective);
    } else {
        diligence_ = Diligence::subtours;
        stalled_gap_ = gap;
    }
}

bool Pace::insists(std::size_t cuts_found) {
    if (diligence_ != Diligence::quick || utmost_ != Diligence::thorough || cuts_found >= few_cuts)
        return false;
    diligence_ = Diligence::thorough;
    return true;
}

}  // namespace bisectour::detail
