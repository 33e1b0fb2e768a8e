#include "lp/cuts/block_combs.hpp"
#include "lp/cuts/blossoms.hpp"
#include "lp/cuts/comb.hpp"

#include "lp/cuts/shrunk_combs.hpp"
#include "lp/cuts/subtours.hpp"
#include "lp/cuts/teeth.hpp"
#include "lp/cuts/tightening.hpp"
#include "lp/separation.hpp"
#include "lp/tours.hpp"
#include "model/random.hpp"
#include "support/catch.hpp"
#include "support/solving.hpp"

#include <map>
#include <numeric>

namespace bisectour::test {
namespace {

using namespace detail;

using Weights = std::map<std::pair<int, int>, double>;

std::vector<int> shuffled(int n, Random& random) {
    std::vector<int> order(n);
    std::iota(order.begin(), order.end(), 0);
    random.shuffle(order);
    return order;
}

void add_weight(Weights& weights, int a, int b, double x) { weights[std::minmax(a, b)] += x; }

void add_cycle(Weights& weights, std::span<const int> cycle, double x) {
    for (std::size_t i = 0; i < cycle.size(); ++i)
        add_weight(weights, cycle[i], cycle[(i + 1) % cycle.size()], x);
}

/// Two triangles at one half, joined by three paths at one: the classic violated blossom.
void add_prism(Weights& weights, std::span<const int> order, double x, Random& random) {
    add_cycle(weights, order.first(3), x / 2);
    add_cycle(weights, order.subspan(3, 3), x / 2);
    std::vector<int> ends(order.begin(), order.begin() + 3);
    for (const int node : order.subspan(6)) {
        int& end = ends[random.below(3)];
        add_weight(weights, std::exchange(end, node), node, x);
    }
    for (int path = 0; path < 3; ++path) add_weight(weights, ends[path], order[3 + path], x);
}

/// Satisfies the degree equations: a mix of prisms, tours and pairs of subtours on similar orders.
Graph fractional_point(const Formulation& formulation, Random& random) {
    const int n = formulation.cities();
    Weights weights;
    std::vector<int> order = shuffled(n, random);
    for (double left = 1; left > 0;) {
        const double x =
            random.below(3) == 0 ? left : left * std::array{0.5, 0.75}[random.below(2)];
        left -= x;
        std::swap(order[random.below(n)], order[random.below(n)]);
        const int kind = random.below(5);
        const int split = kind == 0 ? 3 + random.below(n - 5) : n;
        if (formulation.on_arcs()) {
            const std::vector<int> next = shuffled(n - 1, random);
            for (int i = 0; i < n; ++i) {
                const int step = kind < 2 ? 1 + next[0] : (kind == 2 ? 1 : n - 1);
                add_weight(weights, order[i], formulation.entry(order[(i + step) % n]), x);
            }
        } else if (kind > 1) {
            add_prism(weights, order, x, random);
        } else {
            add_cycle(weights, std::span(order).first(split), x);
            add_cycle(weights, std::span(order).subspan(split), x);
        }
    }
    for (int city = 0; formulation.on_arcs() && city < n; ++city)
        add_weight(weights, city, formulation.entry(city), 1);
    std::vector<Strand> strands;
    for (const auto& [ends, x] : weights) strands.push_back({ends.first, ends.second, x});
    return {formulation.vertices(), std::move(strands)};
}

/// What a failing solver might return. Nearly any set looks violated here.
Graph arbitrary_point(const Formulation& formulation, Random& random) {
    std::vector<Strand> strands = fractional_point(formulation, random).strands();
    for (Strand& strand : strands) strand.x *= random.below(4) == 0 ? 0.1 + 0.9 * random.unit() : 1;
    return {formulation.vertices(), std::move(strands)};
}

/// Whether some set of nodes has a `charge` below `limit`, given the weights that leave it.
bool any_light_set(const Graph& graph, double limit,
                   const std::function<double(const std::vector<double>&)>& charge) {
    std::vector<double> leaving;
    for (unsigned set = 1; set < 1U << (graph.size() - 1); ++set) {
        leaving.clear();
        for (const auto& [a, b, x] : graph.strands()) {
            if ((((set >> a) ^ (set >> b)) & 1U) != 0) leaving.push_back(x);
        }
        if (charge(leaving) < limit - least_violation) return true;
    }
    return false;
}

double total_weight(const std::vector<double>& weights) {
    return std::accumulate(weights.begin(), weights.end(), 0.0);
}

double blossom_charge(const std::vector<double>& weights) {
    double even = 0;
    double odd = 100;
    for (const double x : weights) {
        std::tie(even, odd) =
            std::pair(std::min(even + x, odd + 1 - x), std::min(odd + x, even + 1 - x));
    }
    return odd;
}

TEST_CASE("every cut of every family holds for every tour") {
    const bool on_arcs = GENERATE(false, true);
    const Problem problem = to_problem(point_matrix(on_arcs ? 6 : 8, 1));
    const Formulation formulation(problem, on_arcs);
    const std::vector<EdgeTour> tours = all_tours(formulation);
    const Twins twins(formulation, {}, {});
    Crew crew(1);
    CutPool pool(formulation.vertices(), 50);
    std::vector<Row> rows;

    using Family = std::function<void(const Graph&, Random&, Harvest&)>;
    const std::map<std::string, Family> families{
        {"subtours", [](auto& graph, auto&, auto& harvest) { separate_subtours(graph, harvest); }},
        {"quick blossoms",
         [](auto& graph, auto&, auto& harvest) { separate_blossoms_quickly(graph, harvest); }},
        {"exact blossoms",
         [](auto& graph, auto&, auto& harvest) { separate_blossoms_exactly(graph, {}, harvest); }},
        {"block combs",
         [](auto& graph, auto&, auto& harvest) { separate_block_combs(graph, harvest); }},
        {"new teeth",
         [&](auto& graph, auto&, auto& harvest) {
             separate_by_new_teeth(graph, pool.cuts(), {}, harvest);
         }},
        {"shrunk combs",
         [](auto& graph, auto& random, auto& harvest) {
             separate_shrunk_combs(graph, random.next(), {}, harvest);
         }},
        {"tightening",
         [&](auto& graph, auto&, auto& harvest) {
             separate_by_tightening(graph, pool.cuts(), {}, harvest);
         }},
        {"all together", [&](auto& graph, auto& random, auto& harvest) {
             const SeparationInput input{formulation, twins, graph, rows, pool, random.next(), {}};
             for (const auto& cut : separate(input, Diligence::thorough, crew)) harvest.add(cut);
         }}};

    std::map<std::string, int> found;
    std::unordered_set<std::uint64_t> checked;
    for (int seed = 0; seed < 150; ++seed) {
        Random random(seed);
        const Graph point = seed % 2 == 0 ? fractional_point(formulation, random)
                                          : arbitrary_point(formulation, random);
        for (const auto& [name, family] : families) {
            CAPTURE(on_arcs, seed, name);
            Harvest harvest(formulation, point);
            family(point, random, harvest);
            for (const auto& [cut, violation] : harvest.cuts()) {
                ++found[name];
                if (!checked.insert(cut->hash()).second) continue;
                const CutCheck check(formulation, *cut);
                REQUIRE(std::ranges::all_of(tours, [&](const EdgeTour& tour) {
                    return check.crossed_enough(tour) && check.within_capacity(tour);
                }));
                if (cut->sets().size() == 1) continue;
                pool.keep(std::array{cut});
                rows.assign(1, {cut});
            }
        }
    }
    CHECK(found.size() == families.size());
}

TEST_CASE("subtours and blossoms are found whenever enumeration finds one") {
    const Problem problem = to_problem(point_matrix(10, 1));
    const Formulation formulation(problem, false);
    std::array<int, 3> cases{};
    for (int seed = 0; seed < 300; ++seed) {
        CAPTURE(seed);
        Random random(seed);
        const Graph point = fractional_point(formulation, random);
        Harvest harvest(formulation, point);
        separate_subtours(point, harvest);
        const bool has_subtour = any_light_set(point, 2, total_weight);
        REQUIRE(harvest.cuts().empty() != has_subtour);
        if (has_subtour) {
            ++cases[0];
            continue;
        }
        separate_blossoms_exactly(point, {}, harvest);
        const bool has_blossom = any_light_set(point, 1, blossom_charge);
        REQUIRE(harvest.cuts().empty() != has_blossom);
        ++cases[has_blossom ? 1 : 2];
    }
    CHECK(std::ranges::min(cases) > 10);
}

TEST_CASE("a proposal that is no comb is refused") {
    const Problem problem = to_problem(point_matrix(9, 1));
    const Formulation formulation(problem, false);
    const Graph nothing(9, {});
    const auto accepted = [&](const Comb& comb) {
        Harvest harvest(formulation, nothing);
        offer_comb(nothing, comb, harvest);
        return !harvest.cuts().empty();
    };
    CHECK(accepted({{0, 1, 2}, {{0, 3}, {1, 4}, {2, 5, 6}}}));
    CHECK_FALSE(accepted({{0, 1, 2, 3}, {{0, 4}, {1, 5}, {2, 6}, {3, 7}}}));
    CHECK_FALSE(accepted({{0, 1, 2}, {{0, 3}, {1, 3}, {2, 5}}}));
    CHECK_FALSE(accepted({{0, 1, 2, 3}, {{0, 3}, {1, 4}, {2, 5}}}));
    CHECK_FALSE(accepted({{0, 1, 2}, {{6, 3}, {1, 4}, {2, 5}}}));
    CHECK_FALSE(accepted({{0, 1, 2, 2}, {{0, 3}, {1, 4}, {2, 5}}}));
}

TEST_CASE("a full pool forgets the cuts that have gone unused for longest") {
    const Problem problem = to_problem(point_matrix(40, 1));
    const Formulation formulation(problem, false);
    const auto pair_cut = [&](Vertex vertex) {
        return std::make_shared<const Cut>(formulation, std::vector<VertexSet>{{0, vertex}}, 2);
    };
    CutPool pool(40, 10);
    const CutPtr favourite = pair_cut(1);
    const CutPtr stale = pair_cut(2);
    pool.keep(std::array{stale});
    for (Vertex vertex = 3; vertex < 30; ++vertex)
        pool.keep(std::array{favourite, pair_cut(vertex)});
    CHECK(pool.cuts().size() <= 10);
    CHECK(std::ranges::count(pool.cuts(), favourite) == 1);
    CHECK(std::ranges::count(pool.cuts(), stale) == 0);

    const auto violated = pool.scan(Graph(40, {{0, 1, 1}, {0, 39, 1}, {1, 39, 0.5}}), 0.25);
    const auto found = std::ranges::find(violated, favourite, &ViolatedCut::cut);
    REQUIRE(found != violated.end());
    CHECK(found->violation == Approx(0.5));
}

TEST_CASE("cities with the same costs to and from all others are twins") {
    const Matrix kinds = haul_matrix(5, 3);
    const std::vector<int> kind_of{0, 1, 1, 2, 3, 4, 4, 4};
    Matrix matrix(8, std::vector<Cost>(8));
    std::vector<Arc> pairs;
    for (int i = 0; i < 8; ++i) {
        for (int j = 0; j < 8; ++j) {
            matrix[i][j] = kind_of[i] == kind_of[j] ? 0 : kinds[kind_of[i]][kind_of[j]];
            if (i != j) pairs.push_back({i, j});
        }
    }
    const Problem problem = to_problem(matrix);
    const Formulation formulation(problem, true);
    const Twins twins(formulation, pairs, {});
    for (int city = 0; city < 8; ++city)
        CHECK(twins.has_twin(city) == (kind_of[city] == 1 || kind_of[city] == 4));
    CHECK(twins.families(Graph(16, {})).size() == 5);
    CHECK(twins.sides(Graph(16, {})).size() == 10);
}

}  // namespace
}  // namespace bisectour::test
