#include "lp/tour_hunter.hpp"

#include "bisection/bracket.hpp"
#include "heuristics/construction.hpp"
#include "heuristics/local_search.hpp"
#include "lp/knob.hpp"
#include "model/random.hpp"
#include "parallel/crew.hpp"

namespace bisectour::detail {

void TourHunter::post(Guide guide, int attempts) {
    {
        const std::scoped_lock lock(mutex_);
        posted_ = std::make_shared<const Guide>(std::move(guide));
        attempts_left_ = attempts;
    }
    context_.crew.wake(attempts);
}

bool TourHunter::hunt_if_promising(Findings& findings) {
    std::unique_lock lock(mutex_);
    if (attempts_left_ == 0 || failures_ > KNOB("idlefail", 8)) return false;
    --attempts_left_;
    const auto guide = posted_;
    lock.unlock();
    hunt(*guide, findings);
    return true;
}

bool TourHunter::due() {
    const std::scoped_lock lock(mutex_);
    if (++nodes_since_hunt_ < KNOB("huntgap", 1) * failures_) return false;
    nodes_since_hunt_ = 0;
    return true;
}

void TourHunter::hunt(const Guide& guide, Findings& findings) {
TIMED("hunt");
    std::unique_lock lock(mutex_);
    const std::uint64_t number = ++hunts_;
    lock.unlock();

    const Problem& problem = context_.problem;
    const Bracket::State before = context_.bracket.state();
    std::vector<Arc> arcs = guide.preferred;
    arcs.insert(arcs.end(), guide.promising.begin(), guide.promising.end());
    if (guide.promising.empty() || KNOB("huntcand", 0) > 0)
        arcs.insert(arcs.end(), start_.candidates.begin(), start_.candidates.end());
    const bool from_best =
        number % static_cast<int>(KNOB("frombest", 3)) == 0 && !before.tour.empty();
    const Tour start =
        from_best ? before.tour : greedy_tour(problem, guide.preferred, context_.stop);
    const SearchEffort effort{static_cast<std::int64_t>(KNOB("huntkicks", 1) * problem.size()),
                              before.lower, scramble(context_.seed) + number,
                              start_.assignment.row_price, start_.assignment.column_price};
    findings.found(improve_tour(problem, arcs, start, effort, context_.stop));

    lock.lock();
    failures_ = context_.bracket.upper() < before.upper ? 0 : failures_ + 1;
}

}  // namespace bisectour::detail
