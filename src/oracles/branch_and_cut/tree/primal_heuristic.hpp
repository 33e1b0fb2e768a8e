// The primal heuristic looks for better tours where the linear program points. It builds a greedy
// tour from the edges of greatest value, and improves that by local search on the edges of least
// reduced cost (Jünger, Reinelt and Thienel, 1994). Every call is safe from any thread.
#pragma once

#include "bisection/oracle.hpp"
#include "parallel/traced_mutex.hpp"

#include <optional>
#include <vector>

namespace bisectour::detail {

struct LpHint {
    std::vector<Arc> preferred;  ///< These are in the solution, by falling value.
    std::vector<Arc> promising;  ///< These have low reduced costs.
    double effort = 1;           ///< This is the share of the usual kicks.
    std::uint32_t made_by = 0;   ///< This is the interval of the trace that made it.
};

class PrimalHeuristic {
public:
    PrimalHeuristic(const OracleContext& context, const InitialSolutions& start,
                    PartCounters& counters)
        : context_(context), start_(start), counters_(counters) {}

    /// Whether it is worth an idle thread. It is not after several runs have failed.
    [[nodiscard]] bool wants_hint();
    /// Leaves a hint for an idle thread.
    void post(LpHint hint);
    /// For a thread that has no node to solve. It returns false if no hint is posted.
    bool run_posted(OracleCallbacks& callbacks);

    /// Whether the node that is being branched should run it. That gets rarer while runs fail.
    [[nodiscard]] bool due();
    void run(const LpHint& hint, OracleCallbacks& callbacks);

private:
    const OracleContext& context_;
    const InitialSolutions& start_;
    PartCounters& counters_;

    TracedMutex mutex_;  // It guards the rest.
    std::optional<LpHint> posted_;
    std::uint64_t runs_ = 0;
    int failures_ = 0;  // These are the runs since the last better tour.
    int nodes_since_run_ = 0;
};

}  // namespace bisectour::detail
