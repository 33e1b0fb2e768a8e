// Whatever a run claims, its proof proves.
#include "verify/proving.hpp"

#include <set>
#include <system_error>

namespace bisectour::test {
namespace {

detail::InternalOptions internals_number(int number) {
    if (number % 3 == 0) return eager_internals();
    return number % 3 == 1 ? bare_internals() : general_internals();
}

TEST_CASE("the proof of an optimum, or of no tour, holds on any threads and schedule") {
    int infeasible = 0;
    for (int seed = 0; seed < repeats(360); ++seed) {
        CAPTURE(seed);
        const Matrix matrix =
            seed % 4 == 0 ? prism_matrix(9 + seed % 5, seed) : random_matrix(1 + seed % 11, seed);
        Prover prover(seed % 2 == 0 ? "proof" : "proof.gz");
        prover.internals = internals_number(seed);
        prover.internals.force_arcs = seed % 13 == 0;
        prover.options.schedule = schedule_number(seed / 3);
        prover.options.threads = seed % 7 == 0 ? 16 : 1 + seed % 2;
        if (seed % 5 == 0) prover.options.lower_bound = LowerBound::assignment;
        const Result result = prover.solve(to_instance(matrix));
        REQUIRE(flaw(matrix, optimum(matrix), result) == no_fault);
        infeasible += result.status == Status::infeasible ? 1 : 0;
    }
    CHECK(infeasible > 0);
}

TEST_CASE("paths and fixed edges are proved, and so are those that allow no route") {
    int impossible = 0;
    for (int seed = 0; seed < repeats(500); ++seed) {
        CAPTURE(seed);
        const int n = 2 + seed % 5;
        detail::Random random(seed);
        Shape shape{random_route(n, random), {}, random.below(2) == 0};
        for (int count = random.below(seed % 10 == 0 ? 12 : 4); count > 0; --count) {
            const int from = random.below(n);
            shape.fixed.push_back({from, (from + 1 + random.below(n - 1)) % n});
        }
        const Matrix matrix =
            shape.directed && seed % 3 > 0 ? haul_matrix(n, seed) : point_matrix(n, seed);
        Prover prover;
        prover.internals = internals_number(seed);
        prover.options.route = shape.route;
        const Result result = prover.solve(with_fixed_edges(matrix, shape));
        const std::optional<Cost> best = shaped_optimum(matrix, shape);
        REQUIRE(result.status == (best ? Status::optimal : Status::infeasible));
        if (best) REQUIRE(result.length == amount(*best));
        impossible += best ? 0 : 1;
    }
    CHECK(impossible > repeats(30));
}

TEST_CASE("a path through one city is proved") {
    Prover prover;
    prover.options.route = GENERATE(Route{{}, {}, true}, Route{0, {}, true}, Route{{}, 0, true});
    CHECK(prover.solve(Instance::from_matrix({{0}})).length == amount(0));
}

TEST_CASE("for real costs the stated bound is proved, and optimal means seven digits") {
    int optimal = 0;
    for (int seed = 0; seed < repeats(160); ++seed) {
        CAPTURE(seed);
        detail::Random random(seed);
        const Reals costs = real_matrix(4 + seed % 5, seed % 4, random);
        Prover prover;
        prover.internals = internals_number(seed);
        const Result result = prover.solve(Instance::from_matrix(costs));
        const auto best = static_cast<double>(shortest_real(costs));
        REQUIRE(result.lower_bound->value() <= best * (1 + 1e-15));
        if (result.status != Status::optimal) continue;
        REQUIRE(result.length->value() <= best * (1 + 1e-7));
        ++optimal;
    }
    CHECK(optimal >= repeats(160) / 2);
}

TEST_CASE("the no of decide is proved") {
    for (int seed = 0; seed < repeats(120); ++seed) {
        CAPTURE(seed);
        const Matrix matrix =
            seed % 2 == 0 ? prism_matrix(12, seed) : random_matrix(2 + seed % 9, seed);
        const std::optional<Cost> best = optimum(matrix);
        const Amount t = amount(best.value_or(0) - 1 - Cost{seed % 4} * seed);
        const Instance instance = to_instance(matrix);
        const Prover prover;
        REQUIRE(decide_with(instance, t, prover.options, internals_number(seed)).answer ==
                Answer::no);
        const Verification proved = verify(instance, prover.options.proof);
        INFO(proved.reason);
        REQUIRE(proved.valid);
        REQUIRE((proved.infeasible ? !best : proved.lower_bound > t));
    }
}

TEST_CASE("a run that stops early, also around a restart, proves its bound") {
    int stopped = 0;
    for (int seed = 0; seed < repeats(90); ++seed) {
        CAPTURE(seed);
        Prover prover;
        prover.internals = general_internals();
        prover.internals.parameters.assign(
            "general_root_height=1e9,cuts_per_vertex=0,first_tour=1");
        prover.internals.parameters.updates_before_general = 10 + seed % 20;
        prover.options.threads = 1 + seed % 3;
        if (seed % 5 == 0) prover.options.gap = 0.01;
        std::stop_source stop;
        prover.options.stop = stop.get_token();
        std::atomic<int> solves_left = 2 * seed;
        edit_solutions(prover.internals, [&](const detail::LinearProgram&, detail::LpSolution&) {
            if (solves_left-- > 0) return;
            if (seed % 2 == 0) throw std::bad_alloc();
            stop.request_stop();
        });
        stopped +=
            prover.solve(to_instance(branching_matrix(seed))).status == Status::optimal ? 0 : 1;
    }
    CHECK(stopped > repeats(90) / 4);
}

TEST_CASE("the proof holds when the simplex fails or lies") {
    for (int seed = 0; seed < repeats(60); ++seed) {
        CAPTURE(seed);
        const Matrix matrix = random_matrix(5 + seed % 4, seed);
        Prover prover;
        prover.internals = internals_number(1 + seed % 2);
        edit_solutions(prover.internals,
                       [seed, random = detail::Random(seed)](const detail::LinearProgram&,
                                                             detail::LpSolution& solution) mutable {
                           if (seed % 3 == 0 || random.below(4) == 0)
                               solution.outcome = detail::LpSolution::Outcome::failed;
                           for (double& dual : solution.duals) {
                               if (random.below(30) == 0)
                                   dual = random.below(5) == 0 ? -1e40 : -3 * dual;
                           }
                       });
        REQUIRE(flaw(matrix, optimum(matrix), prover.solve(to_instance(matrix))) == no_fault);
    }
}

TEST_CASE("seeded instances of 30 to 150 cities are proved, with every kind of step") {
    std::set<std::string> keywords;
    for (int seed = 0; seed < 8 + repeats(8); ++seed) {
        CAPTURE(seed);
        const bool usual = seed >= 8;
        const int n = usual ? 150 - seed % 8 * 15 : 30 + seed * 8;
        Prover prover;
        prover.options.threads = 1 + seed / 8 % 2;
        if (!usual) {
            prover.internals = general_internals();
            prover.internals.parameters.assign(
                "first_tour=1,candidates_per_city=5,cuts_per_round=4");
        }
        const Matrix matrix =
            seed % 2 == 0 ? haul_matrix(n, seed) : point_matrix(usual ? n : n + 60, seed);
        REQUIRE(prover.solve(to_instance(matrix)).status == Status::optimal);
        std::istringstream lines(prover.text());
        for (std::string line; std::getline(lines, line);)
            keywords.insert(line.substr(0, line.find(' ')));
    }
    for (const char* keyword : {"subtour", "comb", "local", "directed", "half", "at-most",
                                "at-least", "bound", "fix", "edge", "border", "close"}) {
        CAPTURE(keyword);
        CHECK(keywords.contains(keyword));
    }
}

TEST_CASE("a proof forgets the cuts that the search has let go of, and no others") {
    Prover prover;
    prover.internals = general_internals();
    prover.internals.parameters.assign("first_tour=1,pool_capacity=20,general_cuts_per_round=30");
    std::stop_source stop;
    prover.options.stop = stop.get_token();
    int tasks = 0;
    prover.decorate = watch_search([&](const detail::SharedSearch&) {
        if (++tasks == 60) stop.request_stop();
    });
    std::ignore = prover.solve(to_instance(haul_matrix(120, 0)));
    CHECK(prover.text().find("\nforget ") != std::string::npos);
}

TEST_CASE("what cannot give a proof is refused before the solve, and leaves the old file") {
    const Instance instance = to_instance(branching_matrix(1));
    Prover prover;
    prover.folder.write("proof", "old");
    Options& options = prover.options;
    SECTION("direct") { options.oracle = OracleKind::direct; }
    SECTION("subsets") { options.oracle = OracleKind::subsets; }
    SECTION("Christofides") { options.lower_bound = LowerBound::christofides; }
    SECTION("the checkpoint's file") { options.checkpoint = options.proof; }
    SECTION("a resumed run") {
        Options first;
        first.gap = 0.5;
        first.checkpoint = options.checkpoint = prover.folder.path() / "saved";
        REQUIRE(solve(instance, first).status == Status::within_tolerance);
    }
    CHECK_THROWS_AS(solve(instance, options), InputError);
    CHECK(prover.text() == "old");
}

TEST_CASE("a proof that cannot be written is an error before the solve") {
    const Prover prover("no folder/proof");
    CHECK_THROWS_AS(solve(to_instance(branching_matrix(1)), prover.options), std::system_error);
}

}  // namespace
}  // namespace bisectour::test
