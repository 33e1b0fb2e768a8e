// Every row slows every simplex iteration, so of the violated cuts only those that are small, and
// unlike each other, enter the program.
#pragma once

#include "lp/cuts/harvest.hpp"

#include <vector>

namespace bisectour::detail {

[[nodiscard]] std::vector<CutPtr> select_cuts(const std::vector<ViolatedCut>& cuts,
                                              const Graph& support);

}  // namespace bisectour::detail
