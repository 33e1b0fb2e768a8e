// The children of a node. A tree's height limits how fast many threads can search it, so a node
// that has threads to spare takes several branches at once, and solves nothing in between.
#pragma once

#include "oracles/branch_and_cut/branching/branching.hpp"
#include "oracles/branch_and_cut/proof/node_proof.hpp"
#include "oracles/branch_and_cut/tree/node.hpp"

#include <span>
#include <vector>

namespace bisectour::detail {

/// Splits `parent`, which has no decision, by the first of `branches`. While there are fewer than
/// `most` children, the one that is expected to gain least is split by the next branch, unless it
/// closes the `gap`. That child comes last, for the dive.
[[nodiscard]] std::vector<Node> make_children(const Node& parent, std::span<const Branch> branches,
                                              int most, double gap, NodeProof& proof);

}  // namespace bisectour::detail
