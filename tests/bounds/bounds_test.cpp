#include "bounds/assignment.hpp"
#include "bounds/christofides.hpp"
#include "support/catch.hpp"
#include "support/problems.hpp"

#include <algorithm>
#include <numeric>
#include <thread>

namespace bisectour::test {
namespace {

using detail::Assignment;
using detail::christofides_bound;
using detail::max_cost;
using detail::missing;
using detail::solve_assignment;
using Outcome = Assignment::Outcome;

std::optional<Cost> assignment_cost(const Matrix& matrix, const std::vector<int>& successor) {
    Cost sum = 0;
    for (int i = 0; i < std::ssize(matrix); ++i) {
        if (i == successor[i] || matrix[i][successor[i]] == missing) return std::nullopt;
        sum += matrix[i][successor[i]];
    }
    return sum;
}

std::vector<int> identity(std::size_t n) {
    std::vector<int> cities(n);
    std::iota(cities.begin(), cities.end(), 0);
    return cities;
}

std::optional<Cost> cheapest_by_enumeration(const Matrix& matrix) {
    std::vector<int> successor = identity(matrix.size());
    std::optional<Cost> best;
    do {
        const auto cost = assignment_cost(matrix, successor);
        if (cost && (!best || cost < best)) best = cost;
    } while (std::next_permutation(successor.begin(), successor.end()));
    return best;
}

/// The prices are under every arc and sum to the value.
bool prices_prove_value(const Matrix& matrix, const Assignment& assignment) {
    Cost sum = 0;
    for (int i = 0; i < std::ssize(matrix); ++i) {
        sum += assignment.row_price[i] + assignment.column_price[i];
        for (int j = 0; j < std::ssize(matrix); ++j) {
            const Cost price = assignment.row_price[i] + assignment.column_price[j];
            if (i != j && matrix[i][j] != missing && matrix[i][j] < price) return false;
        }
    }
    return sum == assignment.value;
}

void require_optimal(const Matrix& matrix) {
    const Assignment assignment = solve_assignment(to_problem(matrix), {});
    REQUIRE(assignment.outcome == Outcome::solved);
    REQUIRE(std::ranges::is_permutation(assignment.successor, identity(matrix.size())));
    REQUIRE(assignment_cost(matrix, assignment.successor) == assignment.value);
    REQUIRE(prices_prove_value(matrix, assignment));
}

/// All rows want the same columns, which defeats a list of each row's cheapest arcs.
Matrix products(int n) {
    Matrix matrix(n, std::vector<Cost>(n));
    for (int i = 0; i < n; ++i) {
        for (int j = 0; j < n; ++j) matrix[i][j] = Cost{i} * j;
    }
    return matrix;
}

std::optional<Cost> christofides(const Matrix& matrix) {
    const detail::Problem problem = to_problem(matrix);
    const Assignment first = solve_assignment(problem, {});
    if (first.outcome == Outcome::infeasible) return std::nullopt;
    return christofides_bound(problem, first, {});
}

/// Pairs of cities that are free to go between, with no other arcs.
Matrix free_pairs(int pairs) {
    Matrix matrix(2 * pairs, std::vector<Cost>(2 * pairs, missing));
    for (int i = 0; i < 2 * pairs; ++i) matrix[i][i ^ 1] = 0;
    return matrix;
}

}  // namespace

TEST_CASE("the assignment is the cheapest of all permutations, or there is none") {
    int infeasible = 0;
    for (int seed = 0; seed < 700; ++seed) {
        CAPTURE(seed);
        const Matrix matrix = random_matrix(1 + seed % 7, seed);
        const Assignment assignment = solve_assignment(to_problem(matrix), {});
        if (const auto best = cheapest_by_enumeration(matrix)) {
            require_optimal(matrix);
            REQUIRE(assignment.value == *best);
        } else {
            REQUIRE(assignment.outcome == Outcome::infeasible);
            ++infeasible;
        }
    }
    CHECK(infeasible > 100);
}

TEST_CASE("the prices of a large assignment prove it optimal") {
    for (int seed = 0; seed < 150; ++seed) {
        CAPTURE(seed);
        require_optimal(random_matrix(40 + seed, seed));
    }
    require_optimal(products(150));
    require_optimal(haul_matrix(400, 1));
}

TEST_CASE("many rows with too few columns between them have no assignment") {
    Matrix matrix = haul_matrix(90, 1);
    for (int i = 0; i < 40; ++i) std::fill_n(matrix[i].begin(), 51, missing);
    CHECK(solve_assignment(to_problem(matrix), {}).outcome == Outcome::infeasible);
}

TEST_CASE("a missing arc is never used, however dear the way round it") {
    // The only assignment is the ring of dear arcs. With one missing arc, a ring of cheap ones
    // would cost far less, even at the number that stands for it.
    constexpr int n = 301;
    Matrix matrix(n, std::vector<Cost>(n, missing));
    for (int i = 0; i < n; ++i) {
        matrix[i][(i + 1) % n] = max_cost;
        if (i > 0) matrix[i][(i + 2) % n] = -max_cost;
    }
    require_optimal(matrix);
    CHECK(solve_assignment(to_problem(matrix), {}).value == n * max_cost);
}

TEST_CASE("an assignment stopped at any moment has feasible prices") {
    const Matrix matrix = products(250);
    const detail::Problem problem = to_problem(matrix);
    for (const int microseconds : {0, 50, 200, 1000, 4000}) {
        std::stop_source stop;
        if (microseconds == 0) stop.request_stop();
        const std::jthread stopper([&] {
            std::this_thread::sleep_for(std::chrono::microseconds(microseconds));
            stop.request_stop();
        });
        const Assignment assignment = solve_assignment(problem, stop.get_token());
        CHECK(prices_prove_value(matrix, assignment));
        if (microseconds == 0) CHECK(assignment.outcome == Outcome::stopped);
    }
}

TEST_CASE("Christofides' bound lies between the assignment and the optimum") {
    int raised = 0;
    for (int seed = 0; seed < 2000; ++seed) {
        CAPTURE(seed);
        const Matrix matrix = random_matrix(2 + seed % 11, seed);
        const auto best = optimum(matrix);
        if (!best) continue;
        const Cost first = solve_assignment(to_problem(matrix), {}).value;
        const auto bound = christofides(matrix);
        REQUIRE(bound >= first);
        REQUIRE(bound <= best);
        raised += bound > first;
    }
    CHECK(raised > 200);
}

TEST_CASE("Christofides' bound allows for a tour that passes through a subtour twice") {
    // The tour 0 2 3 1 4 5 costs 4 and never takes the dear arcs between the outer pairs.
    Matrix matrix = free_pairs(3);
    matrix[0][2] = matrix[3][1] = matrix[1][4] = matrix[5][0] = 1;
    matrix[3][4] = matrix[5][2] = 100;
    REQUIRE(optimum(matrix) == 4);
    CHECK(christofides(matrix) == 4);
}

TEST_CASE("Christofides' bound finds that a part with no way back leaves no tour") {
    Matrix matrix = free_pairs(2);
    matrix[0][2] = 1;
    CHECK(christofides(matrix) == std::nullopt);
}

TEST_CASE("a stopped Christofides' bound is that of the assignment") {
    const detail::Problem problem = to_problem(point_matrix(30, 1));
    const Assignment first = solve_assignment(problem, {});
    std::stop_source stop;
    stop.request_stop();
    CHECK(christofides_bound(problem, first, stop.get_token()) == first.value);
    CHECK(christofides_bound(problem, first, {}) > first.value);
}

}  // namespace bisectour::test
