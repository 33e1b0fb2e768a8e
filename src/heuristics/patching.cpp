// Patching (Karp, 1979; Karp and Steele, 1985): two cities of different subtours exchange their
// successors, which joins the subtours. The smallest subtour goes first and may join any other, so
// each city is on the small side at most log2 n times.
#include "heuristics/construction.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace bisectour::detail {
namespace {

class Subtours {
public:
    Subtours(const Problem& problem, std::span<const int> successor)
        : problem_(problem),
          successor_(successor.begin(), successor.end()),
          leaving_cost_(successor.size()),
          subtour_of_(successor.size(), -1) {
        for (int first = 0; first < problem.size(); ++first) {
            leaving_cost_[first] = problem.cost(first, successor[first]);
            if (subtour_of_[first] >= 0) continue;
            std::vector<int> cities;
            for (int city = first; subtour_of_[city] < 0; city = successor[city]) {
                subtour_of_[city] = static_cast<int>(members_.size());
                cities.push_back(city);
            }
            members_.push_back(std::move(cities));
        }
    }

    Tour join_all(const std::stop_token& stop) {
        for (auto left = members_.size(); left > 1 && !stop.stop_requested(); --left) {
            const auto [inside, outside] = cheapest_patch(smallest(), stop);
            if (inside != outside) join(inside, outside);
        }
        // After a stop, the subtours that are left follow one another.
        Tour tour;
        for (const auto& cities : members_) {
            if (cities.empty()) continue;
            int city = cities.front();
            for (auto left = cities.size(); left > 0; --left, city = successor_[city]) {
                tour.push_back(city);
            }
        }
        return tour;
    }

private:
    int smallest() const {
        const auto size_unless_joined = [](const std::vector<int>& cities) {
            return cities.empty() ? std::numeric_limits<std::size_t>::max() : cities.size();
        };
        return static_cast<int>(std::ranges::min_element(members_, {}, size_unless_joined) -
                                members_.begin());
    }

    std::pair<int, int> cheapest_patch(int subtour, const std::stop_token& stop) const {
        std::pair<int, int> best;
        Cost least = std::numeric_limits<Cost>::max();
        for (const int inside : members_[subtour]) {
            // No patch makes an optimal assignment cheaper, so a free one cannot be bettered.
            if (least == 0 || stop.stop_requested()) break;
            for (int outside = 0; outside < problem_.size(); ++outside) {
                if (subtour_of_[outside] == subtour) continue;
                const Cost rise = problem_.cost(inside, successor_[outside]) +
                                  problem_.cost(outside, successor_[inside]) -
                                  leaving_cost_[inside] - leaving_cost_[outside];
                if (rise < least) {
                    least = rise;
                    best = {inside, outside};
                }
            }
        }
        return best;
    }

    void join(int inside, int outside) {
        std::swap(successor_[inside], successor_[outside]);
        for (const int city : {inside, outside}) {
            leaving_cost_[city] = problem_.cost(city, successor_[city]);
        }
        const int target = subtour_of_[outside];
        for (const int city : std::exchange(members_[subtour_of_[inside]], {})) {
            subtour_of_[city] = target;
            members_[target].push_back(city);
        }
    }

    const Problem& problem_;
    std::vector<int> successor_;
    std::vector<Cost> leaving_cost_;
    std::vector<int> subtour_of_;
    std::vector<std::vector<int>> members_;  ///< empty once joined to another
};

}  // namespace

Tour patched_tour(const Problem& problem, std::span<const int> successor,
                  const std::stop_token& stop) {
    return Subtours(problem, successor).join_all(stop);
}

}  // namespace bisectour::detail
