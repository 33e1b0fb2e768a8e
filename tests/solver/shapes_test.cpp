// Route shapes, fixed edges, and costs that are not whole numbers, through solve() and decide().
#include "support/shapes.hpp"
#include "support/catch.hpp"
#include "support/solving.hpp"
#include "util/random.hpp"

#include <bisectour/bisectour.hpp>

namespace bisectour::test {
namespace {

/// Returns whether there is a route.
bool check_every_oracle(const Instance& instance, const Matrix& matrix, const Shape& shape,
                        int seed) {
    const std::optional<Cost> best = shaped_optimum(matrix, shape);
    for (int oracle = 0; oracle < 4; ++oracle) {
        Options options = options_for(static_cast<OracleKind>(oracle), schedule_number(seed), 1);
        options.route = shape.route;
        const Result result =
            solve_with(instance, options, seed % 2 == 0 ? bare_internals() : eager_internals());
        CAPTURE(seed, oracle);
        REQUIRE(result.status == (best ? Status::optimal : Status::infeasible));
        if (!best) continue;
        REQUIRE(result.length == amount(*best));
        REQUIRE(result.tour.size() == matrix.size());
        REQUIRE(shaped_length(matrix, shape, result.tour) == best);
        REQUIRE(decide(instance, amount(*best - 1), options).answer == Answer::no);
        options.initial_tour = result.tour;
        REQUIRE(solve_with(instance, options, bare_internals()).initial_upper == result.length);
    }
    return best.has_value();
}

TEST_CASE("every route shape is solved by every oracle") {
    for (int seed = 0; seed < repeats(240); ++seed) {
        const int n = 2 + seed % 5;
        detail::Random random(seed);
        const Matrix matrix = random_matrix(n, 20'000 + seed);
        check_every_oracle(to_instance(matrix), matrix, {random_route(n, random), {}}, seed);
    }
}

TEST_CASE("fixed edges and arcs are kept by every oracle") {
    int possible = 0;
    for (int seed = 0; seed < repeats(150); ++seed) {
        const int n = 3 + seed % 4;
        detail::Random random(seed);
        Shape shape{random_route(n, random), {}, random.below(2) == 0};
        for (int count = 1 + random.below(3); count > 0; --count) {
            const int from = random.below(n);
            shape.fixed.push_back({from, (from + 1 + random.below(n - 1)) % n});
        }
        const Matrix matrix = shape.directed ? haul_matrix(n, seed) : point_matrix(n, seed);
        possible +=
            check_every_oracle(with_fixed_edges(matrix, shape), matrix, shape, seed) ? 1 : 0;
    }
    CHECK(possible > repeats(40));
}

TEST_CASE("decimal costs are solved to the last digit") {
    for (int seed = 0; seed < repeats(100); ++seed) {
        const Matrix matrix = haul_matrix(4 + seed % 8, seed);
        Reals costs;
        for (const auto& row : matrix) {
            auto& cells = costs.emplace_back();
            for (const Cost cost : row) cells.push_back(static_cast<double>(cost) / 1000);
        }
        const Instance instance = Instance::from_matrix(costs);
        const Options options = options_for(static_cast<OracleKind>(seed % 4), Schedule::bisect, 1);
        const Cost best = optimum(matrix).value();
        const Result result = solve(instance, options);
        CAPTURE(seed);
        REQUIRE(result.status == Status::optimal);
        REQUIRE(result.length == Amount(best, -3));
        REQUIRE(result.lower_bound == result.length);
        REQUIRE(decide(instance, Amount(best, -3), options).answer == Answer::yes);
        REQUIRE(decide(instance, Amount(1000 * best - 1, -6), options).answer == Answer::no);
    }
}

TEST_CASE("real costs are solved to seven digits, and decide agrees with solve") {
    for (int seed = 0; seed < repeats(320); ++seed) {
        detail::Random random(seed);
        const Reals costs = real_matrix(4 + seed % 5, seed % 4, random);
        const Instance instance = Instance::from_matrix(costs);
        Options options =
            options_for(static_cast<OracleKind>(seed / 4 % 4), schedule_number(seed), 1);
        const Result result =
            solve_with(instance, options, seed % 3 == 0 ? bare_internals() : eager_internals());
        const auto best = static_cast<double>(shortest_real(costs));
        CAPTURE(seed);
        REQUIRE(result.status == Status::optimal);
        REQUIRE(result.length->value() <= best * (1 + 1e-7));
        REQUIRE(result.lower_bound->value() <= best * (1 + 1e-15));
        REQUIRE(result.lower_bound->value() >= best * (1 - 1e-7));

        options.oracle = static_cast<OracleKind>(random.below(4));
        const Decision at_length = decide(instance, *result.length, options);
        REQUIRE(at_length.answer == Answer::yes);
        REQUIRE(at_length.length <= result.length);
        REQUIRE(decide(instance, best * (1 - 1e-14), options).answer == Answer::no);
    }
}

}  // namespace
}  // namespace bisectour::test
