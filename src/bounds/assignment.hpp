// The assignment problem: give each city one successor, at least cost, allowing subtours.
#pragma once

#include "model/problem.hpp"

#include <stop_token>
#include <vector>

namespace bisectour::detail {

struct Assignment {
    enum class Outcome { solved, infeasible, stopped };
    Outcome outcome = Outcome::stopped;
    /// The sum of all prices, and so a bound on every tour even when stopped; if solved, the cost
    /// of the assignment.
    Cost value = 0;
    std::vector<int> successor;  ///< when solved
    /// Unless infeasible, cost(i, j) ≥ row_price[i] + column_price[j] on every arc.
    std::vector<Cost> row_price;
    std::vector<Cost> column_price;
};

[[nodiscard]] Assignment solve_assignment(const Problem& problem, const std::stop_token& stop);

}  // namespace bisectour::detail
