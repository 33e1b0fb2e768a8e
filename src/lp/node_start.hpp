// The subproblem that a node's first program is made from.
#pragma once

#include "lp/node.hpp"

#include <span>

namespace bisectour::detail {

/// Every tour, with a core of the `candidates` and of the best `tour`, if any, which makes the
/// first program feasible.
[[nodiscard]] Subproblem root_subproblem(const Formulation& formulation,
                                         std::span<const Arc> candidates, const Tour& tour);

/// `base` narrowed by one side of a branch.
[[nodiscard]] Subproblem after_choice(Subproblem base, const Choice& choice);

}  // namespace bisectour::detail
