// A problem with all that its linear programs, separators and branching need, on one thread.
#pragma once

#include "oracles/branch_and_cut/branching/branching.hpp"
#include "oracles/branch_and_cut/separation/separation.hpp"
#include "support/problems.hpp"

namespace bisectour::test {

struct LpRig {
    LpRig(const Matrix& matrix, bool force_arcs)
        : problem(to_problem(matrix)),
          formulation(problem, force_arcs || detail::Formulation::needs_arcs(problem)) {}

    [[nodiscard]] std::vector<detail::Arc> all_arcs() const {
        std::vector<detail::Arc> arcs;
        for (int from = 0; from < problem.size(); ++from) {
            for (int to = 0; to < problem.size(); ++to) {
                if (problem.has_arc(from, to)) arcs.push_back({from, to});
            }
        }
        return arcs;
    }

    [[nodiscard]] detail::CutPtr cut(detail::CutFamily family, std::vector<detail::VertexSet> sets,
                                     int crossings) const {
        return std::make_shared<const detail::Cut>(formulation, family, std::move(sets), crossings);
    }

    detail::Problem problem;
    detail::Formulation formulation;
    detail::Parameters parameters;
    detail::Statistics statistics;
    detail::BranchAndCutStatistics parts{statistics};
    detail::TaskArena arena{1};
    detail::ObjectiveOffsets offsets{formulation, {}, all_arcs(), {}};
    detail::Twins twins{formulation, all_arcs(), {}};
    detail::CutPool pool{formulation.vertices(), 50};
    detail::PseudoCosts pseudo_costs;
    detail::Separation separation{statistics};
    detail::LpSolver solver{{formulation, offsets}, detail::make_dual_simplex({})};

    detail::LpContext lp{formulation, offsets, parameters, parts,
                         [this]() -> detail::LpSolver& { return solver; }};
    detail::SeparationContext separating{formulation, twins, pool, parameters, {}};
    detail::BranchingContext branching{lp, twins, pseudo_costs, arena};
};

}  // namespace bisectour::test
