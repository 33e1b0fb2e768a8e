// Each rule of the checker, on random arguments: what it lets pass holds for every tour.
#include "verify/lagrangian.hpp"
#include "verify/proving.hpp"

namespace bisectour::test {
namespace {

using namespace checker;

class Rules {
public:
    explicit Rules(int seed)
        : random(seed),
          on_arcs(seed % 2 == 0),
          matrix(on_arcs ? haul_matrix(4 + seed / 2 % 2, seed) : point_matrix(7, seed)),
          instance(to_instance(matrix)),
          graph(instance, {}, 0, on_arcs, {}),
          all(PossibleEdges(graph, everything, everything).list_all()) {
        const int n = graph.cities();
        for_each_order(n, [&](const std::vector<int>& order) {
            std::vector<Edge>& tour = tours.emplace_back();
            for (int i = 0; i < n; ++i) {
                const int entry = order[(i + 1) % n] + graph.entry_offset();
                tour.push_back(make_edge(std::min(order[i], entry), std::max(order[i], entry)));
            }
        });
    }

    VertexSet some(int of, int one_in) {
        VertexSet set;
        for (int v = 0; v < of; ++v) {
            if (random.below(one_in) == 0) set.push_back(v);
        }
        return set;
    }

    std::vector<int> shuffled(int count) {
        std::vector<int> vertices(graph.vertices());
        std::iota(vertices.begin(), vertices.end(), 0);
        random.shuffle(vertices);
        vertices.resize(count);
        return vertices;
    }

    /// A comb, in which a few vertices have changed sides.
    Inequality nearly_a_comb() {
        const std::vector<int> w = shuffled(6);
        std::vector<VertexSet> sets{{w[0], w[2], w[4]}, {w[0], w[1]}, {w[2], w[3]}, {w[4], w[5]}};
        for (VertexSet& set : sets) {
            for (const int v : some(graph.vertices(), 12)) {
                if (std::erase(set, v) == 0) set.push_back(v);
            }
            std::ranges::sort(set);
        }
        return comb(graph, sets, w);
    }

    Inequality any_local_cut() {
        std::vector<VertexSet> sets(1 + random.below(5));
        for (VertexSet& set : sets) set = some(graph.vertices(), 2);
        const int crossings = 2 * (static_cast<int>(sets.size()) + random.below(3));
        return local_cut(graph, sets, crossings, shuffled(2 + random.below(6)));
    }

    Inequality any_directed_cut() {
        std::vector<VertexSet> groups(2 + random.below(2));
        for (int city = 0; city < graph.cities(); ++city) {
            const std::size_t group = random.below(4);
            if (group < groups.size()) groups[group].push_back(city);
        }
        WeightTable weights{};
        for (auto& row : weights) {
            for (auto& weight : row) weight = static_cast<std::int16_t>(random.below(4));
        }
        return directed_local_cut(graph, all, groups, weights);
    }

    Inequality any_zero_half_cut(const std::vector<Inequality>& known) {
        std::vector<const Inequality*> rows;
        for (const int row : some(static_cast<int>(known.size()), 3)) rows.push_back(&known[row]);
        std::vector<std::pair<int, int>> multipliers;
        for (const int v : some(graph.vertices(), 2))
            multipliers.emplace_back(v, random.below(5) - 2);
        return zero_half_cut(graph, all, rows, multipliers);
    }

    [[nodiscard]] bool holds(const Inequality& row) const {
        return std::ranges::all_of(tours, [&](const std::vector<Edge>& tour) {
            std::int64_t sum = 0;
            for (const Edge edge : tour) {
                for (const VertexSet& set : row.sets)
                    sum += row.sign * std::ranges::count(set, edge.u) *
                           std::ranges::count(set, edge.v);
                for (const Term& term : row.terms) sum += term.edge == edge ? term.coefficient : 0;
            }
            return sum <= row.right_hand_side;
        });
    }

    [[nodiscard]] Cost length(const std::vector<Edge>& tour) const {
        Cost sum = 0;
        for (const Edge edge : tour) sum += matrix[edge.u][edge.v - graph.entry_offset()];
        return sum;
    }

    detail::Random random;
    bool on_arcs;
    Matrix matrix;
    Instance instance;
    TourGraph graph;
    Domain everything;
    EdgeList all;
    std::vector<std::vector<Edge>> tours;
};

bool belongs(const std::vector<Edge>& tour, const Domain& domain) {
    const auto in_tour = [&](Edge edge) { return std::ranges::count(tour, edge) > 0; };
    return !domain.empty && std::ranges::all_of(domain.used, in_tour) &&
           std::ranges::none_of(domain.banned, in_tour) &&
           std::ranges::all_of(
               tour, [&](Edge edge) { return !domain.live || domain.live->find(edge) >= 0; });
}

TEST_CASE("every row that the checker accepts holds for every tour") {
    std::array<int, 4> accepted{};
    for (int seed = 0; seed < repeats(30); ++seed) {
        CAPTURE(seed);
        Rules rules(seed);
        std::vector<Inequality> known;
        for (int trial = 0; trial < 40; ++trial) {
            try {
                const int kind = trial % 4;
                known.push_back(kind == 0   ? rules.nearly_a_comb()
                                : kind == 1 ? rules.any_local_cut()
                                : kind == 2 ? rules.any_directed_cut()
                                            : rules.any_zero_half_cut(known));
                ++accepted.at(kind);
            } catch (const Invalid&) {
                continue;
            }
            CAPTURE(trial);
            REQUIRE(rules.holds(known.back()));
        }
    }
    CAPTURE(accepted);
    CHECK(std::ranges::min(accepted) > 0);
}

TEST_CASE("no duals bound a node above a tour of it, and no fix loses a tour within its limit") {
    int fixed_edges = 0;
    for (int seed = 0; seed < repeats(200); ++seed) {
        CAPTURE(seed);
        Rules rules(seed);
        detail::Random& random = rules.random;
        MemoryBudget memory(1 << 20);
        Domain node;
        for (int depth = seed % 5; depth > 0; --depth) {
            const auto& edges = rules.all.edges();
            node = node.branch(edges[random.below(static_cast<int>(edges.size()))],
                               random.below(3) > 0);
        }
        const Inequality row = crossing_row(rules.graph, {{0, 1, 2}}, 2);
        const Cost best = optimum(rules.matrix).value();
        const int mean = static_cast<int>(best) / (2 * rules.graph.cities());
        Duals duals{{}, {{&row, random.below(mean) * dual_scale}}, seed % 7 == 0};
        for (int v = 0; v < rules.graph.vertices(); ++v)
            duals.prices.push_back((random.below(2 * mean) - (duals.ray ? mean : 0)) * dual_scale);
        const Lagrangian lagrangian(rules.graph, node, rules.everything, duals);
        const Cost limit = best + random.below(4 * mean);
        const Domain fixed = duals.ray ? node : lagrangian.fix(limit, memory);
        fixed_edges += fixed.live && fixed.live->edges().size() < rules.all.edges().size() ? 1 : 0;
        REQUIRE(std::ranges::all_of(rules.tours, [&](const std::vector<Edge>& tour) {
            const Cost length = rules.length(tour);
            return !belongs(tour, node) ||
                   (lagrangian.bound() <= length && (length > limit || belongs(tour, fixed)));
        }));
    }
    CHECK(fixed_edges > 0);
}

}  // namespace
}  // namespace bisectour::test
