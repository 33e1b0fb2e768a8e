// The tools that every node of one search shares.
#pragma once

#include "bisection/oracle.hpp"
#include "lp/cost_frame.hpp"
#include "lp/lp_oracle.hpp"
#include "lp/simplex.hpp"
#include "lp/tour_hunter.hpp"
#include "lp/twins.hpp"
#include "parallel/crew.hpp"

#include <memory>
#include <vector>

namespace bisectour::detail {

class Workshop {
public:
    Workshop(const OracleContext& oracle_context, SearchState& search_state,
             const LpStart& lp_start, const LpTuning& lp_tuning)
        : context(oracle_context),
          state(search_state),
          formulation(state.formulation),
          start(lp_start),
          tuning(lp_tuning),
          frame(formulation, start.assignment, start.candidates, context.stop),
          twins(formulation, start.candidates, context.stop),
          hunter(context, start),
          solvers_(context.crew.threads()) {}

    /// The calling thread's own. It keeps nothing from one call to the next but its memory.
    Simplex& simplex() {
        auto& solver = solvers_[context.crew.thread_index()];
        if (!solver) solver = tuning.make_simplex(context.stop);
        return *solver;
    }

    const OracleContext& context;
    SearchState& state;
    const Formulation& formulation;
    const LpStart& start;
    const LpTuning& tuning;
    const CostFrame frame;
    const Twins twins;
    TourHunter hunter;

private:
    std::vector<std::unique_ptr<Simplex>> solvers_;
};

}  // namespace bisectour::detail
