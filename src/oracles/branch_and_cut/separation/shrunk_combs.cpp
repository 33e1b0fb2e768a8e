// Block combs of shrunk graphs. Shrinking a tight set turns a large tooth into one edge (Padberg
// and Rinaldi, 1990). Which sets to shrink is not known, so they are shrunk in random order, a few
// at a time, with a search for combs after each stage.
#include "oracles/branch_and_cut/separation/block_combs.hpp"
#include "oracles/branch_and_cut/separation/separators.hpp"
#include "util/random.hpp"

#include <algorithm>
#include <array>

namespace bisectour::detail {
namespace {

/// With fewer tight clusters than one in so many nodes, another stage would change too little.
constexpr int nodes_per_cluster = 20;

/// Two or three nodes whose union is tight. A pair repeats its second node.
using Cluster = std::array<int, 3>;

std::vector<Cluster> tight_clusters(const SupportGraph& graph) {
    constexpr double heaviest = 2 + epsilon;
    std::vector<Cluster> clusters;
    std::vector<double> to_first(graph.size());
    for (int a = 0; a < graph.size(); ++a) {
        for (const auto& [b, via, x] : graph.neighbours(a)) to_first[b] = x;
        for (const auto& [b, via, x] : graph.neighbours(a)) {
            if (b < a) continue;
            const double pair = graph.boundary(a) + graph.boundary(b) - 2 * x;
            if (pair <= heaviest) {
                clusters.push_back({a, b, b});
                continue;
            }
            for (const auto& [c, onward, y] : graph.neighbours(b)) {
                if (c > b && pair + graph.boundary(c) - 2 * (y + to_first[c]) <= heaviest) {
                    clusters.push_back({a, b, c});
                }
            }
        }
        for (const auto& [b, via, x] : graph.neighbours(a)) to_first[b] = 0;
    }
    return clusters;
}

void separate_shrunk_combs(const SeparationInput& input, std::uint64_t seed, CutCollector& found) {
    Random random(seed);
    constexpr int fewest_nodes = 6;  // three teeth
    SupportGraph shrunk = input.paths;
    while (shrunk.size() > fewest_nodes && !input.stop.stop_requested()) {
        std::vector<Cluster> clusters = tight_clusters(shrunk);
        if (std::ssize(clusters) * nodes_per_cluster < shrunk.size()) return;
        random.shuffle(clusters);
        clusters.resize(1 + static_cast<std::size_t>(input.parameters.shrinking_share *
                                                     static_cast<double>(clusters.size())));
        UnionFind partition(shrunk.size());
        std::vector<bool> taken(shrunk.size());
        for (const auto& [a, b, c] : clusters) {
            if (taken[a] || taken[b] || taken[c]) continue;
            taken[a] = taken[b] = taken[c] = true;
            partition.join(a, b);
            partition.join(a, c);
        }
        shrunk = shrunk.shrink(partition);
        separate_block_combs(shrunk, input.parameters, found);
    }
}

class ShrunkCombSeparator final : public Separator {
public:
    ShrunkCombSeparator() : Separator("shrunk_comb_cuts", SeparationLevel::thorough) {}

    [[nodiscard]] bool lasts() const override { return true; }
    [[nodiscard]] int tasks(const SeparationInput& input) const override {
        return input.is_light ? 0 : input.parameters.shrinkings;
    }

    void separate(const SeparationInput& input, Task task, CutCollector& found) const override {
        separate_shrunk_combs(input, input.seed + task.number, found);
    }
};

}  // namespace

SeparatorPtr make_shrunk_comb_separator() { return std::make_unique<ShrunkCombSeparator>(); }

}  // namespace bisectour::detail
