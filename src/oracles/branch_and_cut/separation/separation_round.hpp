// One round of cuts: which levels of separators it runs, and in which order.
#pragma once

#include "oracles/branch_and_cut/separation/separation.hpp"
#include "oracles/branch_and_cut/separation/tailing_off.hpp"

namespace bisectour::detail {

/// A round that finds little may raise the level of `tailing_off`.
[[nodiscard]] std::vector<ViolatedCut> separate_round(const Separation& separation,
                                                      const SeparationInput& input,
                                                      TailingOff& tailing_off, bool root,
                                                      TaskArena& arena);

}  // namespace bisectour::detail
