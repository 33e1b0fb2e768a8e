// Seeded problems, and answers for them that share no code with the solver.
#pragma once

#include "model/problem.hpp"

#include <bisectour/instance.hpp>

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

namespace bisectour::test {

using detail::Cost;
using Matrix = std::vector<std::vector<Cost>>;

/// The seed also picks the kind: ties, zeros, negative costs, costs near the limit, points in the
/// plane, missing arcs (often with no tour left), symmetric, nearly symmetric or neither.
[[nodiscard]] Matrix random_matrix(int n, std::uint64_t seed);
/// Rounded distances between uniform points.
[[nodiscard]] Matrix point_matrix(int n, std::uint64_t seed);
/// Distances from the end of one short haul to the start of the next: asymmetric, with an LP gap.
[[nodiscard]] Matrix haul_matrix(int n, std::uint64_t seed);

/// Two triangles joined by three paths, the classic shape with a wide subtour gap, with noise. The
/// seed picks whether it is symmetric, and whether its costs are near the limit.
[[nodiscard]] Matrix prism_matrix(int n, std::uint64_t seed);

[[nodiscard]] detail::Problem to_problem(const Matrix& matrix);
[[nodiscard]] Instance to_instance(const Matrix& matrix);

/// The length of a shortest tour by Held and Karp's recursion; empty if there is none.
[[nodiscard]] std::optional<Cost> optimum(const Matrix& matrix);
/// The length of `tour`; empty unless it is one.
[[nodiscard]] std::optional<Cost> price(const Matrix& matrix, const std::vector<int>& tour);
/// Visits every order of n cities that starts at city 0.
void for_each_order(int n, const std::function<void(const std::vector<int>&)>& visit);

}  // namespace bisectour::test
