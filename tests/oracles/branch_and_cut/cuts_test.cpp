#include "oracles/branch_and_cut/lp_rig.hpp"
#include "oracles/branch_and_cut/separation/comb.hpp"
#include "oracles/branch_and_cut/separation/separators.hpp"
#include "oracles/branch_and_cut/separation/tightening.hpp"
#include "oracles/branch_and_cut/tours.hpp"
#include "support/catch.hpp"
#include "support/solving.hpp"
#include "util/random.hpp"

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
SupportGraph fractional_point(const Formulation& formulation, Random& random) {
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
    std::vector<SupportEdge> edges;
    for (const auto& [ends, x] : weights) edges.push_back({ends.first, ends.second, x});
    return {formulation.vertices(), std::move(edges)};
}

/// What a failing solver might return. Nearly any set looks violated here.
SupportGraph arbitrary_point(const Formulation& formulation, Random& random) {
    std::vector<SupportEdge> edges = fractional_point(formulation, random).edges();
    for (SupportEdge& edge : edges) edge.x *= random.below(4) == 0 ? 0.1 + 0.9 * random.unit() : 1;
    return {formulation.vertices(), std::move(edges)};
}

/// Whether some set of nodes has a `charge` below `limit`, given the weights that leave it.
bool any_light_set(const SupportGraph& graph, double limit,
                   const std::function<double(const std::vector<double>&)>& charge) {
    std::vector<double> leaving;
    for (unsigned set = 1; set < 1U << (graph.size() - 1); ++set) {
        leaving.clear();
        for (const auto& [a, b, x] : graph.edges()) {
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

/// The last two cities are copies of the first two if `twins` is set.
Matrix matrix_with_twins(int n, bool twins) {
    Matrix matrix = point_matrix(n, 1);
    for (int copy = n - 2; twins && copy < n; ++copy) {
        matrix[copy] = matrix[copy - n + 2];
        for (auto& row : matrix) row[copy] = row[copy - n + 2];
        matrix[copy][copy - n + 2] = matrix[copy - n + 2][copy] = 0;
    }
    return matrix;
}

std::vector<ViolatedCut> found_by(const Separator& separator, const SeparationInput& input) {
    CutCollector collector(input.formulation, input.support);
    for (int task = 0; task < separator.tasks(input); ++task) {
        separator.separate(input, {task, {SeparationLevel::subtours, SeparationLevel::general}},
                           collector);
    }
    return collector.cuts();
}

/// Runs every separator on seeded points, and counts the cuts of each.
void check_all_separators(LpRig& rig, int points, std::map<std::string_view, int>& found) {
    const std::vector<EdgeTour> tours = all_tours(rig.formulation);
    std::vector<Row> rows;
    std::unordered_set<std::uint64_t> checked;
    const LiveGraph live(rig.formulation,
                         edges_of(root_subproblem(rig.formulation, rig.all_arcs(), {}).columns),
                         CutScope::all_tours);
    for (int seed = 0; seed < points; ++seed) {
        Random random(seed);
        SeparationInput input(rig.separating,
                              seed % 2 == 0 ? fractional_point(rig.formulation, random)
                                            : arbitrary_point(rig.formulation, random),
                              rows, random.next());
        input.columns = live.edges();
        input.live = &live;
        input.cuts_are_scarce = true;
        for (const auto make : separator_makers) {
            const SeparatorPtr separator = make();
            CAPTURE(seed, separator->name());
            for (const ViolatedCut& violated : found_by(*separator, input)) {
                ++found[separator->name()];
                if (!checked.insert(violated.cut->hash()).second) continue;
                REQUIRE(CutCheck(rig.formulation, *violated.cut).holds_for(tours));
                if (violated.cut->family() == CutFamily::subtour) continue;
                rig.pool.keep(std::array{violated.cut});
                rows.assign(1, {violated.cut});
            }
        }
    }
}

TEST_CASE("every cut of every separator holds for every tour") {
    const bool twins = GENERATE(false, true);
    std::map<std::string_view, int> found;
    for (const bool on_arcs : {false, true}) {
        for (int n = twins ? 7 : 6; n <= (on_arcs ? 8 : 9); ++n) {
            CAPTURE(twins, on_arcs, n);
            LpRig rig(matrix_with_twins(n, twins), on_arcs);
            REQUIRE(rig.twins.any() == twins);
            rig.parameters.clustering_cities = 0;
            check_all_separators(rig, repeats(n + (on_arcs ? 1 : 0) < 9 ? 150 : 30) + 20, found);
        }
    }
    // Merged twins leave too few nodes for some of them.
    CHECK(found.size() >= (twins ? 6 : separator_makers.size()));
}

TEST_CASE("only a cut that holds for all undirected cycles is tightened") {
    const LpRig rig(point_matrix(8, 1), false);
    const std::vector<VertexSet> sets{{0, 1, 2}, {0, 3}, {1, 4}, {2, 5}};
    std::map<CutFamily, std::size_t> tightened;
    for (int seed = 0; seed < 100; ++seed) {
        Random random(seed);
        const std::vector<Row> rows;
        const SeparationInput input(rig.separating, arbitrary_point(rig.formulation, random), rows,
                                    0);
        for (const CutFamily family : {CutFamily::comb, CutFamily::branch}) {
            CutCollector collector(rig.formulation, input.support);
            tighten_cuts(input, std::array{rig.cut(family, sets, 10)}, collector);
            tightened[family] += collector.cuts().size();
        }
    }
    CHECK(tightened[CutFamily::comb] > 0);
    CHECK(tightened[CutFamily::branch] == 0);
}

TEST_CASE("subtours and blossoms are found whenever enumeration finds one") {
    const LpRig rig(point_matrix(10, 1), false);
    const std::vector<Row> rows;
    std::array<int, 3> cases{};
    for (int seed = 0; seed < 300; ++seed) {
        CAPTURE(seed);
        Random random(seed);
        const SeparationInput input(rig.separating, fractional_point(rig.formulation, random), rows,
                                    0);
        const bool has_subtour = any_light_set(input.support, 2, total_weight);
        REQUIRE(found_by(*make_subtour_separator(), input).empty() != has_subtour);
        if (has_subtour) {
            ++cases[0];
            continue;
        }
        const bool has_blossom = any_light_set(input.support, 1, blossom_charge);
        REQUIRE(found_by(*make_exact_blossom_separator(), input).empty() != has_blossom);
        ++cases[has_blossom ? 1 : 2];
    }
    CHECK(std::ranges::min(cases) > 10);
}

TEST_CASE("a proposal that is no comb is refused") {
    const Problem problem = to_problem(point_matrix(9, 1));
    const Formulation formulation(problem, false);
    const SupportGraph nothing(9, {});
    const auto accepted = [&](const Comb& comb) {
        CutCollector collector(formulation, nothing);
        offer_comb(nothing, comb, collector);
        return !collector.cuts().empty();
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
        return std::make_shared<const Cut>(formulation, CutFamily::subtour,
                                           std::vector<VertexSet>{{0, vertex}}, 2);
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

    const auto violated = pool.scan(SupportGraph(40, {{0, 1, 1}, {0, 39, 1}, {1, 39, 0.5}}), 0.25);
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
    CHECK(twins.families(SupportGraph(16, {})).size() == 5);
    CHECK(twins.sides(SupportGraph(16, {})).size() == 10);
}

}  // namespace
}  // namespace bisectour::test
