// Reduced-cost fixing: what a node's prices prove about every tour that beats the best one, and the
// smaller program that its children start from.
#pragma once

#include "lp/node.hpp"
#include "lp/pricing.hpp"

namespace bisectour::detail {

struct Narrowed {
    Subproblem subproblem;
    std::vector<Edge> promising;  ///< its free edges of least reduced cost
};

/// `room` is the longest useful length less the bound that `pricer` proves. It must come from the
/// best tour, never from a probe's t, since later probes inherit the result.
[[nodiscard]] Narrowed narrow(const Formulation& formulation, const Subproblem& subproblem,
                              const Pricer& pricer, Fixed room);

}  // namespace bisectour::detail
