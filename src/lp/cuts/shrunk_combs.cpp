#include "lp/cuts/shrunk_combs.hpp"

#include "lp/cuts/block_combs.hpp"
#include "lp/cuts/blossoms.hpp"
#include "lp/cuts/grown_combs.hpp"
#include "lp/knob.hpp"

#include <algorithm>
#include <array>

namespace bisectour::detail {
namespace {

/// Two or three nodes whose union has a light border. A pair repeats its second node.
using Cluster = std::array<int, 3>;

std::vector<Cluster> light_clusters(const Graph& graph, double heaviest) {
    std::vector<Cluster> clusters;
    std::vector<double> to_first(graph.size());
    for (int a = 0; a < graph.size(); ++a) {
        for (const auto& [b, strand_number, x] : graph.neighbours(a)) to_first[b] = x;
        for (const auto& [b, strand_number, x] : graph.neighbours(a)) {
            if (b < a) continue;
            const double pair = graph.border(a) + graph.border(b) - 2 * x;
            if (pair <= heaviest) {
                clusters.push_back({a, b, b});
                continue;
            }
            for (const auto& [c, strand_number, y] : graph.neighbours(b)) {
                if (c > b && pair + graph.border(c) - 2 * (y + to_first[c]) <= heaviest) {
                    clusters.push_back({a, b, c});
                }
            }
        }
        for (const auto& [b, strand_number, x] : graph.neighbours(a)) to_first[b] = 0;
    }
    return clusters;
}

}  // namespace

void separate_shrunk_combs(const Graph& graph, Random& random, const std::stop_token& stop,
                           Harvest& harvest) {
    const double share = KNOB("share", 0.4);
    constexpr int fewest_nodes = 6;  // three teeth
    Graph shrunk = graph;
    while (shrunk.size() > fewest_nodes && !stop.stop_requested()) {
        std::vector<Cluster> clusters = light_clusters(shrunk, 2 + fuzz);
        if (std::ssize(clusters) * KNOB("fewclusters", 20) < shrunk.size()) return;
        random.shuffle(clusters);
        clusters.resize(1 + static_cast<std::size_t>(share * static_cast<double>(clusters.size())));
        Groups groups(shrunk.size());
        std::vector<bool> taken(shrunk.size());
        for (const auto& [a, b, c] : clusters) {
            if (taken[a] || taken[b] || taken[c]) continue;
            taken[a] = taken[b] = taken[c] = true;
            groups.join(a, b);
            groups.join(a, c);
        }
        shrunk = shrunk.shrink(groups);
        if (KNOB("shrunkquick", 1) > 0) separate_blossoms_quickly(shrunk, harvest);
        separate_block_combs(shrunk, harvest);
        if (random.unit() < KNOB("shrunkgrow", 0)) separate_grown_combs(shrunk, stop, harvest);
    }
}

}  // namespace bisectour::detail
