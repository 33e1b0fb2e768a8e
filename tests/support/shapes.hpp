// Seeded route shapes, fixed edges and real costs, with their optima by enumeration.
#pragma once

#include "support/problems.hpp"
#include "util/random.hpp"

#include <bisectour/bisectour.hpp>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <sstream>

namespace bisectour::test {

using detail::Arc;
using Reals = std::vector<std::vector<double>>;

struct Shape {
    Route route;
    std::vector<Arc> fixed;
    bool directed = false;

    [[nodiscard]] bool is_path() const { return route.end ? route.end != route.start : route.open; }
};

/// Empty unless `order` has the shape.
inline std::optional<Cost> shaped_length(const Matrix& matrix, const Shape& shape,
                                         const std::vector<int>& order) {
    if (shape.route.start.value_or(order.front()) != order.front()) return std::nullopt;
    if (shape.is_path() && shape.route.end.value_or(order.back()) != order.back())
        return std::nullopt;
    std::vector<Arc> legs;
    for (std::size_t i = 1; i < order.size(); ++i) legs.push_back({order[i - 1], order[i]});
    if (!shape.is_path()) legs.push_back({order.back(), order.front()});
    Cost sum = 0;
    for (const auto [from, to] : legs) {
        if (matrix[from][to] == detail::missing) return std::nullopt;
        sum += matrix[from][to];
    }
    for (const auto [a, b] : shape.fixed) {
        const bool reversed = !shape.directed && std::ranges::count(legs, Arc{b, a}) > 0;
        if (!reversed && std::ranges::count(legs, Arc{a, b}) == 0) return std::nullopt;
    }
    return sum;
}

inline std::optional<Cost> shaped_optimum(const Matrix& matrix, const Shape& shape) {
    std::optional<Cost> best;
    std::vector<int> order(matrix.size());
    std::iota(order.begin(), order.end(), 0);
    do {
        const std::optional<Cost> length = shaped_length(matrix, shape, order);
        if (length && (!best || length < best)) best = length;
    } while (std::next_permutation(order.begin(), order.end()));
    return best;
}

inline Instance with_fixed_edges(const Matrix& matrix, const Shape& shape) {
    std::stringstream text;
    text << "TYPE: " << (shape.directed ? "ATSP" : "TSP") << "\nDIMENSION: " << matrix.size()
         << "\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nFIXED_EDGES_SECTION\n";
    for (const auto [a, b] : shape.fixed) text << a + 1 << ' ' << b + 1 << '\n';
    text << "-1\nEDGE_WEIGHT_SECTION\n";
    for (const auto& row : matrix) {
        for (const Cost cost : row) text << (cost == detail::missing ? 0 : cost) << ' ';
    }
    return read_instance(text, "fixed edges");
}

inline Route random_route(int n, detail::Random& random) {
    Route route;
    if (random.below(2) == 0) route.start = random.below(n);
    if (random.below(3) == 0) route.end = random.below(n);
    route.open = !route.end && random.below(2) == 0;
    return route;
}

inline long double shortest_real(const Reals& costs) {
    long double best = std::numeric_limits<long double>::infinity();
    for_each_order(static_cast<int>(costs.size()), [&](const std::vector<int>& order) {
        long double sum = costs[order.back()][order.front()];
        for (std::size_t i = 1; i < order.size(); ++i) sum += costs[order[i - 1]][order[i]];
        best = std::min(best, sum);
    });
    return best;
}

/// By `kind`: 17-digit costs; those with some huge ones; short decimals with some huge ones; and
/// points of a lattice, whose tours tie but for the last digits.
inline Reals real_matrix(int n, int kind, detail::Random& random) {
    const double scale = std::pow(10.0, random.below(9) - 6);
    std::vector<int> spots(12);
    std::iota(spots.begin(), spots.end(), 0);
    random.shuffle(spots);
    const auto x = [&](int city) { return 7 + 0.1 * (spots[city] % 4); };
    const auto y = [&](int city) { return 3 + 0.1 * std::floor(spots[city] / 4.0); };
    Reals costs(n, std::vector<double>(n));
    for (int i = 0; i < n; ++i) {
        for (int j = 0; j < n; ++j) {
            costs[i][j] = kind == 2 ? (1 + random.below(999)) / 1000.0 : scale * random.unit();
            if (kind != 0 && random.below(5) == 0) costs[i][j] = 1e14 * (1 + random.unit());
            if (kind == 3) costs[i][j] = std::hypot(x(i) - x(j), y(i) - y(j));
        }
    }
    return costs;
}

}  // namespace bisectour::test
