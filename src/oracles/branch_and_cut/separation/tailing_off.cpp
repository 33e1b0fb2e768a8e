#include "oracles/branch_and_cut/separation/tailing_off.hpp"

#include <algorithm>

namespace bisectour::detail {

TailingOff::TailingOff(const Parameters& parameters, bool root, SeparationLevel highest,
                       bool grown_large)
    : parameters_(parameters),
      root_(root),
      highest_(highest),
      level_(highest == SeparationLevel::general ? highest
                                                 : std::min(highest, SeparationLevel::quick)),
      rounds_(root ? parameters.root_tailing_rounds : parameters.node_tailing_rounds),
      share_(root ? parameters.root_tailing_share : parameters.node_tailing_share) {
    if (root && highest == SeparationLevel::general) {
        rounds_ = parameters.general_tailing_rounds;
        share_ = grown_large ? parameters.restart_tailing_share : parameters.general_tailing_share;
    }
}

void TailingOff::observe(double objective, double gap) {
    if (level_ == SeparationLevel::subtours) return;
    gap = std::max(gap, 0.0);
    if (objectives_.empty() && !root_) first_gap_ = gap;
    objectives_.push_back(objective);
    if (std::ssize(objectives_) <= rounds_) return;
    const double gain = objective - objectives_.rbegin()[rounds_];
    if (gain > share_ * (gap + parameters_.lasting_gap_share * first_gap_) + epsilon) return;
    if (level_ < highest_) {
        level_ = highest_;
        objectives_.assign(1, objective);
    } else {
        level_ = SeparationLevel::subtours;
        stalled_gap_ = gap;
    }
}

bool TailingOff::escalates(std::size_t cuts_found, int cities) {
    const bool few = static_cast<double>(cuts_found) <
                     std::min<double>(parameters_.few_cuts, parameters_.few_cuts_per_city * cities);
    return few && escalate();
}

bool TailingOff::escalate() {
    if (level_ != SeparationLevel::quick || highest_ == level_) return false;
    level_ = SeparationLevel::thorough;
    return true;
}

}  // namespace bisectour::detail
