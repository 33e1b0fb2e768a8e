// Stages (i) and (ii) of the paper: the first lower bound and the first tour.
#pragma once

#include "bisection/bracket.hpp"
#include "lp/lp_oracle.hpp"
#include "solver/tuning.hpp"

#include <bisectour/options.hpp>

namespace bisectour::detail {

/// Narrows `bracket`, and returns what the oracles can use of that work.
[[nodiscard]] LpStart find_first_bracket(const Problem& problem, const Options& options,
                                         const Tuning& tuning, const std::stop_token& stop,
                                         Bracket& bracket);

}  // namespace bisectour::detail
