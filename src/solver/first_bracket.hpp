// Stages (i) and (ii) of the paper: the first lower bound and the first tour.
#pragma once

#include "bisection/bracket.hpp"
#include "bisection/oracle.hpp"

#include <bisectour/options.hpp>

namespace bisectour::detail {

/// Narrows `bracket`, and leaves in `start` what the oracles can use of that work. That accounts
/// for the lower end even if it throws.
void find_first_bracket(const Problem& problem, const Options& options,
                        const Parameters& parameters, const std::stop_token& stop, TaskArena& arena,
                        Statistics& statistics, Bracket& bracket, InitialSolutions& start);

}  // namespace bisectour::detail
