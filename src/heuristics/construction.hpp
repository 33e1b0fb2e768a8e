// First tours. Each function returns an order of all cities, which may use missing arcs, and
// returns one even after a stop.
#pragma once

#include "model/problem.hpp"

#include <span>
#include <stop_token>

namespace bisectour::detail {

/// The best of the nearest-city tours from every start.
[[nodiscard]] Tour nearest_city_tour(const Problem& problem, const std::stop_token& stop);

/// Joins the subtours of an assignment.
[[nodiscard]] Tour patched_tour(const Problem& problem, std::span<const int> successor,
                                const std::stop_token& stop);

/// No longer than patched_tour, and far closer to the optimum where the assignment bound is nearly
/// tight. The prices are the assignment's, and `candidates` have low reduced costs.
[[nodiscard]] Tour cycle_patched_tour(const Problem& problem, std::span<const int> successor,
                                      std::span<const Arc> candidates,
                                      std::span<const Cost> row_price,
                                      std::span<const Cost> column_price,
                                      const std::stop_token& stop);

/// Takes each of `preferred` in turn that still fits into a tour (in either direction, if the
/// problem is symmetric), and joins the pieces cheaply.
[[nodiscard]] Tour greedy_tour(const Problem& problem, std::span<const Arc> preferred,
                               const std::stop_token& stop);

}  // namespace bisectour::detail
