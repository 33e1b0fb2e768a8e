// Makes the oracle that the options name. `auto` is the lp oracle, which on a small instance gives
// way to dynamic programming once it has taken a fair share of the time that would need.
#pragma once

#include "solver/tuning.hpp"

#include <bisectour/options.hpp>

namespace bisectour::detail {

/// Throws InputError if the problem is too large for the oracle that `options` ask for.
void require_suitable_oracle(const Problem& problem, const Options& options);

/// All arguments outlive the oracle.
[[nodiscard]] std::unique_ptr<Oracle> make_oracle(const OracleContext& context,
                                                  const Options& options, Bracket& bracket,
                                                  SearchState& state, const LpStart& start,
                                                  const Tuning& tuning);

}  // namespace bisectour::detail
