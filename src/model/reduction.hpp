// The one place where an instance and a route shape become a plain Problem, and where its tours
// and bounds are turned back into the user's cities and units.
//
// Paths and fixed edges are reduced by adding cities with few arcs, never by large costs, so a
// symmetric instance stays symmetric. The user's cities keep their numbers. Real costs are
// rounded down, so that a bound on the problem is a bound on the instance.
#pragma once

#include "model/cost_table.hpp"
#include "model/problem.hpp"

#include <bisectour/instance.hpp>
#include <bisectour/options.hpp>

#include <optional>
#include <span>
#include <stop_token>
#include <string>
#include <vector>

namespace bisectour::detail {

class Reduction {
public:
    /// With real costs, arcs too dear for any route of length at most `ceiling` are left out, which
    /// lets the rest be rounded more finely. Throws InputError for a bad route, and Stopped.
    Reduction(Instance instance, Route route, std::optional<Amount> ceiling,
              const std::stop_token& stop);

    [[nodiscard]] const Problem& problem() const { return costs_.problem; }

    /// A simple reason why no route exists, in the user's terms; empty if there is no simple one.
    [[nodiscard]] std::optional<std::string> obstacle(const std::stop_token& stop) const;

    /// The user's cities in the order of a tour of the problem, from the route's start.
    [[nodiscard]] std::vector<int> to_order(const Tour& tour) const;
    /// The inverse, for an order that find_fault accepts.
    [[nodiscard]] Tour to_tour(std::span<const int> order) const;

    /// A cost of the problem in the input's units, never rounded up.
    [[nodiscard]] Amount to_amount(Cost cost) const;
    /// A route of length at most `amount` has at most this length in the problem. Saturates at
    /// ±2^61.
    [[nodiscard]] Cost to_cost(const Amount& amount) const;
    /// A route is longer than its tour by at most this much; 0 for exact costs.
    [[nodiscard]] Cost rounding() const;

private:
    /// Replaces the problem by one with the added cities and without the arcs that are ruled out.
    void reshape(const std::stop_token& stop);

    Instance instance_;
    Route route_;
    ScaledCosts costs_;
    bool complete_;             // whether the instance has every arc
    std::vector<Arc> bridges_;  // sorted fixed edges; city n + k is added in the middle of the kth
    int terminals_ = 0;         // the last cities, which join the end of a path to its start
};

}  // namespace bisectour::detail
