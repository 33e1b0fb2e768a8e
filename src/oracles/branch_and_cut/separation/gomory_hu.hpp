// The light cuts of a Gomory-Hu tree, which holds a minimum cut between every two nodes. It is
// built with n − 1 flows and no contraction (Gusfield, 1990).
#pragma once

#include "oracles/branch_and_cut/cuts/support_graph.hpp"

#include <functional>
#include <stop_token>
#include <vector>

namespace bisectour::detail {

/// Visits one side of each cut of the tree that weighs less than `limit`. The graph is connected.
/// Flows end at `limit`, which is what makes this much cheaper than a library's maximum flow.
/// No path carries less than `least_flow`, so a cut may be that much heavier for each of its edges.
void for_each_light_cut(const SupportGraph& graph, double limit, double least_flow,
                        const std::stop_token& stop,
                        const std::function<void(const std::vector<int>&)>& visit);

}  // namespace bisectour::detail
