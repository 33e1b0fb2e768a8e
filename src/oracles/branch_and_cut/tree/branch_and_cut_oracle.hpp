// The oracle for large instances: branch and cut (Padberg and Rinaldi, 1991), with one task for
// each node. It takes the open node of least bound and dives from there. All probes share one
// frontier, so that no node is solved twice, and speculative ones also have a tree of their own.
// Users know it as the `lp` oracle.
#pragma once

#include "bisection/oracle.hpp"
#include "oracles/branch_and_cut/tree/search_state.hpp"
#include "simplex/simplex.hpp"

#include <memory>

namespace bisectour::detail {

/// `state` and `start` outlive the oracle.
[[nodiscard]] std::unique_ptr<Oracle> make_branch_and_cut_oracle(const OracleContext& context,
                                                                 SearchState& state,
                                                                 const InitialSolutions& start,
                                                                 SimplexFactory make_simplex);

}  // namespace bisectour::detail
