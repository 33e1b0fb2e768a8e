// The paper's first tour: go to the nearest city not yet visited, and try every start. A short
// list for each city answers most steps, so a start costs far less than a pass over the matrix.
#include "heuristics/construction.hpp"
#include "heuristics/penalised_length.hpp"
#include "heuristics/shortlists.hpp"

#include <limits>
#include <numeric>

namespace bisectour::detail {
namespace {

/// Enough that few steps find them all taken, and few enough for the lists to stay in the cache.
constexpr int listed_neighbours = 16;

/// The cities not yet visited, with removal in constant time.
class Unvisited {
public:
    explicit Unvisited(int n) : cities_(n), slot_(n) {
        std::iota(cities_.begin(), cities_.end(), 0);
        std::iota(slot_.begin(), slot_.end(), 0);
    }

    bool contains(int city) const { return slot_[city] >= 0; }
    const std::vector<int>& cities() const { return cities_; }

    void remove(int city) {
        cities_[slot_[city]] = cities_.back();
        slot_[cities_.back()] = slot_[city];
        cities_.pop_back();
        slot_[city] = -1;
    }

private:
    std::vector<int> cities_;
    std::vector<int> slot_;
};

/// Of equally near cities, the one with the lowest number.
int nearest_unvisited(const Problem& problem, const Shortlists& nearest, const Unvisited& unvisited,
                      int from) {
    for (const auto& entry : nearest.of(from)) {
        if (unvisited.contains(entry.partner)) return entry.partner;
    }
    const auto row = problem.row(from);
    int best = unvisited.cities().front();
    for (const int to : unvisited.cities()) {
        if (row[to] < row[best] || (row[to] == row[best] && to < best)) best = to;
    }
    return best;
}

Tour nearest_city_walk(const Problem& problem, const Shortlists& nearest, int start,
                       const std::stop_token& stop) {
    Unvisited unvisited(problem.size());
    Tour tour{start};
    unvisited.remove(start);
    while (!unvisited.cities().empty() && !stop.stop_requested()) {
        tour.push_back(nearest_unvisited(problem, nearest, unvisited, tour.back()));
        unvisited.remove(tour.back());
    }
    tour.insert(tour.end(), unvisited.cities().begin(), unvisited.cities().end());
    return tour;
}

}  // namespace

Tour nearest_city_tour(const Problem& problem, const std::stop_token& stop) {
    const int n = problem.size();
    Shortlists nearest(n, listed_neighbours);
    for (int from = 0; from < n && !stop.stop_requested(); ++from) {
        for (int to = 0; to < n; ++to) {
            const Cost cost = problem.cost(from, to);
            if (nearest.may_take(from, cost)) nearest.offer(from, {cost, 0, to});
        }
    }
    Tour best;
    Cost best_length = std::numeric_limits<Cost>::max();
    for (int start = 0; start < n; ++start) {
        Tour tour = nearest_city_walk(problem, nearest, start, stop);
        if (const Cost length = penalised_length(problem, tour); length < best_length) {
            best_length = length;
            best = std::move(tour);
        }
        if (stop.stop_requested()) break;
    }
    return best;
}

}  // namespace bisectour::detail
