// Solves one node: cuts and prices until the bound prunes it or stops rising, then branches.
#pragma once

#include "bisection/oracle.hpp"
#include "lp/frontier.hpp"

#include <vector>

namespace bisectour::detail {

class Workshop;

/// The nodes that replace the claimed one: none if it is pruned, two if it is branched, and after a
/// stop the node itself with what it has learnt.
[[nodiscard]] std::vector<Node> solve_node(Workshop& workshop, const Frontier::Claim& claim,
                                           Findings& findings);

}  // namespace bisectour::detail
