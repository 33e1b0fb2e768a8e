// The oracle for large instances: a depth-first search that is bounded by linear programming, one
// TBB task for each node, over a frontier that all probes share. docs/lp.md describes it.
#pragma once

#include "bisection/oracle.hpp"
#include "bounds/assignment.hpp"
#include "lp/search_state.hpp"
#include "lp/simplex.hpp"

#include <functional>
#include <memory>
#include <vector>

namespace bisectour::detail {

/// What the first bracket leaves behind.
struct LpStart {
    Assignment assignment;        ///< solved, if it was needed
    std::vector<Arc> candidates;  ///< the first core
};

/// Lets tests reach what good first tours and a sound solver would hide.
struct LpTuning {
    bool hunt_tours = true;
    bool strong_cuts = true;  ///< anything beyond subtours
    std::function<std::unique_ptr<Simplex>(std::stop_token)> make_simplex = make_clp_simplex;
};

/// All arguments outlive the oracle.
[[nodiscard]] std::unique_ptr<Oracle> make_lp_oracle(const OracleContext& context,
                                                     SearchState& state, const LpStart& start,
                                                     const LpTuning& tuning);

}  // namespace bisectour::detail
