// Solves one node of the tree. Unless its cutting loop prunes it, it fixes edges by their reduced
// costs, looks for a better tour and branches.
#pragma once

#include "oracles/branch_and_cut/tree/node_task.hpp"

#include <vector>

namespace bisectour::detail {

class SearchContext;

/// Replaces the claimed node in its frontier: by nothing if it is pruned, by its children if it is
/// branched, and otherwise by itself with what it has learnt. Returns the node to dive into.
Frontier::NodeId solve_node(SearchContext& search, const NodeTask& task);

}  // namespace bisectour::detail
