// Combs whose handles and teeth are whole clusters of cities. Within a cluster the solution has so
// many equally good forms that cuts there gain little, and hide those between clusters.
#include "oracles/branch_and_cut/separation/block_combs.hpp"
#include "oracles/branch_and_cut/separation/blossoms.hpp"
#include "oracles/branch_and_cut/separation/separators.hpp"
#include "util/random.hpp"

#include <algorithm>
#include <cmath>

namespace bisectour::detail {
namespace {

/// Single linkage: joins the ends of the cheapest edges until `clusters` are left.
void join_cheap_edges(const SeparationInput& input, int clusters, UnionFind& partition) {
    std::vector<std::pair<Cost, Edge>> edges;
    for (const SupportEdge& edge : input.support.edges()) {
        edges.emplace_back(input.formulation.cost(edge.edge()), edge.edge());
    }
    std::ranges::sort(edges);
    int left = input.formulation.cities();
    for (const auto& [cost, edge] : edges) {
        if (left <= clusters) return;
        left -= partition.join(edge.u, edge.v) ? 1 : 0;
    }
}

class ClusterCombSeparator final : public Separator {
public:
    ClusterCombSeparator() : Separator("cluster_comb_cuts", SeparationLevel::thorough) {}

    [[nodiscard]] bool lasts() const override { return true; }
    [[nodiscard]] int tasks(const SeparationInput& input) const override {
        const bool pays = !input.formulation.on_arcs() &&
                          input.formulation.cities() >= input.parameters.clustering_cities;
        return pays ? input.parameters.clusterings : 0;
    }

    void separate(const SeparationInput& input, Task task, CutCollector& found) const override {
        Random random(input.seed + task.number);
        UnionFind partition(input.support.size());
        const Parameters& parameters = input.parameters;
        constexpr double fewest = 8;
        const double most =
            std::max(fewest, parameters.clusters_per_city * input.formulation.cities());
        join_cheap_edges(input, static_cast<int>(fewest * std::pow(most / fewest, random.unit())),
                         partition);
        const SupportGraph shrunk = shorten_paths(input.support.shrink(partition));
        CutCollector all(input.formulation, input.support);
        separate_block_combs(shrunk, parameters, all);
        separate_blossoms_exactly(shrunk, input, all);
        std::vector<ViolatedCut> cuts = std::move(all).cuts();
        std::ranges::stable_sort(cuts, std::greater(), &ViolatedCut::violation);
        cuts.resize(std::min<std::size_t>(cuts.size(), parameters.combs_per_clustering));
        for (ViolatedCut& cut : cuts) {
            cut.of_clusters = true;
            found.add(std::move(cut));
        }
    }
};

}  // namespace

SeparatorPtr make_cluster_comb_separator() { return std::make_unique<ClusterCombSeparator>(); }

}  // namespace bisectour::detail
