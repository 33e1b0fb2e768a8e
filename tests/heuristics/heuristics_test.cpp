#include "heuristics/candidates.hpp"
#include "heuristics/construction.hpp"
#include "heuristics/local_search.hpp"
#include "model/random.hpp"
#include "support/catch.hpp"
#include "support/problems.hpp"

#include <algorithm>
#include <numeric>

using namespace bisectour::detail;
using namespace bisectour::test;

namespace {

Tour in_order(int n) {
    Tour tour(n);
    std::iota(tour.begin(), tour.end(), 0);
    return tour;
}

bool is_order(Tour tour, int n) {
    std::ranges::sort(tour);
    return tour == in_order(n);
}

Tour searched(const Problem& problem, int kicks, std::uint64_t seed = 0) {
    const auto arcs = candidate_arcs(problem, 6, {}, {}, {});
    return improve_tour(problem, arcs, greedy_tour(problem, arcs, {}),
                        {kicks, problem.least_length(), seed}, {});
}

}  // namespace

TEST_CASE("the search finds the optimum of small problems of every kind") {
    for (int seed = 0; seed < 600; ++seed) {
        const int n = 1 + seed % 12;
        const Matrix matrix = random_matrix(n, seed);
        const Tour tour = searched(to_problem(matrix), 300);
        CAPTURE(seed);
        REQUIRE(is_order(tour, n));
        CHECK(price(matrix, tour) == optimum(matrix));
    }
}
