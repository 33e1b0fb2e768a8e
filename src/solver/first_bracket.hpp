// Stages (i) and (ii) of the paper: the first lower bound and the first tour.
#pragma once

#include "bisection/bracket.hpp"
#include "bisection/oracle.hpp"

#include <bisectour/options.hpp>

namespace bisectour::detail {

/// Narrows `bracket`, and returns what the oracles can use of that work.
[[nodiscard]] InitialSolutions find_first_bracket(const Problem& problem, const Options& options,
                                                  const Parameters& parameters,
                                                  const std::stop_token& stop, TaskArena& arena,
                                                  Statistics& statistics, Bracket& bracket);

}  // namespace bisectour::detail
