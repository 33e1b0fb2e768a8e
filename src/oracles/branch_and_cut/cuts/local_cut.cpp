#include "oracles/branch_and_cut/cuts/local_cut.hpp"

#include "util/assertion.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace bisectour::detail {
namespace {

/// The most that a visit to `group` gains over a shortcut. A visit between two visits to the same
/// group needs no case of its own: the shortcut joins those two, which wins back that group's
/// weight, and each group's weight is at least that of any of its arcs.
int weight_inside(const SmallWeights& weights, int group) {
    const auto& arcs = weights.arcs;
    int most = 0;
    for (int from = 0; from < weights.nodes; ++from) {
        if (from == group) continue;
        most = std::max({most, int{arcs[from][group]}, int{arcs[group][from]}});
        for (int to = 0; to < weights.nodes; ++to) {
            if (to == group || to == from) continue;
            most = std::max(most, arcs[from][group] + arcs[group][to] - arcs[from][to]);
        }
    }
    return most;
}

/// Whether no group is empty, no two share a city, and some city is in none.
bool has_proper_groups(const Formulation& formulation, const LocalWeights& local) {
    BISECTOUR_REQUIRE(std::ssize(local.groups) == local.weights.nodes && local.weights.nodes > 0);
    std::vector<std::uint8_t> taken(formulation.cities());
    for (const VertexSet& group : local.groups) {
        if (group.empty()) return false;
        for (const Vertex city : group) {
            if (std::exchange(taken[city], 1) != 0) return false;
        }
    }
    return std::ranges::count(taken, 0) > 0;
}

/// One city of each group, and one of no group.
DerivationPtr representatives_of(const LocalWeights& local) {
    VertexSet all;
    VertexSet chosen;
    for (const VertexSet& group : local.groups) {
        all.insert(all.end(), group.begin(), group.end());
        chosen.push_back(group.front());
    }
    std::ranges::sort(all);
    Vertex outside = 0;
    while (outside < all.size() && all[outside] == outside) ++outside;
    chosen.push_back(outside);
    return std::make_shared<const Derivation>(Derivation{Representatives{std::move(chosen)}});
}

using NodeBits = unsigned;

/// The largest clique that adds some of `candidates` to `clique`, or else `best`.
NodeBits largest_clique(const std::vector<NodeBits>& neighbours, NodeBits clique,
                        NodeBits candidates, NodeBits best) {
    if (std::popcount(clique) > std::popcount(best)) best = clique;
    while (std::popcount(clique | candidates) > std::popcount(best)) {
        const NodeBits next = candidates & -candidates;
        candidates ^= next;
        best = largest_clique(neighbours, clique | next,
                              candidates & neighbours[std::countr_zero(next)], best);
    }
    return best;
}

NodeBits largest_clique(const SmallWeights& weights) {
    std::vector<NodeBits> neighbours(weights.nodes);
    for (int from = 0; from < weights.nodes; ++from) {
        for (int to = 0; to < weights.nodes; ++to) {
            if (weights.arcs[from][to] != 0) neighbours[from] |= NodeBits{1} << to;
        }
    }
    return largest_clique(neighbours, 0, (NodeBits{1} << weights.nodes) - 1, 0);
}

}  // namespace

CutPtr undirected_local_cut(const Formulation& formulation, const LocalWeights& local,
                            HeaviestPaths& paths) {
    BISECTOUR_REQUIRE(!formulation.on_arcs() && local.weights == local.weights.transposed());
    if (!has_proper_groups(formulation, local)) return nullptr;
    paths.solve(local.weights);
    // A tour crosses the boundary of k groups 2k times, less two for each edge between them.
    int crossings = -2 * paths.heaviest();
    std::vector<VertexSet> sets;
    SmallWeights left = local.weights;
    for (NodeBits clique = largest_clique(left); std::popcount(clique) > 1;
         clique = largest_clique(left)) {
        VertexSet& set = sets.emplace_back();
        for (NodeBits rest = clique; rest != 0; rest &= rest - 1) {
            const int group = std::countr_zero(rest);
            set.insert(set.end(), local.groups[group].begin(), local.groups[group].end());
            crossings += 2;
            for (NodeBits others = clique ^ (rest & -rest); others != 0; others &= others - 1) {
                --left.arcs[group][std::countr_zero(others)];
            }
        }
    }
    if (sets.empty()) return nullptr;
    return std::make_shared<const Cut>(formulation, CutFamily::local, std::move(sets), crossings,
                                       representatives_of(local));
}

CutPtr directed_local_cut(const Formulation& formulation, const LiveGraph& live,
                          const LocalWeights& local, HeaviestPaths& paths) {
    BISECTOUR_REQUIRE(formulation.on_arcs());
    if (!has_proper_groups(formulation, local)) return nullptr;
    paths.solve(local.weights);
    int right_hand_side = paths.heaviest();
    SmallWeights weights = local.weights;
    constexpr int outside = -1;
    std::vector<int> group_of(formulation.cities(), outside);
    VertexSet cities;
    for (int group = 0; group < weights.nodes; ++group) {
        const int inside = weight_inside(local.weights, group);
        weights.arcs[group][group] = static_cast<std::uint8_t>(inside);
        right_hand_side += inside * (static_cast<int>(local.groups[group].size()) - 1);
        for (const Vertex city : local.groups[group]) {
            group_of[city] = group;
            cities.push_back(city);
        }
    }

    std::ranges::sort(cities);
    std::vector<Term> terms;
    for (const Vertex city : cities) {
        for (int number = live.first(city); number < live.first(city + 1); ++number) {
            const Edge edge = live.edges()[number];
            const int to = group_of[formulation.arc(edge).to];
            if (to == outside || weights.arcs[group_of[city]][to] == 0) continue;
            terms.push_back({edge, weights.arcs[group_of[city]][to]});
        }
    }
    return std::make_shared<const Cut>(CutFamily::local, live.scope(), std::move(terms),
                                       right_hand_side,
                                       std::make_shared<const Derivation>(Derivation{local}));
}

}  // namespace bisectour::detail
