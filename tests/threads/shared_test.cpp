// The structures that threads share, on plain threads: ThreadSanitizer cannot see into TBB.
#include "bisection/bracket.hpp"
#include "lp/parcel.hpp"
#include "lp/pseudo_costs.hpp"
#include "lp/search_state.hpp"
#include "model/random.hpp"
#include "solver/limits.hpp"
#include "support/catch.hpp"
#include "support/problems.hpp"

#include <algorithm>
#include <atomic>
#include <numeric>
#include <thread>

namespace bisectour::test {
namespace {

using namespace detail;

constexpr int thread_count = 6;

/// Catch's assertions are not for threads, so each body returns whether all was well.
bool on_every_thread(const std::function<bool(int)>& body) {
    std::atomic<bool> well = true;
    std::vector<std::jthread> threads;
    threads.reserve(thread_count);
    for (int index = 0; index < thread_count; ++index) {
        threads.emplace_back([&, index] {
            if (!body(index)) well = false;
        });
    }
    threads.clear();
    return well;
}

/// A node at depth d stands for 2^(tree_depth − d) leaves, and its bound is its depth.
constexpr int tree_depth = 11;

std::int64_t leaves_of(const std::vector<Node>& nodes) {
    std::int64_t leaves = 0;
    for (const Node& node : nodes) leaves += std::int64_t{1} << (tree_depth - node.depth);
    return leaves;
}

Node node_at(int depth, Cost bound) {
    return {bound, depth, std::make_shared<const Subproblem>(), {}};
}

std::vector<Node> halves_of(const Node& node) {
    return {2, node_at(node.depth + 1, node.depth + 1)};
}

TEST_CASE("the bracket only narrows, and its tour always has its upper length") {
    const Matrix matrix = haul_matrix(9, 1);
    const Problem problem = to_problem(matrix);
    const Cost best = optimum(matrix).value();
    Bracket bracket(problem, problem.greatest_length() + 1);
    CHECK(on_every_thread([&](int index) {
        Random random(index);
        Tour tour(9);
        std::iota(tour.begin(), tour.end(), 0);
        Bracket::State before = bracket.state();
        for (Cost bound = best - 2000; bound <= best; ++bound) {
            random.shuffle(tour);
            bracket.offer(tour);
            bracket.raise(bound);
            const Bracket::State now = bracket.state();
            if (now.lower < std::max(before.lower, bound) || now.upper > before.upper) return false;
            if (now.upper > price(matrix, tour) || price(matrix, now.tour) != now.upper)
                return false;
            before = now;
        }
        return true;
    }));
    CHECK(bracket.lower() == best);
}

TEST_CASE("the frontier covers the whole tree at every moment of claiming and lending") {
    Frontier frontier;
    frontier.reset({node_at(0, 0)});
    constexpr Cost leaf = tree_depth;
    const auto lend_and_settle = [&](Random& random) {
        for (const Frontier::Claim& claim : frontier.lend(3, leaf - 1)) {
            const auto kept =
                frontier.settle({&claim.ticket, 1}, halves_of(claim.node), random.below(3));
            frontier.release(kept);
        }
    };
    CHECK(on_every_thread([&](int index) {
        Random random(index);
        Frontier::Ticket dive = 0;
        for (Cost bound = 0; bound < leaf; std::this_thread::yield()) {
            if (std::exchange(bound, frontier.bound()) > frontier.bound()) return false;
            if (random.below(16) == 0 && leaves_of(frontier.snapshot()) != 1 << tree_depth)
                return false;
            if (index == 0) lend_and_settle(random);
            const auto claim = frontier.claim(random.below(tree_depth), dive, no_tours);
            if (!claim) continue;
            frontier.refine(claim->ticket, claim->node);
            const bool is_leaf = claim->node.depth == tree_depth;
            dive = frontier.finish(claim->ticket,
                                   is_leaf ? std::vector{claim->node} : halves_of(claim->node));
        }
        return true;
    }));
    CHECK(frontier.parked() == 1 << tree_depth);
}

TEST_CASE("the frontier dives within t, is otherwise best first, and sheds its worst") {
    Frontier frontier;
    frontier.reset({node_at(1, 30), node_at(1, 10), node_at(1, 99), node_at(1, 20)});
    const Frontier::Claim first = frontier.claim(50, 0, 99).value();
    CHECK(first.node.bound == 10);
    CHECK(frontier.parked() == 2);
    CHECK(frontier.bound() == 10);
    const Frontier::Ticket dive = frontier.finish(first.ticket, {node_at(2, 40), node_at(2, 40)});
    CHECK(frontier.parked_within(35, 9) == 2);
    SECTION("within t") { CHECK(frontier.claim(40, dive, 99)->ticket == dive); }
    SECTION("above t") { CHECK(frontier.claim(39, dive, 99)->node.bound == 20); }
    SECTION("short of memory") {
        frontier.stop_parking();
        CHECK(frontier.claim(0, 0, 99)->ticket == dive);
    }
    SECTION("shedding") {
        CHECK(frontier.lend(9, 25).size() == 1);
        const Frontier::Stock stock = frontier.shed(1);
        CHECK(stock.claimed == 1);
        CHECK(stock.kept == 2);
        REQUIRE(stock.nodes.size() == 4);
        CHECK(stock.nodes[1].bound == 30);
        CHECK(frontier.snapshot().size() == 2);
    }
}

TEST_CASE("the cut pool and the pseudo-costs can be read while they are filled") {
    const Problem problem = to_problem(point_matrix(40, 1));
    const Formulation formulation(problem, false);
    constexpr std::size_t capacity = 300;
    CutPool pool(40, capacity);
    PseudoCosts pseudo_costs;
    const Graph nothing(40, {});
    CHECK(on_every_thread([&](int index) {
        Random random(index);
        PseudoCosts::Peer peer{index};
        for (int round = 0; round < 150; ++round) {
            VertexSet set(40);
            std::iota(set.begin(), set.end(), 0);
            random.shuffle(set);
            set.resize(3 + random.below(10));
            const CutPtr cut =
                std::make_shared<const Cut>(formulation, std::vector<VertexSet>{set}, 2);
            pool.keep({&cut, 1});
            const std::size_t violated = pool.scan(nothing, 1).size();
            if (violated == 0 || violated > capacity || pool.cuts().size() > capacity) return false;
            const std::uint64_t key = cut->hash();
            pseudo_costs.learn({key, {1, 2}}, index);
            if (pseudo_costs.tell(peer).size() > PseudoCosts::lessons_kept) return false;
            if (pseudo_costs.look_up({&key, 1})[0].trials == 0) return false;
        }
        return true;
    }));
}

TEST_CASE("of several limits that come at once, every thread sees the same reason") {
    Options options;
    options.time_limit = 0.001;
    Limits limits(options, [] { return 0; });
    std::atomic<int> reasons = 0;
    CHECK(on_every_thread([&](int index) {
        limits.stop(index % 2 == 0 ? Status::memory_limit : Status::interrupted);
        reasons |= 1 << static_cast<int>(limits.reason());
        return limits.token().stop_requested();
    }));
    CHECK(reasons == 1 << static_cast<int>(limits.reason()));
}

TEST_CASE("parcels that are read one after another share their cuts and edges") {
    const Problem problem = to_problem(point_matrix(9, 1));
    const Formulation formulation(problem, false);
    Subproblem base;
    base.live = std::make_shared<const std::vector<Edge>>(std::vector<Edge>{{0, 1}, {2, 5}});
    base.rows = {{std::make_shared<const Cut>(formulation, std::vector<VertexSet>{{1, 2, 3}}, 2)}};
    base.degree_status.resize(9);
    ByteWriter out;
    write_parcel({0, {}, {}, {{7, 1, std::make_shared<const Subproblem>(base), {}}}}, out);
    Interner interner;
    const auto read = [&] {
        ByteReader in(out.bytes());
        return read_parcel(formulation, in, &interner).nodes.at(0).base;
    };
    const auto first = read();
    const auto second = read();
    CHECK(*first->live == *base.live);
    CHECK(first->live == second->live);
    CHECK(first->rows.at(0).cut == second->rows.at(0).cut);
}

}  // namespace
}  // namespace bisectour::test
