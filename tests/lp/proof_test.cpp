#include "heuristics/candidates.hpp"
#include "lp/narrowing.hpp"
#include "lp/node_start.hpp"
#include "lp/relaxation.hpp"
#include "lp/tours.hpp"
#include "model/random.hpp"
#include "support/catch.hpp"
#include "support/solving.hpp"

namespace bisectour::test {
namespace {

using namespace detail;

bool obeys(const Formulation& formulation, const Subproblem& subproblem, const EdgeTour& tour) {
    const auto in = [](const std::vector<Edge>& edges) {
        return [&edges](Edge edge) { return std::ranges::count(edges, edge) > 0; };
    };
    const auto live_or_used = [&](Edge edge) {
        return in(*subproblem.live)(edge) || in(subproblem.used)(edge);
    };
    return std::ranges::all_of(subproblem.used, in(tour.edges)) &&
           std::ranges::none_of(subproblem.banned, in(tour.edges)) &&
           (!subproblem.live || std::ranges::all_of(tour.edges, live_or_used)) &&
           std::ranges::all_of(subproblem.rows, [&](const Row& row) {
               return CutCheck(formulation, *row.cut).crossed_enough(tour);
           });
}

/// Half the edges as columns, and a few decisions of every kind that `tour` obeys.
Subproblem subproblem_around(const Formulation& formulation, const EdgeTour& tour, Random& random) {
    Subproblem subproblem;
    subproblem.degree_status.assign(formulation.vertices(), BasisStatus::basic);
    const auto vertices = static_cast<Vertex>(formulation.vertices());
    for (Vertex u = 0; u < vertices; ++u) {
        for (Vertex v = u; v < vertices; ++v) {
            if (!formulation.has({u, v})) continue;
            const bool in_tour = std::ranges::count(tour.edges, Edge{u, v}) > 0;
            if (random.below(10) == 0)
                (in_tour ? subproblem.used : subproblem.banned).push_back({u, v});
            if (in_tour || random.below(2) == 0) subproblem.columns.push_back({{u, v}});
        }
    }
    while (subproblem.rows.size() < 4) {
        VertexSet set{0};
        for (Vertex vertex = 2; vertex < vertices; ++vertex) {
            if (random.below(2) == 0) set.push_back(vertex);
        }
        const int crossings = std::array{2, 4, 6, -2, -4}[random.below(5)];
        const auto cut =
            std::make_shared<const Cut>(formulation, std::vector<VertexSet>{set}, crossings);
        if (CutCheck(formulation, *cut).crossed_enough(tour))
            subproblem.rows.push_back({cut, BasisStatus::basic, 0, true});
    }
    return subproblem;
}

/// A seeded problem, a subproblem of it, and the tours of that by enumeration.
struct ProofCase {
    explicit ProofCase(int seed)
        : random(seed),
          problem(to_problem(random_matrix(6, seed))),
          formulation(problem, Formulation::needs_arcs(problem)),
          tours(all_tours(formulation)) {
        if (tours.empty()) return;
        subproblem = subproblem_around(formulation,
                                       tours[random.below(static_cast<int>(tours.size()))], random);
        std::erase_if(tours,
                      [&](const EdgeTour& tour) { return !obeys(formulation, subproblem, tour); });
        std::ranges::sort(tours, {}, &EdgeTour::length);
    }

