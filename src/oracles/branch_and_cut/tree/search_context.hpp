// What all nodes of one search share.
#pragma once

#include "bisection/oracle.hpp"
#include "oracles/branch_and_cut/branching/branching.hpp"
#include "oracles/branch_and_cut/separation/separation.hpp"
#include "oracles/branch_and_cut/statistics.hpp"
#include "oracles/branch_and_cut/tree/cutting_effort.hpp"
#include "oracles/branch_and_cut/tree/primal_heuristic.hpp"
#include "oracles/branch_and_cut/tree/search_state.hpp"

#include <memory>
#include <vector>

namespace bisectour::detail {

class SearchContext {
public:
    SearchContext(const OracleContext& oracle_context, SearchState& search_state,
                  const InitialSolutions& initial, SimplexFactory make_simplex)
        : context(oracle_context),
          state(search_state),
          start(initial),
          statistics(context.statistics),
          offsets(state.formulation, start.assignment, start.candidates, context.stop),
          twins(state.formulation, start.candidates, context.stop),
          separation(context.statistics),
          heuristic(context, start, statistics.primal_heuristic),
          lp{state.formulation, offsets, context.parameters, statistics,
             [this]() -> LpSolver& { return solver(); }},
          separating{state.formulation, twins, state.pool, context.parameters, context.stop},
          branching{lp, twins, state.pseudo_costs, context.arena},
          speculative_branching{lp, twins, state.pseudo_costs, context.arena, true},
          make_simplex_(std::move(make_simplex)),
          solvers_(context.arena.threads()) {}

    const OracleContext& context;
    SearchState& state;
    const InitialSolutions& start;
    const BranchAndCutStatistics statistics;
    const ObjectiveOffsets offsets;
    const Twins twins;
    const Separation separation;
    PrimalHeuristic heuristic;
    RootRestart restart;

    const LpContext lp;
    const SeparationContext separating;
    const BranchingContext branching;
    const BranchingContext speculative_branching;

private:
    [[nodiscard]] std::unique_ptr<Simplex> new_simplex() const {
        if (make_simplex_) return make_simplex_(context.stop);
        if (context.parameters.clp) return make_clp_simplex(context.stop);
        return falling_back_on_clp(make_dual_simplex(context.stop), context.stop);
    }

    LpSolver& solver() {
        auto& solver = solvers_[context.arena.thread_index()];
        if (!solver) {
            solver =
                std::make_unique<LpSolver>(LpSolver{{state.formulation, offsets}, new_simplex()});
        }
        return *solver;
    }

    SimplexFactory make_simplex_;
    std::vector<std::unique_ptr<LpSolver>> solvers_;
};

}  // namespace bisectour::detail
