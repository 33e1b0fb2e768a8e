// Chooses what to branch on. Candidates are ranked by their pseudo-costs, and the best are tried
// for a few simplex iterations (strong branching).
#pragma once

#include "lp/cuts/graph.hpp"
#include "lp/node.hpp"
#include "lp/restriction.hpp"

#include <array>
#include <optional>

namespace bisectour::detail {

class Workshop;

/// The last is the one to dive into.
using Branch = std::array<Choice, 2>;

/// `support` is the optimum of `subproblem`'s program, and lies `gap` below `longest`, the longest
/// useful length. Empty if nothing in it is fractional.
[[nodiscard]] std::optional<Branch> choose_branch(Workshop& workshop, const Subproblem& subproblem,
                                                  const Graph& support, Cost longest, double gap);

/// Needs no linear program: branches on the cheapest free edge at the vertex with the fewest to
/// spare. Empty if some vertex has too few. `restriction` is not complete.
[[nodiscard]] std::optional<Branch> choose_blind_branch(const Formulation& formulation,
                                                        const Restriction& restriction);

}  // namespace bisectour::detail
