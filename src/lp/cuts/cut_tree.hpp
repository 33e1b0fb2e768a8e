// The light cuts of a Gomory-Hu tree, by Gusfield's method.
#pragma once

#include "lp/cuts/graph.hpp"

#include <functional>
#include <stop_token>
#include <vector>

namespace bisectour::detail {

/// Visits one side of each cut of the tree that weighs less than `limit`. The graph is connected.
/// Flows end at `limit`, which is what makes this much cheaper than a library's maximum flow.
void for_each_light_cut(const Graph& graph, double limit, const std::stop_token& stop,
                        const std::function<void(const std::vector<int>&)>& visit);

}  // namespace bisectour::detail
