#include "lp/tour_hunter.hpp"

#include "bisection/bracket.hpp"
#include "heuristics/construction.hpp"
#include "heuristics/local_search.hpp"
#include "model/random.hpp"
#include "parallel/crew.hpp"

namespace bisectour::detail {
namespace {

/// A hunt then takes a fraction of a node's time, and a new guide is worth more than a longer hunt.
constexpr double kicks_per_city = 0.7;
/// After so many hunts in vain, idle threads are better kept free to help the root separate.
constexpr int idle_failures = 2;
/// Each hunt in vain widens the interval between hunts by this many branchings.
constexpr double interval_per_failure = 1.5;

}  // namespace

void TourHunter::post(Guide guide) {
    {
        const std::scoped_lock lock(mutex_);
        if (failures_ > idle_failures) return;
        posted_ = std::move(guide);
    }
    context_.crew.wake();
}

bool TourHunter::hunt_if_promising(Findings& findings) {
    std::unique_lock lock(mutex_);
    const std::optional<Guide> guide = std::exchange(posted_, std::nullopt);
    lock.unlock();
    if (guide) hunt(*guide, findings);
    return guide.has_value();
}

bool TourHunter::due() {
    const std::scoped_lock lock(mutex_);
    if (++nodes_since_hunt_ < interval_per_failure * failures_) return false;
    nodes_since_hunt_ = 0;
    return true;
}

void TourHunter::hunt(const Guide& guide, Findings& findings) {
    std::unique_lock lock(mutex_);
    const std::uint64_t number = ++hunts_;
    lock.unlock();

    const Problem& problem = context_.problem;
    const Bracket::State before = context_.bracket.state();
    // The best tour is already at home among the program's edges, and needs the wider candidates.
    const bool from_best = number % 2 == 0 && !before.tour.empty();
    std::vector<Arc> arcs = start_.candidates;
    arcs.insert(arcs.end(), guide.preferred.begin(), guide.preferred.end());
    if (!from_best) arcs.insert(arcs.end(), guide.promising.begin(), guide.promising.end());
    const Tour start =
        from_best ? before.tour : greedy_tour(problem, guide.preferred, context_.stop);
    const SearchEffort effort{static_cast<std::int64_t>(kicks_per_city * problem.size()),
                              before.lower, scramble(context_.seed) + number,
                              start_.assignment.row_price, start_.assignment.column_price};
    findings.found(improve_tour(problem, arcs, start, effort, context_.stop));

    lock.lock();
    failures_ = context_.bracket.upper() < before.upper ? 0 : failures_ + 1;
}

}  // namespace bisectour::detail
