#include "solver/first_bracket.hpp"

#include "bounds/christofides.hpp"
#include "heuristics/candidates.hpp"
#include "heuristics/construction.hpp"
#include "heuristics/local_search.hpp"

#include <algorithm>

namespace bisectour::detail {
namespace {

/// Its time is cubic, and beyond this it would hold up the first tour for seconds.
constexpr int most_cities_for_christofides = 500;

/// With symmetric costs the assignment is mostly two-city subtours, and the root program has a far
/// better bound in less time.
bool needs_assignment(const Problem& problem, const Options& options) {
    return !problem.symmetric() || options.oracle == OracleKind::direct ||
           options.lower_bound != LowerBound::automatic;
}

Assignment bound_by_assignment(const Problem& problem, const Options& options,
                               const std::stop_token& stop, Bracket& bracket) {
    Assignment assignment = solve_assignment(problem, stop);
    bracket.raise(assignment.outcome == Assignment::Outcome::infeasible ? no_tours
                                                                        : assignment.value);
    const bool christofides =
        options.lower_bound == LowerBound::christofides ||
        (options.lower_bound == LowerBound::automatic && options.oracle == OracleKind::direct &&
         problem.size() <= most_cities_for_christofides);
    if (christofides && assignment.outcome == Assignment::Outcome::solved) {
        bracket.raise(christofides_bound(problem, assignment, stop).value_or(no_tours));
    }
    return assignment;
}

Tour construct_tour(const Problem& problem, const LpStart& start, const std::stop_token& stop) {
    if (!problem.symmetric() && start.assignment.outcome == Assignment::Outcome::solved) {
        return cycle_patched_tour(problem, start.assignment.successor, start.candidates,
                                  start.assignment.row_price, start.assignment.column_price, stop);
    }
    std::vector<Arc> arcs = start.candidates;
    std::ranges::stable_sort(arcs, {}, [&](Arc arc) { return problem.cost(arc.from, arc.to); });
    return greedy_tour(problem, arcs, stop);
}

/// The lp oracle goes on looking, and knows better where; the direct oracle has only this tour.
constexpr double first_kicks_per_city = 0.25;
constexpr double only_kicks_per_city = 5;

std::int64_t first_kicks(const Problem& problem, const Options& options) {
    const double per_city =
        options.oracle == OracleKind::direct ? only_kicks_per_city : first_kicks_per_city;
    return static_cast<std::int64_t>(per_city * problem.size());
}

}  // namespace

LpStart find_first_bracket(const Problem& problem, const Options& options, const Tuning& tuning,
                           const std::stop_token& stop, Bracket& bracket) {
    LpStart start;
    if (needs_assignment(problem, options)) {
        start.assignment = bound_by_assignment(problem, options, stop, bracket);
    }
    if (bracket.lower() == bracket.upper()) return start;

    const Assignment no_prices;
    const Assignment& prices = problem.symmetric() ? no_prices : start.assignment;
    start.candidates =
        candidate_arcs(problem, tuning.core_per_city, prices.row_price, prices.column_price, stop);
    if (!tuning.first_tour) return start;
    if (options.upper_bound == UpperBound::nearest) {
        bracket.offer(nearest_city_tour(problem, stop));
        return start;
    }
    bracket.offer(improve_tour(problem, start.candidates, construct_tour(problem, start, stop),
                               {first_kicks(problem, options), bracket.lower(), options.seed,
                                prices.row_price, prices.column_price},
                               stop));
    return start;
}

}  // namespace bisectour::detail
