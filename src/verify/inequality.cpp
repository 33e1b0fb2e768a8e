#include "verify/inequality.hpp"

#include <bit>
#include <limits>
#include <utility>

namespace bisectour::checker {
namespace {

using Weights = WeightTable::value_type;

bool holds(const VertexSet& set, int vertex) { return std::ranges::binary_search(set, vertex); }

/// The least weight of a path through `nodes` nodes, with a weight for its first node and for its
/// last (Held and Karp, 1962).
int lightest_path(int nodes, const WeightTable& weights, const Weights& ends) {
    // For each set and each node outside it: the lightest path through the set and on to the node.
    std::vector<Weights> arriving(std::size_t{1} << nodes);
    arriving[0] = ends;
    const auto all = static_cast<unsigned>(arriving.size() - 1);
    for (unsigned set = 1; set < all; ++set) {
        Weights least;
        least.fill(std::numeric_limits<std::int16_t>::max());
        for (unsigned rest = set; rest != 0; rest &= rest - 1) {
            const int last = std::countr_zero(rest);
            const std::int16_t so_far = arriving[set ^ (1U << last)][last];
#pragma GCC unroll 1  // Left as a loop, it becomes vector code.
            for (int next = 0; next < most_groups; ++next)
                least[next] =
                    std::min(least[next], static_cast<std::int16_t>(so_far + weights[last][next]));
        }
        arriving[set] = least;
    }
    int lightest = std::numeric_limits<int>::max();
    for (int last = 0; last < nodes; ++last)
        lightest = std::min(lightest, arriving[all ^ (1U << last)][last] + ends[last]);
    return lightest;
}

/// The most that a tour can gain by one more visit to `group`.
int gain_of_visit(const WeightTable& weights, int groups, int group) {
    int most = 0;
    for (int a = 0; a < groups; ++a) {
        for (int b = 0; b < groups && a != group; ++b) {
            if (b == group) continue;
            const int in = weights[a][group];
            const int out = weights[group][b];
            most = std::max(most, a == b ? std::max(in, out) : in + out - weights[a][b]);
        }
    }
    return most;
}

}  // namespace

std::size_t Inequality::bytes() const {
    std::size_t bytes = sizeof(Term) * terms.capacity();
    for (const VertexSet& set : sets) bytes += 2 * sizeof(VertexSet) + sizeof(int) * set.capacity();
    return bytes;
}

/// A tour crosses the border of S 2|S| − 2 (edges and links inside S) times.
Inequality crossing_row(const TourGraph& graph, std::vector<VertexSet> sets, int crossings,
                        int sign) {
    require(crossings % 2 == 0, "a count of crossings must be even");
    std::int64_t inside = -crossings / 2;
    for (const VertexSet& set : sets) {
        require(!set.empty() && std::ssize(set) < graph.vertices(),
                "a set is empty or has every vertex");
        inside += std::ssize(set);
        auto entry = std::ranges::lower_bound(set, graph.cities());
        for (auto exit = set.begin(); entry != set.end() && *exit < graph.cities(); ++exit) {
            while (entry != set.end() && *entry < *exit + graph.cities()) ++entry;
            if (entry != set.end() && *entry == *exit + graph.cities()) --inside;
        }
    }
    return {std::move(sets), sign, {}, sign * inside};
}

Inequality comb(const TourGraph& graph, std::vector<VertexSet> sets,
                std::span<const int> witnesses) {
    const int teeth = static_cast<int>(sets.size()) - 1;
    require(teeth >= 3 && teeth % 2 == 1, "a comb needs an odd number of teeth, at least three");
    require(std::ssize(witnesses) == 2 * teeth, "a comb needs two witnesses for each tooth");
    std::vector<std::uint8_t> is_witness(graph.vertices());
    for (const int vertex : witnesses)
        require(std::exchange(is_witness[vertex], 1) == 0, "a witness is there twice");
    const bool side = holds(sets[0], witnesses[0]);
    for (std::size_t i = 0; i + 1 < sets.size(); ++i) {
        const auto [a, b] = std::pair(witnesses[2 * i], witnesses[2 * i + 1]);
        require(holds(sets[0], a) == side && holds(sets[0], b) != side,
                "the handle does not part the first witness of each tooth from the second");
        const VertexSet& tooth = sets[i + 1];
        const auto count = std::ranges::count_if(tooth, [&](int v) { return is_witness[v] != 0; });
        require(
            holds(tooth, a) == holds(tooth, b) && count == (holds(tooth, a) ? 2 : 2 * teeth - 2),
            "a tooth does not part its two witnesses from the others");
    }
    return crossing_row(graph, std::move(sets), 3 * teeth + 1);
}

Inequality local_cut(const TourGraph& graph, std::vector<VertexSet> sets, int crossings,
                     std::span<const int> witnesses) {
    const int nodes = static_cast<int>(witnesses.size()) - 1;
    require(nodes >= 1 && nodes <= most_groups && std::ssize(sets) <= largest_weight,
            "a local cut needs 2 to 17 witnesses, and at most 1000 sets");
    WeightTable between{};
    Weights to_last{};
    for (const VertexSet& set : sets) {
        std::array<bool, most_groups + 1> inside{};
        for (int a = 0; a <= nodes; ++a) inside[a] = holds(set, witnesses[a]);
        for (int a = 0; a < nodes; ++a) {
            if (inside[a] != inside[nodes]) ++to_last[a];
            for (int b = 0; b < nodes; ++b) {
                if (inside[a] != inside[b]) ++between[a][b];
            }
        }
    }
    require(lightest_path(nodes, between, to_last) >= crossings,
            "a cycle through the witnesses has fewer crossings");
    return crossing_row(graph, std::move(sets), crossings);
}

Inequality directed_local_cut(const TourGraph& graph, const EdgeList& live,
                              std::span<const VertexSet> groups, const WeightTable& weights) {
    const auto count = static_cast<int>(groups.size());
    require(graph.on_arcs() && count >= 1, "a directed cut needs a graph of arcs, and a group");
    std::vector<int> group_of(graph.cities(), -1);
    WeightTable lifted = weights;
    WeightTable negated{};
    Inequality cut;
    for (int group = 0; group < count; ++group) {
        require(!groups[group].empty(), "a group is empty");
        for (const int city : groups[group])
            require(std::exchange(group_of[city], group) < 0, "two groups share a city");
        lifted[group][group] = static_cast<std::int16_t>(gain_of_visit(weights, count, group));
        cut.right_hand_side += lifted[group][group] * (std::ssize(groups[group]) - 1);
        for (int to = 0; to < count; ++to)
            negated[group][to] = static_cast<std::int16_t>(-weights[group][to]);
    }
    require(std::ranges::count(group_of, -1) > 0, "some city must be in no group");
    cut.right_hand_side -= lightest_path(count, negated, {});
    for (const Edge edge : live.edges()) {
        const auto [from, to] = std::pair(group_of[edge.u], group_of[edge.v - graph.cities()]);
        if (from >= 0 && to >= 0 && lifted[from][to] != 0)
            cut.terms.push_back({edge, lifted[from][to]});
    }
    return cut;
}

Inequality zero_half_cut(const TourGraph& graph, const EdgeList& live,
                         std::span<const Inequality* const> rows,
                         std::span<const std::pair<int, int>> multipliers) {
    std::vector<std::int64_t> sums(live.edges().size());
    std::vector<std::uint8_t> marks(graph.vertices());
    std::vector<std::int64_t> times(graph.vertices());
    Inequality cut;
    for (const Inequality* row : rows) {
        graph.heed_stop();
        row->add_to<std::int64_t>(sums, 1, live, marks);
        cut.right_hand_side += row->right_hand_side;
    }
    for (const auto& [vertex, multiplier] : multipliers) {
        times[vertex] += multiplier;
        cut.right_hand_side += std::int64_t{multiplier} * graph.degree();
    }
    cut.right_hand_side >>= 1;  // A shift rounds down.
    require(std::abs(cut.right_hand_side) <= largest_coefficient * largest_coefficient,
            "a right-hand side is beyond 2^40");
    for (std::size_t i = 0; i < sums.size(); ++i) {
        const Edge edge = live.edges()[i];
        const std::int64_t half = (sums[i] + times[edge.u] + times[edge.v]) >> 1;
        if (half == 0) continue;
        require(std::abs(half) <= largest_coefficient, "a coefficient is beyond 2^20");
        cut.terms.push_back({edge, static_cast<std::int32_t>(half)});
    }
    cut.terms.shrink_to_fit();
    return cut;
}

}  // namespace bisectour::checker
