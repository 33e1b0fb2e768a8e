// {0, ½}-cuts and local cuts against all tours: the few lines that make them valid, on any input,
// and then their separators on the solutions of real programs.
#include "oracles/branch_and_cut/cuts/local_cut.hpp"
#include "oracles/branch_and_cut/cuts/zero_half_cut.hpp"
#include "oracles/branch_and_cut/lp_rig.hpp"
#include "oracles/branch_and_cut/separation/lifting.hpp"
#include "oracles/branch_and_cut/separation/odd_circuits.hpp"
#include "oracles/branch_and_cut/separation/path_cover.hpp"
#include "oracles/branch_and_cut/separation/separators.hpp"
#include "oracles/branch_and_cut/tours.hpp"
#include "support/catch.hpp"
#include "support/solving.hpp"
#include "util/random.hpp"

#include <map>
#include <numeric>

namespace bisectour::test {
namespace {

using namespace detail;

SmallWeights random_weights(int nodes, bool directed, Random& random) {
    const int most = std::array{1, 2, 4, SmallWeights::most_weight}[random.below(4)];
    SmallWeights weights{nodes, {}};
    for (int arc = 0; arc < nodes * nodes; ++arc) {
        if (arc / nodes == arc % nodes || random.below(2) == 0) continue;
        weights.set(arc / nodes, arc % nodes, random.below(most + 1), directed);
    }
    return weights;
}

int heaviest_by_enumeration(const SmallWeights& weights) {
    std::vector<int> order(weights.nodes);
    std::iota(order.begin(), order.end(), 0);
    int heaviest = 0;
    do {
        int weight = 0;
        for (int i = 1; i < weights.nodes; ++i) weight += weights.arcs[order[i - 1]][order[i]];
        heaviest = std::max(heaviest, weight);
    } while (std::ranges::next_permutation(order).found);
    return heaviest;
}

/// Each edge with a chance of three in four.
std::vector<Edge> most_edges(const LpRig& rig, Random& random) {
    std::vector<Edge> edges;
    for (const Arc arc : rig.all_arcs()) {
        if (!rig.formulation.on_arcs() && arc.from > arc.to) continue;
        if (random.below(4) != 0) edges.push_back(rig.formulation.edge(arc));
    }
    return edges;
}

/// The edges to each city's four nearest, which leave few enough tours to list.
std::vector<Edge> near_edges(const LpRig& rig) {
    std::vector<Arc> arcs = rig.all_arcs();
    std::ranges::stable_sort(arcs, {}, [&](Arc arc) { return rig.problem.cost(arc.from, arc.to); });
    std::vector<int> taken(rig.problem.size());
    std::erase_if(arcs, [&](Arc arc) { return ++taken[arc.from] > 4; });
    return edges_of(root_subproblem(rig.formulation, arcs, {}).columns);
}

void extend_tours(const Formulation& formulation, const EdgeNumbering& allowed, EdgeTour& path,
                  int last, unsigned visited, std::vector<EdgeTour>& tours) {
    const int n = formulation.cities();
    if (std::ssize(path.edges) == n) return tours.push_back(path);
    for (int next = 0; next < n; ++next) {
        const bool fits =
            std::ssize(path.edges) == n - 1 ? next == 0 : ((visited >> next) & 1U) == 0;
        const Edge edge = formulation.edge({last, next});
        if (!fits || allowed.find(edge) == EdgeNumbering::absent) continue;
        path.edges.push_back(edge);
        path.length += formulation.cost(edge);
        extend_tours(formulation, allowed, path, next, visited | 1U << next, tours);
        path.length -= formulation.cost(edge);
        path.edges.pop_back();
    }
}

std::vector<EdgeTour> tours_within(const Formulation& formulation, const std::vector<Edge>& edges) {
    std::vector<EdgeTour> tours;
    EdgeTour path;
    extend_tours(formulation, EdgeNumbering(edges), path, 0, 1, tours);
    return tours;
}

VertexSet random_set(const Formulation& formulation, Random& random) {
    VertexSet set{0};
    for (int vertex = 2; vertex < formulation.vertices(); ++vertex) {
        if (random.below(2) == 0) set.push_back(static_cast<Vertex>(vertex));
    }
    return set;
}

TEST_CASE("the heaviest path is that of enumeration, and fits a byte at the greatest size") {
    HeaviestPaths paths;
    for (int seed = 0; seed < repeats(200); ++seed) {
        Random random(seed);
        const SmallWeights weights = random_weights(1 + seed % 7, seed % 2 == 0, random);
        paths.solve(weights);
        CAPTURE(seed);
        REQUIRE(paths.heaviest() == heaviest_by_enumeration(weights));
    }
    SmallWeights full{SmallWeights::most_nodes, {}};
    for (auto& line : full.arcs) line.fill(SmallWeights::most_weight);
    paths.solve(full);
    CHECK(paths.heaviest() == 15 * 15);
}

TEST_CASE("lifting keeps the heaviest path, and leaves no weight that could be greater") {
    for (int seed = 0; seed < repeats(60); ++seed) {
        Random random(seed);
        const bool directed = seed % 2 == 0;
        const int nodes = 3 + seed % 4;
        const SmallWeights weights = random_weights(nodes, directed, random);
        const int heaviest = heaviest_by_enumeration(weights);
        Lifting lifting(directed);
        lifting.start(weights);
        for (int from = 0; from < nodes; ++from) lifting.lift(from, (1U << nodes) - 1);
        CAPTURE(seed);
        REQUIRE(heaviest_by_enumeration(lifting.weights()) == heaviest);
        for (int arc = 0; arc < nodes * nodes; ++arc) {
            SmallWeights raised = lifting.weights();
            const int weight = raised.arcs[arc / nodes][arc % nodes];
            if (arc / nodes == arc % nodes || weight == SmallWeights::most_weight) continue;
            raised.set(arc / nodes, arc % nodes, weight + 1, directed);
            REQUIRE(heaviest_by_enumeration(raised) > heaviest);
        }
    }
}

TEST_CASE("any weights on any groups give a local cut that holds for every tour") {
    HeaviestPaths paths;
    int made = 0;
    for (int seed = 0; seed < repeats(150); ++seed) {
        Random random(seed);
        const bool directed = seed % 2 == 0;
        const LpRig rig(point_matrix(5 + seed % 4, 1), directed);
        const int groups = 2 + random.below(4);
        LocalWeights local{std::vector<VertexSet>(groups),
                           random_weights(groups, directed, random)};
        int outside = 0;
        for (int city = 0; city < rig.problem.size(); ++city) {
            const int group = city < groups ? city : random.below(groups + 2);
            outside += group >= groups ? 1 : 0;
            if (group < groups) local.groups[group].push_back(static_cast<Vertex>(city));
        }
        const LiveGraph live(rig.formulation, most_edges(rig, random), CutScope::subtree);
        const CutPtr cut = directed ? directed_local_cut(rig.formulation, live, local, paths)
                                    : undirected_local_cut(rig.formulation, local, paths);
        CAPTURE(seed);
        if (outside == 0) REQUIRE(!cut);
        if (!cut) continue;
        ++made;
        REQUIRE(cut->may_be_tightened() == !directed);
        REQUIRE(CutCheck(rig.formulation, *cut).holds_for(all_tours(rig.formulation)));
    }
    CHECK(made >= repeats(150) / 3);
}

TEST_CASE("groups that are empty or share a city give no local cut") {
    Random random(1);
    const LpRig rig(point_matrix(6, 1), true);
    const LiveGraph live(rig.formulation, most_edges(rig, random), CutScope::subtree);
    SmallWeights weights{2, {}};
    weights.set(0, 1, 1, false);
    HeaviestPaths paths;
    CHECK(directed_local_cut(rig.formulation, live, {{{0, 1}, {2}}, weights}, paths));
    CHECK_FALSE(directed_local_cut(rig.formulation, live, {{{0, 1}, {}}, weights}, paths));
    CHECK_FALSE(directed_local_cut(rig.formulation, live, {{{0, 1}, {1}}, weights}, paths));
}

TEST_CASE("any sum gives a {0, 1/2}-cut that holds for the tours of its scope") {
    int with_tours = 0;
    for (int seed = 0; seed < repeats(120); ++seed) {
        Random random(seed);
        const LpRig rig(point_matrix(5 + seed % 3, 1), seed % 2 == 0);
        const LiveGraph live(rig.formulation, most_edges(rig, random), CutScope::subtree);
        std::vector<EdgeTour> tours = tours_within(rig.formulation, live.edges());
        std::vector<CutPtr> cuts{rig.cut(CutFamily::branch, {random_set(rig.formulation, random)},
                                         std::array{4, -2, -4}[random.below(3)])};
        std::erase_if(tours, [&](const EdgeTour& tour) {
            return !CutCheck(rig.formulation, *cuts[0]).crossed_enough(tour);
        });
        with_tours += tours.empty() ? 0 : 1;
        for (int rank = 0; rank < 20; ++rank) {
            cuts.push_back(rig.cut(CutFamily::subtour, {random_set(rig.formulation, random)}, 2));
            ZeroHalfSum sum;
            for (int vertex = 0; vertex < rig.formulation.vertices(); ++vertex) {
                sum.multipliers.emplace_back(vertex, random.below(5) - 2);
            }
            while (random.below(4) != 0) {
                sum.cuts.push_back(cuts[random.below(static_cast<int>(cuts.size()))]);
            }
            cuts.push_back(zero_half_cut(rig.formulation, live, sum));
            CAPTURE(seed, rank);
            REQUIRE(cuts.back());
            REQUIRE_FALSE(cuts.back()->may_be_pooled());
            REQUIRE(CutCheck(rig.formulation, *cuts.back()).holds_for(tours));
        }
    }
    CHECK(with_tours >= repeats(120) / 2);
}

TEST_CASE("a {0, 1/2}-cut whose numbers would be too large is not made") {
    Random random(1);
    const LpRig rig(point_matrix(6, 1), false);
    const LiveGraph live(rig.formulation, most_edges(rig, random), CutScope::better_tours);
    CHECK(zero_half_cut(rig.formulation, live, {{}, {{0, 2 * largest_coefficient}}}));
    CHECK_FALSE(zero_half_cut(rig.formulation, live, {{}, {{0, 2 * largest_coefficient + 2}}}));
}

TEST_CASE("odd circuits add up to zero, are odd, and are as light as was asked") {
    int found = 0;
    for (int seed = 0; seed < repeats(30); ++seed) {
        Random random(seed);
        const int dimension = 5 + 7 * seed % 150;
        std::vector<ParityVector> vectors(2 * static_cast<std::size_t>(dimension));
        for (ParityVector& vector : vectors) {
            const int first = random.below(dimension - 3);
            vector = {{first, first + 1 + random.below(3)},
                      random.below(2) == 0,
                      random.below(3) * 0.3 * random.unit()};
        }
        for (const auto& circuit : light_odd_circuits(vectors, dimension, {1, 50})) {
            std::vector<int> sum(dimension);
            int odd = 0;
            double weight = 0;
            for (const int position : circuit) {
                for (const int place : vectors[position].ones) sum[place] ^= 1;
                odd ^= vectors[position].odd ? 1 : 0;
                weight += vectors[position].weight;
            }
            CAPTURE(seed);
            REQUIRE(sum == std::vector<int>(dimension));
            REQUIRE(odd == 1);
            REQUIRE(weight < 1 + 1e-9);
            ++found;
        }
    }
    CHECK(found > repeats(30));
}

TEST_CASE("a half triangle with three teeth is no mixture of paths, and with two it is") {
    std::vector<SupportEdge> edges{{0, 1, 0.5}, {1, 2, 0.5}, {0, 2, 0.5}, {0, 3, 1}, {1, 4, 1}};
    CHECK(separating_weights(edges, false).empty());
    edges.push_back({2, 5, 1});
    const std::vector<double> weights = separating_weights(edges, false);
    REQUIRE(weights.size() == 6);
    for (const double weight : weights) CHECK(weight == Approx(0.25));
}

/// Some of the edges of `rig`, with a fixed edge and a branch on a set now and then.
Subproblem below_branches(const LpRig& rig, Random& random) {
    Subproblem subproblem = root_subproblem(rig.formulation, rig.all_arcs(), {});
    std::vector<Edge> live = edges_of(subproblem.columns);
    if (random.below(3) == 0) live = most_edges(rig, random);
    if (rig.problem.size() > 7) live = near_edges(rig);
    std::erase_if(subproblem.columns,
                  [&](const Column& column) { return std::ranges::count(live, column.edge) == 0; });
    if (!live.empty() && random.below(3) == 0) {
        (random.below(2) == 0 ? subproblem.used : subproblem.banned)
            .push_back(live[random.below(static_cast<int>(live.size()))]);
    }
    if (random.below(3) == 0) {
        subproblem.rows.push_back({rig.cut(CutFamily::branch, {random_set(rig.formulation, random)},
                                           std::array{4, 6, -4, -6}[random.below(4)])});
    }
    subproblem.live = std::make_shared<const std::vector<Edge>>(live);
    return subproblem;
}

/// Cuts with one separator and subtours alone. Checks each cut, and each bound that they prove.
int cut_and_check(LpRig& rig, const Separator& separator, Random& random) {
    const Subproblem subproblem = below_branches(rig, random);
    std::vector<EdgeTour> tours = tours_within(rig.formulation, *subproblem.live);
    std::erase_if(tours,
                  [&](const EdgeTour& tour) { return !obeys(rig.formulation, subproblem, tour); });
    if (tours.empty()) return 0;
    const Cost shortest = std::ranges::min(tours, {}, &EdgeTour::length).length;
    Relaxation relaxation(rig.lp, subproblem);
    const LiveGraph live(rig.formulation, relaxation.domain().possible_edges(), CutScope::subtree);
    int found = 0;
    for (std::vector<ViolatedCut> cuts(1); !cuts.empty() && found < 30; relaxation.add_cuts(cuts)) {
        REQUIRE(relaxation.solve(std::nullopt) == LpSolution::Outcome::optimal);
        const Fixed bound = relaxation.pricer({}).price_edges().value().bound;
        REQUIRE(rig.offsets.shortest_from(bound) <= shortest);
        if (shortest < 1'000'000) {
            const double proved_gap = static_cast<double>(shortest * fixed_one - bound) / 0x1p24;
            REQUIRE(proved_gap == Approx(relaxation.distance_to(shortest)).margin(0.01));
        }
        SeparationInput input(rig.separating, relaxation.support(), relaxation.subproblem().rows,
                              random.next());
        input.columns = edges_of(relaxation.subproblem().columns);
        input.live = &live;
        input.cuts_are_scarce = true;
        constexpr LevelRange subtours{SeparationLevel::subtours, SeparationLevel::subtours};
        cuts = rig.separation.run(input, subtours, {}, rig.arena);
        if (!cuts.empty()) continue;
        CutCollector collector(rig.formulation, input.support);
        separator.separate(input, {0, subtours}, collector);
        cuts = collector.cuts();
        for (const ViolatedCut& violated : cuts) {
            REQUIRE(CutCheck(rig.formulation, *violated.cut).holds_for(tours));
            ++found;
        }
    }
    return found;
}

TEST_CASE("general cuts hold below branches, with twins and missing arcs, and are priced exactly") {
    const bool local = GENERATE(false, true);
    const SeparatorPtr separator = local ? make_local_cut_separator() : make_zero_half_separator();
    std::map<bool, int> found_on_arcs;
    for (int seed = 0; seed < 60 + repeats(120); ++seed) {
        Random random(seed);
        const int n = 6 + random.below(5);
        Matrix matrix = seed % 4 == 3 ? random_matrix(n, seed) : prism_matrix(n, seed);
        if (seed % 5 == 4) {
            matrix.back() = matrix.front();
            for (auto& row : matrix) row.back() = row.front();
            matrix.back().front() = matrix.front().back() = matrix[0][1];
        }
        LpRig rig(matrix, false);
        rig.parameters.local_cut_shrinkings = seed % 2;
        rig.parameters.neighbourhoods_per_node = 2;
        CAPTURE(local, seed);
        found_on_arcs[rig.formulation.on_arcs()] += cut_and_check(rig, *separator, random);
    }
    CAPTURE(local);
    CHECK(found_on_arcs[false] > 0);
    CHECK(found_on_arcs[true] > 0);
}

}  // namespace
}  // namespace bisectour::test
