// A node of the search tree: a subproblem and a proved bound on its tours.
#pragma once

#include "oracles/branch_and_cut/branching/branch_decision.hpp"

#include <cstdint>
#include <memory>
#include <optional>

namespace bisectour::detail {

struct Node {
    Cost bound = no_bound;
    int depth = 0;
    std::shared_ptr<const Subproblem> base;  ///< Siblings share it. A fresh root has none.
    std::optional<BranchDecision> decision;  ///< It narrows `base`.
    std::uint32_t made_by = 0;               ///< This is the interval of the trace that made it.
    std::uint64_t proof_id = 0;              ///< This is its id in the proof, if one is written.
};

}  // namespace bisectour::detail
