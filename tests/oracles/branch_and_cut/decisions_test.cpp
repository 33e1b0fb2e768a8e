// The rules that steer the search: tailing off, cut selection and the choice of a branch.
#include "oracles/branch_and_cut/branching/branch_candidates.hpp"
#include "oracles/branch_and_cut/cuts/cut_selection.hpp"
#include "oracles/branch_and_cut/cuts/efficacy.hpp"
#include "oracles/branch_and_cut/lp_rig.hpp"
#include "oracles/branch_and_cut/separation/tailing_off.hpp"
#include "oracles/branch_and_cut/tours.hpp"
#include "oracles/branch_and_cut/tree/children.hpp"
#include "oracles/branch_and_cut/tree/cutting_effort.hpp"
#include "oracles/branch_and_cut/tree/frontier.hpp"
#include "support/catch.hpp"

namespace bisectour::test {
namespace {

using namespace detail;

/// Solves with subtour cuts until none is violated.
void solve_subtour_relaxation(LpRig& rig, Relaxation& relaxation) {
    for (std::vector<ViolatedCut> cuts(1); !cuts.empty(); relaxation.add_cuts(cuts)) {
        REQUIRE(relaxation.solve(std::nullopt) == LpSolution::Outcome::optimal);
        const SeparationInput input(rig.separating, relaxation.support(),
                                    relaxation.subproblem().rows, 0);
        cuts = rig.separation.run(input, {SeparationLevel::subtours, SeparationLevel::subtours}, {},
                                  rig.arena);
    }
}

TEST_CASE("a node cuts while its rounds close the gap, harder when they stall, and then stops") {
    TailingOff rule(default_parameters, false, SeparationLevel::thorough);
    for (const double objective : {0, 30, 50}) rule.observe(objective, 100 - objective);
    CHECK(rule.level() == SeparationLevel::quick);
    rule.observe(51, 49);
    CHECK(rule.level() == SeparationLevel::thorough);
    rule.observe(70, 30);
    CHECK(rule.level() == SeparationLevel::thorough);
    CHECK(rule.stalled_gap() == 0);
    rule.observe(71, 29);
    CHECK(rule.level() == SeparationLevel::subtours);
    CHECK(rule.stalled_gap() == 29);
}

TEST_CASE("a gap that only halves tails off, and the root is more patient than a node") {
    const auto rounds_until_stop = [](bool root, double kept_share) {
        TailingOff rule(default_parameters, root, SeparationLevel::quick);
        int rounds = 0;
        for (double gap = 100; rule.level() != SeparationLevel::subtours; gap *= kept_share) {
            rule.observe(100 - gap, gap);
            ++rounds;
        }
        return rounds;
    };
    CHECK(rounds_until_stop(false, 0.5) < 10);
    CHECK(rounds_until_stop(false, 1) == default_parameters.node_tailing_rounds + 1);
    CHECK(rounds_until_stop(true, 1) == default_parameters.root_tailing_rounds + 1);
}

TEST_CASE("a quick round with few cuts escalates once, and only where that is allowed") {
    TailingOff rule(default_parameters, false, SeparationLevel::thorough);
    CHECK_FALSE(rule.escalates(100, 1000));
    CHECK(rule.escalates(0, 1000));
    CHECK_FALSE(rule.escalates(0, 1000));
    CHECK_FALSE(TailingOff(default_parameters, false, SeparationLevel::quick).escalates(0, 1000));
}

TEST_CASE("cut selection prefers small, violated cuts and leaves out parallel combs") {
    LpRig rig(point_matrix(30, 1), false);
    std::vector<SupportEdge> ring(30);
    for (int vertex = 0; vertex < 30; ++vertex) ring[vertex] = {vertex, (vertex + 1) % 30, 1};
    const SupportGraph support(30, ring);
    const CutPtr small = rig.cut(CutFamily::subtour, {{0, 1, 2}}, 2);
    const CutPtr large = rig.cut(CutFamily::subtour, {{5, 6, 7, 8, 9, 10, 11, 12, 13}}, 2);
    const auto comb = [&](Vertex first, Vertex last_tip) {
        std::vector<VertexSet> sets{{0, 3, 6}, {0, 1}, {3, 4}, {6, last_tip}};
        for (VertexSet& set : sets) {
            for (Vertex& vertex : set) vertex += first;
        }
        return rig.cut(CutFamily::comb, sets, 10);
    };
    const CutPtr best_comb = comb(0, 7);
    const CutPtr far_comb = comb(15, 7);
    const std::vector<ViolatedCut> found{
        {comb(0, 5), 0.4}, {large, 1}, {far_comb, 0.3}, {best_comb, 0.5}, {small, 1}};
    const auto chosen = [&] {
        std::vector<CutPtr> cuts;
        for (const auto& cut : select_cuts(found, support, {}, rig.parameters))
            cuts.push_back(cut.cut);
        return cuts;
    };
    CHECK(chosen() == std::vector{small, large, best_comb, far_comb});
    rig.parameters.assign("cuts_per_round=2,cuts_per_vertex=0");
    CHECK(chosen() == std::vector{small, large});
}

TEST_CASE("general cuts are chosen by their violation over their row, and none twice") {
    Parameters parameters;
    const std::vector<ViolatedRow> rows{{{{0, 1}, {1, 1}, {2, 1}, {3, 1}, {4, 1}}, 0.5},
                                        {{{0, 1}, {1, 1}, {2, 1}, {3, 1}}, 0.5},
                                        {{{5, 2}, {6, 2}}, 0.5},
                                        {{{7, 1}, {8, -1}}, 0.4}};
    CHECK(select_by_efficacy(rows, 9, 10, parameters) == std::vector{3, 1, 2});
    CHECK(select_by_efficacy(rows, 9, 1, parameters) == std::vector{3});
    parameters.most_parallel_general = 1;
    CHECK(select_by_efficacy(rows, 9, 10, parameters) == std::vector{3, 1, 0, 2});
}

TEST_CASE("a branch splits the tours in two, and has the best product of gains") {
    int branched = 0;
    int best = 0;
    for (int seed = 0; seed < 60; ++seed) {
        CAPTURE(seed);
        LpRig rig(prism_matrix(6 + seed % 3, seed), false);
        rig.parameters.assign("least_candidates=1000,least_pivots=1000,least_gain_share=0");
        Relaxation relaxation(rig.lp, root_subproblem(rig.formulation, rig.all_arcs(), {}));
        solve_subtour_relaxation(rig, relaxation);
        if (relaxation.integral()) continue;
        ++branched;
        const Cost longest = rig.problem.least_length() + 5000;
        const double gap = relaxation.distance_to(longest);
        const Subproblem& base = relaxation.subproblem();
        const auto branch =
            rank_branches(rig.branching, base, relaxation.support(), longest, gap, 1).at(0).sides;
        for (const EdgeTour& tour : all_tours(rig.formulation)) {
            REQUIRE(obeys(rig.formulation, after_decision(base, branch[0]), tour) !=
                    obeys(rig.formulation, after_decision(base, branch[1]), tour));
        }

        const auto gain = [&](const BranchDecision& decision) {
            Relaxation child(rig.lp, after_decision(base, decision));
            if (child.solve(std::nullopt) != LpSolution::Outcome::optimal) return gap;
            return gap - child.distance_to(longest);
        };
        const double product = gain(branch[0]) * gain(branch[1]);
        const auto no_better = [&](const BranchCandidate& other) {
            return gain(other.side(rig.formulation, false)) *
                       gain(other.side(rig.formulation, true)) <=
                   1.001 * product + 0.01;
        };
        best += std::ranges::all_of(
                    branch_candidates(rig.formulation, rig.twins, base.rows, relaxation.domain(),
                                      relaxation.support(), rig.parameters),
                    no_better)
                    ? 1
                    : 0;
    }
    CHECK(branched > 20);
    CHECK(10 * best >= 9 * branched);  // a trial's gain is an estimate, and now and then a poor one
}

TEST_CASE("however many children a node has, each of its tours belongs to exactly one") {
    std::size_t most_seen = 0;
    for (int seed = 0; seed < 40; ++seed) {
        CAPTURE(seed);
        LpRig rig(prism_matrix(6 + seed % 2, seed), seed % 3 == 0);
        Relaxation relaxation(rig.lp, root_subproblem(rig.formulation, rig.all_arcs(), {}));
        solve_subtour_relaxation(rig, relaxation);
        if (relaxation.integral()) continue;
        const Cost longest = rig.problem.least_length() + 5000;
        const double gap = relaxation.distance_to(longest);
        const int most = 2 + seed % 7;
        const Node parent{7, 3, std::make_shared<const Subproblem>(relaxation.subproblem()), {}};
        NodeProof no_proof(nullptr, proof_root, 7);
        const std::vector<Node> children =
            make_children(parent,
                          rank_branches(rig.branching, *parent.base, relaxation.support(), longest,
                                        gap, most - 1),
                          most, gap, no_proof);
        REQUIRE(std::ssize(children) <= most);
        most_seen = std::max(most_seen, children.size());
        for (const EdgeTour& tour : all_tours(rig.formulation)) {
            REQUIRE(std::ranges::count_if(children, [&](const Node& child) {
                        return child.bound == 7 &&
                               obeys(rig.formulation,
                                     after_decision(*child.base, child.decision.value()), tour);
                    }) == 1);
        }
    }
    CHECK(most_seen == 8);
}

TEST_CASE("a frontier that has discarded its nodes lists none of them, and never restarts") {
    Frontier frontier;
    frontier.reset({{5, 1, nullptr, {}}, {6, 1, nullptr, {}}});
    const Frontier::NodeId running = frontier.claim(100, 0, 100).value().id;
    frontier.discard();
    frontier.replace({}, {{9, 1, nullptr, {}}}, 0);
    CHECK(frontier.split_off(5).nodes.size() == 1);
    frontier.restart({4, 0, nullptr, {}});
    frontier.finish(running, {{7, 2, nullptr, {}}, {8, 2, nullptr, {}}});
    CHECK(frontier.open_count() == 1);
    CHECK(frontier.bound() == 9);
}

TEST_CASE("a restart replaces the open nodes and the children of the claimed") {
    Frontier frontier;
    const auto node = [](Cost bound, int depth) { return Node{bound, depth, nullptr, {}}; };
    frontier.reset({node(5, 1), node(6, 1), node(7, 1)});
    const Frontier::NodeId running = frontier.claim(100, 0, 100).value().id;
    const Frontier::NodeId assigned = frontier.claim_batch(1, 100).at(0).id;
    frontier.restart(node(4, 0));
    frontier.finish(running, {node(8, 2), node(9, 2)});
    frontier.release({&assigned, 1});
    CHECK(frontier.open_count() == 1);
    CHECK(frontier.bound() == 4);

    const Frontier::Claim next = frontier.claim(100, 0, 100).value();
    frontier.finish(next.id, {node(8, 1), node(9, 1)});
    CHECK(frontier.open_count() == 2);
}

TEST_CASE("a large search restarts once, and later if its root had general cuts or many threads") {
    const int threads = GENERATE(1, 2, 12);
    TaskArena arena(1);
    const bool general = GENERATE(false, true);
    const Problem problem = to_problem(point_matrix(8, 1));
    SearchState state(problem, false);
    Subproblem fixed;
    fixed.live = std::make_shared<const std::vector<Edge>>();
    const Node root{10, 0, std::make_shared<const Subproblem>(fixed), {}};
    RootRestart restart;
    restart.keep(root, general, state, default_parameters, threads);
    std::vector<int> restarts;
    for (int updates = 1; updates < 2 * default_parameters.updates_before_late_restart; ++updates) {
        state.pseudo_costs.learn({0, {1, 1}});
        state.frontier.reset({Node{20, 1, root.base, {}}});
        restart.consider(state, default_parameters, 1000, arena);
        if (state.frontier.bound() != root.bound) continue;
        restarts.push_back(updates);
        restart.keep(root, true, state, default_parameters, threads);
    }
    const int delay = threads == 12 ? 10 * default_parameters.restart_delay_per_thread : 0;
    CHECK(restarts == std::vector{delay + (general ? default_parameters.updates_before_late_restart
                                                   : default_parameters.updates_before_general)});
}

TEST_CASE("the frontier drops outdone nodes a few at a time, and never hands one out") {
    std::vector<Node> nodes(1000);
    for (std::size_t i = 0; i < nodes.size(); ++i) nodes[i].bound = static_cast<Cost>(i);
    Frontier frontier;
    frontier.reset(nodes);
    const Frontier::NodeId outdone = 500;
    for (const Cost bound : {0, 1}) {
        const Frontier::Claim claim = frontier.claim(1000, outdone, 2).value();
        CHECK(claim.node.bound == bound);
        CHECK(frontier.open_count() > 500);
        frontier.finish(claim.id, {});
    }
    CHECK_FALSE(frontier.claim(1000, outdone, 2));
    CHECK(frontier.bound() == no_tours);
}

TEST_CASE("reliable pseudo-costs replace strong branching") {
    LpRig rig(prism_matrix(12, 1), false);
    rig.parameters.assign("least_candidates=1000,reliability=2,low_subtree=100");
    Relaxation relaxation(rig.lp, root_subproblem(rig.formulation, rig.all_arcs(), {}));
    solve_subtour_relaxation(rig, relaxation);
    const Cost longest = optimum(prism_matrix(12, 1)).value() + 500;
    for (int time = 0; time < 5; ++time) {
        CHECK(rank_branches(rig.branching, relaxation.subproblem(), relaxation.support(), longest,
                            relaxation.distance_to(longest), 1)
                  .size() == 1);
    }
    CHECK(rig.parts.strong_branching.calls == 2);
}

}  // namespace
}  // namespace bisectour::test
