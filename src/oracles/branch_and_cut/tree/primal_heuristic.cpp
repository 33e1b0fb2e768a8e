#include "oracles/branch_and_cut/tree/primal_heuristic.hpp"

#include "bisection/bracket.hpp"
#include "heuristics/construction.hpp"
#include "heuristics/local_search.hpp"
#include "parallel/task_arena.hpp"
#include "util/random.hpp"

#include <utility>

namespace bisectour::detail {

bool PrimalHeuristic::wants_hint() {
    const std::scoped_lock lock(mutex_);
    return context_.parameters.primal_heuristic &&
           failures_ <= context_.parameters.heuristic_idle_failures;
}

void PrimalHeuristic::post(LpHint hint) {
    hint.made_by = context_.arena.end_interval();
    {
        const std::scoped_lock lock(mutex_);
        posted_ = std::move(hint);
    }
    context_.arena.wake();
}

bool PrimalHeuristic::run_posted(OracleCallbacks& callbacks) {
    std::unique_lock lock(mutex_);
    const std::optional<LpHint> hint = std::exchange(posted_, std::nullopt);
    lock.unlock();
    if (!hint) return false;
    context_.arena.depends_on(hint->made_by);
    context_.arena.in_background([&] { run(*hint, callbacks); });
    return true;
}

bool PrimalHeuristic::due() {
    const std::scoped_lock lock(mutex_);
    if (++nodes_since_run_ < context_.parameters.heuristic_backoff * failures_) return false;
    nodes_since_run_ = 0;
    return true;
}

void PrimalHeuristic::run(const LpHint& hint, OracleCallbacks& callbacks) {
    const TimedCall call(counters_);
    std::unique_lock lock(mutex_);
    const std::uint64_t number = ++runs_;
    lock.unlock();

    const Problem& problem = context_.problem;
    const Bracket::State before = context_.bracket.state();
    // Every other run starts from the best tour. That tour already fits the program's edges, so it
    // is given the first candidates instead, which lead elsewhere.
    const bool from_best = number % 2 == 0 && !before.tour.empty();
    std::vector<Arc> arcs = start_.candidates;
    arcs.insert(arcs.end(), hint.preferred.begin(), hint.preferred.end());
    if (!from_best) arcs.insert(arcs.end(), hint.promising.begin(), hint.promising.end());
    const Tour start =
        from_best ? before.tour : greedy_tour(problem, hint.preferred, context_.stop);
    const SearchEffort effort{
        static_cast<std::int64_t>(hint.effort * context_.parameters.heuristic_kicks_per_city *
                                  problem.size()),
        before.lower,
        scramble(context_.seed) + number,
        start_.assignment.row_price,
        start_.assignment.column_price,
        &context_.parameters};
    callbacks.found(improve_tour(problem, arcs, start, effort, context_.stop));

    const bool improved = context_.bracket.upper() < before.upper;
    counters_.results += improved ? 1 : 0;
    lock.lock();
    failures_ = improved ? 0 : failures_ + 1;
}

}  // namespace bisectour::detail
