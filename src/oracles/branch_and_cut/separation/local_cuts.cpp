// Separates local cuts (Applegate, Bixby, Chvátal and Cook, 2006), on edges and on arcs. They
// follow no template: the solution is shrunk, and each of many small neighbourhoods is searched for
// any inequality that it violates. Where few are found, the neighbourhoods grow.
#include "oracles/branch_and_cut/separation/neighbourhood.hpp"
#include "oracles/branch_and_cut/separation/path_cover.hpp"
#include "oracles/branch_and_cut/separation/separators.hpp"
#include "util/random.hpp"

#include <algorithm>
#include <cmath>

namespace bisectour::detail {
namespace {

/// A node for each path of value 1. On edges a path keeps one of them, which tells its ends apart.
SupportGraph shrink_paths(const SeparationInput& input) {
    if (!input.formulation.on_arcs()) return shorten_paths(input.support);
    UnionFind partition(input.support.size());
    for (int city = 0; city < input.formulation.cities(); ++city) {
        partition.join(city, input.formulation.entry(city));
    }
    for (const SupportEdge& edge : input.support.edges()) {
        if (edge.x > 1 - epsilon) partition.join(edge.a, edge.b);
    }
    return input.support.shrink(partition);
}

/// Merges half of the pairs of nodes that form a tight set, so that a neighbourhood reaches
/// further.
SupportGraph shrink_tight_pairs(const SupportGraph& graph, Random& random) {
    UnionFind partition(graph.size());
    std::vector<std::uint8_t> merged(graph.size());
    std::vector<SupportEdge> edges = graph.edges();
    random.shuffle(edges);
    for (const auto& [a, b, x] : edges) {
        if (x < 1 - epsilon || merged[a] != 0 || merged[b] != 0 || random.below(2) == 0) continue;
        merged[a] = merged[b] = 1;
        partition.join(a, b);
    }
    return graph.shrink(partition);
}

/// At most `size` nodes around a random one, nearly breadth first.
std::vector<int> random_neighbourhood(const SupportGraph& graph, int size, Random& random) {
    std::vector<int> nodes{random.below(graph.size())};
    for (std::size_t next = 0; next < nodes.size() && std::ssize(nodes) < size; ++next) {
        if (next + 1 < nodes.size() && random.below(2) == 0)
            std::swap(nodes[next], nodes[next + 1]);
        for (const Neighbour& neighbour : graph.neighbours(nodes[next])) {
            if (std::ssize(nodes) < size && std::ranges::count(nodes, neighbour.node) == 0) {
                nodes.push_back(neighbour.node);
            }
        }
    }
    return nodes;
}

void search_neighbourhoods(const SeparationInput& input, SupportGraph graph, int size,
                           Random& random, CutCollector& found) {
    for (int left = random.below(input.parameters.local_cut_shrinkings + 1); left > 0; --left) {
        graph = shrink_tight_pairs(graph, random);
    }
    size = std::min({size, most_cover_nodes, graph.size() - 1});
    if (size < 3) return;
    NeighbourhoodSearch search(input, graph);
    const double count = input.parameters.neighbourhoods_per_node * graph.size();
    for (int i = 0; i < count && !input.stop.stop_requested(); ++i) {
        search.separate(random_neighbourhood(graph, size, random), found);
    }
}

class LocalCutSeparator final : public Separator {
public:
    LocalCutSeparator() : Separator("local_cuts", SeparationLevel::general) {}

    [[nodiscard]] bool lasts() const override { return true; }
    [[nodiscard]] int tasks(const SeparationInput& input) const override {
        if (input.live == nullptr) return 0;
        const Parameters& parameters = input.parameters;
        const int least = input.formulation.on_arcs() ? parameters.local_cut_tasks_on_arcs
                                                      : parameters.local_cut_tasks;
        return least == 0 ? 0
                          : std::max(least, std::min(input.threads / 2,
                                                     parameters.widest_local_cut_tasks));
    }

    void separate(const SeparationInput& input, Task task, CutCollector& found) const override {
        const Parameters& parameters = input.parameters;
        Random random(input.seed + task.number);
        const SupportGraph paths = shrink_paths(input);
        // On arcs, {0, ½}-cuts are a better use of the time than larger neighbourhoods.
        const int largest = input.formulation.on_arcs() ? parameters.least_neighbourhood
                                                        : parameters.largest_neighbourhood;
        for (int size = parameters.least_neighbourhood; size <= largest && found.cuts().size() < 2;
             size += 2) {
            search_neighbourhoods(input, paths, size, random, found);
        }
    }
};

}  // namespace

SeparatorPtr make_local_cut_separator() { return std::make_unique<LocalCutSeparator>(); }

}  // namespace bisectour::detail
