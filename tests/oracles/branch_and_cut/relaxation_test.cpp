#include "oracles/branch_and_cut/relaxation/relaxation.hpp"
#include "oracles/branch_and_cut/lp_rig.hpp"
#include "oracles/branch_and_cut/relaxation/reduced_cost_fixing.hpp"
#include "oracles/branch_and_cut/tours.hpp"
#include "support/catch.hpp"
#include "support/solving.hpp"
#include "util/random.hpp"

namespace bisectour::test {
namespace {

using namespace detail;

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
        const auto cut = std::make_shared<const Cut>(formulation, CutFamily::branch,
                                                     std::vector<VertexSet>{set}, crossings);
        if (CutCheck(formulation, *cut).crossed_enough(tour)) subproblem.rows.push_back({cut});
    }
    return subproblem;
}

/// A seeded problem, a subproblem of it, and the tours of that by enumeration.
struct ProofCase : LpRig {
    explicit ProofCase(int seed)
        : LpRig(random_matrix(6, seed), false), random(seed), tours(all_tours(formulation)) {
        if (tours.empty()) return;
        subproblem = subproblem_around(formulation,
                                       tours[random.below(static_cast<int>(tours.size()))], random);
        std::erase_if(tours,
                      [&](const EdgeTour& tour) { return !obeys(formulation, subproblem, tour); });
        std::ranges::sort(tours, {}, &EdgeTour::length);
    }

    Random random;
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
        const EdgeDomain domain(given.formulation, given.subproblem);
        REQUIRE_FALSE(domain.contradictory());
        const Pricer pricer(given.formulation, domain, given.subproblem.rows, prices, {});
        const auto priced = pricer.price_edges();
        REQUIRE((priced && priced->bound <= given.tours.front().length * fixed_one));
    }
}

TEST_CASE(
    "the duals prove the program's objective, and reduced-cost fixing keeps every useful tour") {
    int narrowed_cases = 0;
    for (int seed = 0; seed < repeats(400); ++seed) {
        CAPTURE(seed);
        ProofCase given(seed);
        if (given.tours.empty()) continue;
        Relaxation relaxation(given.lp, given.subproblem);
        REQUIRE(relaxation.solve(std::nullopt) == LpSolution::Outcome::optimal);
        const Pricer pricer = relaxation.pricer({});
        const Fixed over_core = pricer.bound_over(relaxation.subproblem().columns);
        const double objective = -relaxation.distance_to(0);
        CHECK(static_cast<double>(over_core) / static_cast<double>(fixed_one) ==
              Approx(objective).margin(0.01).epsilon(1e-9));

        const Fixed bound = pricer.price_edges().value_or(PricingResult{}).bound;
        REQUIRE((given.offsets.shortest_from(bound) <= given.tours.front().length));
        const Cost longest = given.tours[given.tours.size() / 8].length;
        const Subproblem next =
            fix_by_reduced_costs(given.formulation, relaxation.subproblem(), pricer,
                                 longest * fixed_one - bound, given.parameters)
                .subproblem;
        for (const EdgeTour& tour : given.tours) {
            if (tour.length <= longest) REQUIRE(obeys(given.formulation, next, tour));
        }
        narrowed_cases += obeys(given.formulation, next, given.tours.back()) ? 0 : 1;
    }
    CHECK(narrowed_cases > 0);
}

TEST_CASE("a program that was edited has the optimum of one that is written afresh") {
    for (int seed = 0; seed < repeats(20); ++seed) {
        CAPTURE(seed);
        const Matrix matrix = seed % 2 == 0 ? haul_matrix(7, seed) : point_matrix(8, seed);
        const LpRig rig(matrix, false);
        const EdgeTour tour = all_tours(rig.formulation).front();
        Random random(seed);
        LpBuilder edited(rig.formulation, rig.offsets);
        std::vector<Row> rows;
        for (int round = 0; round < 40; ++round) {
            Subproblem next = subproblem_around(rig.formulation, tour, random);
            std::erase_if(rows, [&](const Row&) { return random.below(30) == 0; });
            rows.insert(rows.end(), next.rows.begin(), next.rows.end());
            if (round % 7 == 0) rows.push_back(rows.front());
            random.shuffle(rows);
            random.shuffle(next.columns);
            next.rows = rows;
            const EdgeDomain domain(rig.formulation, next);
            LpBuilder fresh(rig.formulation, rig.offsets);
            const auto bound_from = [&](LpBuilder& builder) {
                builder.write(next, domain);
                const LpSolution solution = rig.solver.simplex->solve(builder.program(), unbounded);
                REQUIRE(solution.outcome == LpSolution::Outcome::optimal);
                const Pricer pricer(rig.formulation, domain, rows,
                                    builder.prices(solution.duals, false), {});
                return static_cast<double>(pricer.bound_over(next.columns)) / fixed_one;
            };
            REQUIRE(bound_from(edited) == Approx(bound_from(fresh)).margin(1e-3));
            REQUIRE(edited.write(next, domain) <= edited.program().matrix.size() / 2);
        }
    }
}

TEST_CASE("bounds are rounded up to the factor that all costs share") {
    const Problem problem = to_problem({{0, -10, 20}, {30, 0, missing}, {50, 60, 0}});
    const Formulation formulation(problem, true);
    const ObjectiveOffsets offsets(formulation, {}, {}, {});
    CHECK(offsets.shortest_from(30 * fixed_one) == 30);
    CHECK(offsets.shortest_from(30 * fixed_one + 1) == 40);
    CHECK(offsets.shortest_from(-39 * fixed_one) == -30);
    CHECK(offsets.longest_below(30) == 20);
    CHECK(offsets.longest_below(31) == 30);
    CHECK(offsets.longest_below(-30) == -40);
}

}  // namespace
}  // namespace bisectour::test
