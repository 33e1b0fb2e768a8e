// All that the lp oracle knows beyond the bracket. It outlives the oracle, and its frontier and
// pool are the checkpoint.
#pragma once

#include "lp/cut_pool.hpp"
#include "lp/formulation.hpp"
#include "lp/frontier.hpp"
#include "lp/pseudo_costs.hpp"

#include <atomic>

namespace bisectour::detail {

struct SearchState {
    SearchState(const Problem& problem, bool on_arcs)
        : formulation(problem, on_arcs), pool(formulation.vertices(), pool_capacity) {}

    /// A scan of this many takes about as long as one warm solve.
    static constexpr std::size_t pool_capacity = 5000;

    Formulation formulation;
    Frontier frontier;
    CutPool pool;
    PseudoCosts pseudo_costs;
    std::atomic<Cost> root_bound = no_bound;  ///< once the root is done
};

}  // namespace bisectour::detail