    Random random;
    Problem problem;
    Formulation formulation;
    std::vector<EdgeTour> tours;  // shortest first
    Subproblem subproblem;
};

TEST_CASE("any prices at all give a bound on every tour of the subproblem") {
    for (int seed = 0; seed < repeats(400); ++seed) {
        CAPTURE(seed);
        ProofCase given(seed);
        if (given.tours.empty()) continue;
        const double reach = std::array{1.0, 1e3, 1e12, 1e300}[seed % 4];
        Prices prices{std::vector<Fixed>(given.formulation.vertices()),
                      std::vector<Fixed>(given.subproblem.rows.size())};
        for (auto* list : {&prices.vertices, &prices.rows}) {
            for (Fixed& price : *list) price = to_fixed(reach * (given.random.unit() - 0.3));
        }
        const Restriction restriction(given.formulation, given.subproblem);
        REQUIRE_FALSE(restriction.contradictory());
        const Pricer pricer(given.formulation, restriction, given.subproblem.rows, prices, {});
        const auto appraisal = pricer.appraise();
        REQUIRE((appraisal && appraisal->bound <= given.tours.front().length * fixed_one));
    }
}

TEST_CASE("the duals prove the program's objective, and narrowing keeps every useful tour") {
    const auto simplex = make_clp_simplex({});
    int narrowed_cases = 0;
    for (int seed = 0; seed < repeats(400); ++seed) {
        CAPTURE(seed);
        ProofCase given(seed);
        if (given.tours.empty()) continue;
        const CostFrame frame(given.formulation, {}, {}, {});
        Relaxation relaxation(given.formulation, frame, given.subproblem);
        REQUIRE(relaxation.solve(*simplex, std::nullopt) == Solution::Outcome::optimal);
        const Pricer pricer = relaxation.pricer({});
        const Fixed over_core = pricer.bound_over(relaxation.subproblem().columns);
        const double objective = -relaxation.distance_to(0);
        CHECK(static_cast<double>(over_core) / static_cast<double>(fixed_one) ==
              Approx(objective).margin(0.01).epsilon(1e-9));

        const Fixed bound = pricer.appraise().value_or(Appraisal{}).bound;
        REQUIRE((frame.shortest_from(bound) <= given.tours.front().length));
        const Cost longest = given.tours[given.tours.size() / 8].length;
        const Subproblem next =
            narrow(given.formulation, relaxation.subproblem(), pricer, longest * fixed_one - bound)
                .subproblem;
        for (const EdgeTour& tour : given.tours) {
            if (tour.length <= longest) REQUIRE(obeys(given.formulation, next, tour));
        }
        narrowed_cases += obeys(given.formulation, next, given.tours.back()) ? 0 : 1;
    }
    CHECK(narrowed_cases > 0);
}

TEST_CASE("a trial's gain does not depend on the trials before it") {
    const Problem problem = to_problem(haul_matrix(30, 1));
    const Formulation formulation(problem, true);
    const CostFrame frame(formulation, {}, {}, {});
    Subproblem whole = root_subproblem(formulation, candidate_arcs(problem, 29, {}, {}, {}), {});
    Relaxation relaxation(formulation, frame, whole);
    const auto simplex = make_clp_simplex({});
    REQUIRE(relaxation.solve(*simplex, std::nullopt) == Solution::Outcome::optimal);
    whole = relaxation.subproblem();
    const Translation translation(formulation, frame, relaxation.restriction(), whole);
    std::vector<int> columns;
    for (int column = 0; column < std::ssize(whole.columns) && columns.size() < 12; ++column) {
        if (whole.columns[column].status == BasisStatus::basic) columns.push_back(column);
    }
    const auto tried = [&](std::span<const int> some) {
        return simplex->try_branches(translation.program(), some, 1, -relaxation.distance_to(0),
                                     unbounded);
    };
    const std::vector<BranchGains> together = tried(columns);
    REQUIRE(together.size() == 12);
    for (std::size_t i = 0; i < columns.size(); ++i) {
        const BranchGains alone = tried(std::span(columns).subspan(i, 1)).at(0);
        CHECK(together[i].down == Approx(alone.down).margin(1e-6));
        CHECK(together[i].up == Approx(alone.up).margin(1e-6));
    }
}

TEST_CASE("bounds are rounded up to the factor that all costs share") {
    const Problem problem = to_problem({{0, -10, 20}, {30, 0, missing}, {50, 60, 0}});
    const Formulation formulation(problem, true);
    const CostFrame frame(formulation, {}, {}, {});
    CHECK(frame.shortest_from(30 * fixed_one) == 30);
    CHECK(frame.shortest_from(30 * fixed_one + 1) == 40);
    CHECK(frame.shortest_from(-39 * fixed_one) == -30);
    CHECK(frame.longest_below(30) == 20);
    CHECK(frame.longest_below(31) == 30);
    CHECK(frame.longest_below(-30) == -40);
}

}  // namespace
}  // namespace bisectour::test
