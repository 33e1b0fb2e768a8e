// Work that idle threads share gives what one thread would.
#include "heuristics/candidates.hpp"
#include "oracles/branch_and_cut/lp_rig.hpp"
#include "oracles/branch_and_cut/separation/separation_round.hpp"
#include "support/catch.hpp"
#include "util/random.hpp"

#include <set>

namespace bisectour::test {
namespace {

using namespace detail;

using enum SeparationLevel;

std::set<std::uint64_t> hashes_of(const std::vector<ViolatedCut>& cuts) {
    std::set<std::uint64_t> hashes;
    for (const ViolatedCut& found : cuts) hashes.insert(found.cut->hash());
    return hashes;
}

/// A program on 300 points that has had some rounds of cuts.
struct CutProgram : LpRig {
    CutProgram() : LpRig(point_matrix(300, 3), false) {
        for (int round = 0; round < 8; ++round) {
            relaxation.solve(std::nullopt);
            std::vector<ViolatedCut> cuts = separation.run(input(1), {subtours, quick}, {}, arena);
            relaxation.add_cuts(cuts);
        }
        relaxation.solve(std::nullopt);
    }

    [[nodiscard]] SeparationInput input(int threads) const {
        SeparationInput made(separating, relaxation.support(), relaxation.subproblem().rows, 1);
        made.threads = threads;
        return made;
    }

    Relaxation relaxation{lp,
                          root_subproblem(formulation, candidate_arcs(problem, 6, {}, {}, {}), {})};
    TaskArena several{4};
};

TEST_CASE("several threads list the same candidate arcs as one") {
    const Problem problem =
        to_problem(GENERATE(true, false) ? point_matrix(400, 1) : haul_matrix(400, 1));
    TaskArena arena(3);
    const std::vector<Arc> alone = candidate_arcs(problem, 5, {}, {}, {});
    CHECK(alone.size() >= 1000);
    CHECK(candidate_arcs(problem, 5, {}, {}, {}, &arena) == alone);
}

TEST_CASE("several threads price to the same bound and the same edges as one") {
    const Problem problem =
        to_problem(GENERATE(true, false) ? point_matrix(400, 1) : haul_matrix(400, 1));
    const Formulation formulation(problem, Formulation::needs_arcs(problem));
    Random random(1);
    Prices prices;
    for (int vertex = 0; vertex < formulation.vertices(); ++vertex) {
        prices.vertices.push_back(
            to_fixed(random.unit() * static_cast<double>(problem.cost(0, 1)) / 2));
    }
    TaskArena arena(3);
    Subproblem subproblem;
    // The first pass is over the matrix, and the second over the edges that it has left.
    for (int pass = 0; pass < 2; ++pass) {
        const EdgeDomain domain(formulation, subproblem);
        const Pricer alone(formulation, domain, {}, prices, {});
        const Pricer shared(formulation, domain, {}, prices, {}, &arena);
        CHECK((shared.price_edges().value().bound == alone.price_edges().value().bound));
        const auto within = [&](const Pricer& pricer, std::size_t most) {
            std::vector<Edge> edges;
            const auto priced = pricer.edges_within(problem.cost(0, 1) * fixed_one, most);
            for (const PricedEdge& edge : priced.value_or(std::vector<PricedEdge>{}))
                edges.push_back(edge.edge);
            return edges;
        };
        const std::vector<Edge> edges = within(alone, SIZE_MAX);
        REQUIRE(edges.size() > 10'000);
        CHECK(within(shared, edges.size()) == edges);
        CHECK(within(shared, edges.size() - 1).empty());
        subproblem.live = std::make_shared<const std::vector<Edge>>(edges);
    }
}

TEST_CASE("a round that is split into more tasks finds the same cuts") {
    CutProgram given;
    REQUIRE(given.input(4).shares_of_rows() > 1);
    const auto alone = given.separation.run(given.input(1), {subtours, thorough}, {}, given.arena);
    const auto shared =
        given.separation.run(given.input(4), {subtours, thorough}, {}, given.several);
    CHECK(alone.size() > 10);
    CHECK(hashes_of(shared) == hashes_of(alone));
}

TEST_CASE("cuts that are found beside a solve join the next round, if they are still violated") {
    CutProgram given;
    given.parameters.few_cuts = 0;
    const auto all = given.separation.run(given.input(1), {subtours, thorough}, {}, given.arena);
    TailingOff tailing_off(given.parameters, false, thorough);
    tailing_off.escalate();
    SeparationRounds rounds(given.separation, tailing_off, false, given.several);
    std::vector<ViolatedCut> first = rounds.separate(given.input(2), 0);
    CHECK(first.size() < all.size());

    SECTION("all of them, if the solution has not moved") {
        rounds.run_beside([] {});
        CHECK(hashes_of(rounds.separate(given.input(2), 0)) == hashes_of(all));
    }
    SECTION("none that the solve has satisfied") {
        first = all;
        given.relaxation.add_cuts(first);
        rounds.run_beside([&] { given.relaxation.solve(std::nullopt); });
        const std::set<std::uint64_t> added = hashes_of(first);
        CHECK(std::ranges::none_of(hashes_of(rounds.separate(given.input(2), 0)),
                                   [&](std::uint64_t hash) { return added.contains(hash); }));
    }
}

}  // namespace
}  // namespace bisectour::test
