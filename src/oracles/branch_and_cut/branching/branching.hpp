// Reliability branching (Achterberg, Koch and Martin, 2005). Candidates are ranked by their
// pseudo-costs, and the best of those with few results are tried for a few pivots, which is strong
// branching. The score is the product of the two sides' gains.
#pragma once

#include "oracles/branch_and_cut/branching/branch_decision.hpp"
#include "oracles/branch_and_cut/branching/pseudo_costs.hpp"
#include "oracles/branch_and_cut/relaxation/edge_domain.hpp"
#include "oracles/branch_and_cut/relaxation/relaxation.hpp"
#include "oracles/branch_and_cut/separation/twins.hpp"
#include "parallel/task_arena.hpp"

#include <array>
#include <variant>

namespace bisectour::detail {

struct Branch {
    std::array<BranchDecision, 2> sides;  ///< The search dives into the last.
    std::array<double, 2> gains{};        ///< These estimate what each side adds to the bound.
};

/// Estimates it as `gap` over what a branch gains. It is 0 until a branch has been tried.
[[nodiscard]] double subtree_height(double gap, const PseudoCosts& pseudo_costs);

struct BranchingContext : LpContext {
    const Twins& twins;
    PseudoCosts& pseudo_costs;
    TaskArena& arena;
    bool speculative = false;  ///< The gap is to a probe's t, and not to the best tour.
};

/// `support` is the optimum of `subproblem`'s program, and lies `gap` below `longest`, the longest
/// length that is still of use. The result is the `most` best branches, best first. It is empty if
/// nothing is fractional.
[[nodiscard]] std::vector<Branch> rank_branches(const BranchingContext& context,
                                                const Subproblem& subproblem,
                                                const SupportGraph& support, Cost longest,
                                                double gap, int most);

/// The fallback for a program that cannot be solved. It branches on the cheapest free edge at the
/// vertex with the fewest to spare, or returns a vertex that has too few. `domain` is not complete.
[[nodiscard]] std::variant<Branch, Vertex> choose_branch_without_lp(const Formulation& formulation,
                                                                    const EdgeDomain& domain);

}  // namespace bisectour::detail
