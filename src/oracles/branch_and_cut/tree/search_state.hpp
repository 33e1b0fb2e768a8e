// All that branch and cut knows beyond the bracket. It outlives the oracle, and its frontier and
// its pool are what a checkpoint saves.
#pragma once

#include "oracles/branch_and_cut/branching/pseudo_costs.hpp"
#include "oracles/branch_and_cut/cuts/cut_pool.hpp"
#include "oracles/branch_and_cut/tree/frontier.hpp"
#include "oracles/branch_and_cut/tree/root_graph.hpp"
#include "parameters/parameters.hpp"

#include <atomic>

namespace bisectour::detail {

class ProofLog;

struct SearchState {
    /// With `force_arcs` the variables are arcs even if the costs are symmetric.
    SearchState(const Problem& problem, bool force_arcs,
                const Parameters& parameters = default_parameters)
        : formulation(problem, force_arcs || Formulation::needs_arcs(problem)),
          pool(formulation.vertices(), parameters.pool_capacity),
          pseudo_costs(parameters.pseudo_cost_memory) {}

    Formulation formulation;
    Frontier frontier;
    CutPool pool;
    RootGraph root_graph;
    PseudoCosts pseudo_costs;
    std::atomic<Cost> root_bound = no_bound;  ///< It is set once the root is done.
    ProofLog* proof = nullptr;
};

}  // namespace bisectour::detail
