// Reduced-cost fixing (Dantzig, Fulkerson and Johnson, 1954). An edge whose reduced cost is more
// than the gap cannot be in a better tour, and one whose reduced cost is as far below zero must be.
// The children start from the surviving edges of least reduced cost.
#pragma once

#include "oracles/branch_and_cut/relaxation/pricing.hpp"
#include "oracles/branch_and_cut/relaxation/subproblem.hpp"
#include "parameters/parameters.hpp"

namespace bisectour::detail {

struct FixingResult {
    Subproblem subproblem;
    std::vector<Edge> promising;  ///< its free edges of least reduced cost
};

/// `room` is the longest useful length less the bound that `pricer` proves. It may come from a
/// probe's t only in that probe's own tree, since all probes inherit the shared one.
[[nodiscard]] FixingResult fix_by_reduced_costs(const Formulation& formulation,
                                                const Subproblem& subproblem, const Pricer& pricer,
                                                Fixed room, const Parameters& parameters);

}  // namespace bisectour::detail
