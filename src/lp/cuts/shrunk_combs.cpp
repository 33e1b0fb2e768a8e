#include "lp/cuts/shrunk_combs.hpp"

#include "lp/cuts/block_combs.hpp"
#include "model/random.hpp"

#include <algorithm>
#include <array>

namespace bisectour::detail {
namespace {

/// Smaller stages find a few more combs, in much more time.
constexpr double share_per_stage = 0.5;
/// With fewer tight clusters than one in so many nodes, another stage would change too little.
constexpr int nodes_per_cluster = 20;

/// Two or three nodes whose union is tight. A pair repeats its second node.
using Cluster = std::array<int, 3>;

std::vector<Cluster> tight_clusters(const Graph& graph) {
    constexpr double heaviest = 2 + fuzz;
    std::vector<Cluster> clusters;
    std::vector<double> to_first(graph.size());
    for (int a = 0; a < graph.size(); ++a) {
        for (const auto& [b, via, x] : graph.neighbours(a)) to_first[b] = x;
        for (const auto& [b, via, x] : graph.neighbours(a)) {
            if (b < a) continue;
            const double pair = graph.border(a) + graph.border(b) - 2 * x;
            if (pair <= heaviest) {
                clusters.push_back({a, b, b});
                continue;
            }
            for (const auto& [c, onward, y] : graph.neighbours(b)) {
                if (c > b && pair + graph.border(c) - 2 * (y + to_first[c]) <= heaviest) {
                    clusters.push_back({a, b, c});
                }
            }
        }
        for (const auto& [b, via, x] : graph.neighbours(a)) to_first[b] = 0;
    }
    return clusters;
}

}  // namespace

void separate_shrunk_combs(const Graph& graph, std::uint64_t seed, const std::stop_token& stop,
                           Harvest& harvest) {
    Random random(seed);
    constexpr int fewest_nodes = 6;  // three teeth
    Graph shrunk = graph;
    while (shrunk.size() > fewest_nodes && !stop.stop_requested()) {
        std::vector<Cluster> clusters = tight_clusters(shrunk);
        if (std::ssize(clusters) * nodes_per_cluster < shrunk.size()) return;
        random.shuffle(clusters);
        clusters.resize(
            1 + static_cast<std::size_t>(share_per_stage * static_cast<double>(clusters.size())));
        Groups groups(shrunk.size());
        std::vector<bool> taken(shrunk.size());
        for (const auto& [a, b, c] : clusters) {
            if (taken[a] || taken[b] || taken[c]) continue;
            taken[a] = taken[b] = taken[c] = true;
            groups.join(a, b);
            groups.join(a, c);
        }
        shrunk = shrunk.shrink(groups);
        separate_block_combs(shrunk, harvest);
    }
}

}  // namespace bisectour::detail
