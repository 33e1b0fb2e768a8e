#include "oracles/branch_and_cut/tree/children.hpp"

#include "util/assertion.hpp"

#include <algorithm>

namespace bisectour::detail {

std::vector<Node> make_children(const Node& parent, std::span<const Branch> branches, int most,
                                double gap, NodeProof& proof) {
    BISECTOUR_REQUIRE(parent.base && !parent.decision && !branches.empty());
    struct Child {
        Node node;
        double gain = 0;
        std::size_t branches_taken = 0;
    };
    std::vector<Child> children{{parent}};
    do {
        Child weakest = std::move(children.back());
        children.pop_back();
        Node& node = weakest.node;
        if (node.decision)
            node.base =
                std::make_shared<const Subproblem>(after_decision(*node.base, *node.decision));
        const Branch& branch = branches[weakest.branches_taken];
        const auto ids = proof.branch(node.proof_id, branch.sides);
        for (const int side : {0, 1}) {
            children.push_back(
                {{node.bound, parent.depth + 1, node.base, branch.sides.at(side), 0, ids.at(side)},
                 weakest.gain + branch.gains.at(side),
                 weakest.branches_taken + 1});
        }
        std::ranges::stable_sort(children, std::greater(), &Child::gain);
    } while (std::ssize(children) < most && children.back().gain < gap &&
             children.back().branches_taken < branches.size());

    std::vector<Node> nodes;
    nodes.reserve(children.size());
    for (Child& child : children) nodes.push_back(std::move(child.node));
    return nodes;
}

}  // namespace bisectour::detail
