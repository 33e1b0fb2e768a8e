#include "oracles/branch_and_cut/relaxation/reduced_cost_fixing.hpp"

#include <algorithm>

namespace bisectour::detail {
namespace {

std::vector<Edge> edges_of(const std::vector<PricedEdge>& priced) {
    std::vector<Edge> edges(priced.size());
    std::ranges::transform(priced, edges.begin(), &PricedEdge::edge);
    return edges;
}

/// Keeps the basis, and makes the rest of the core the used and the `promising` edges.
void rebuild_core(Subproblem& subproblem, const std::vector<Edge>& promising) {
    std::vector<Column>& columns = subproblem.columns;
    std::erase_if(columns,
                  [](const Column& column) { return column.status == BasisStatus::at_lower; });
    for (const Edge edge : subproblem.used) columns.push_back({edge});
    for (const Edge edge : promising) columns.push_back({edge});
    std::ranges::stable_sort(columns, {}, &Column::edge);
    const auto repeats = std::ranges::unique(columns, {}, &Column::edge);
    columns.erase(repeats.begin(), repeats.end());
    columns.shrink_to_fit();
}

}  // namespace

FixingResult fix_by_reduced_costs(const Formulation& formulation, const Subproblem& subproblem,
                                  const Pricer& pricer, Fixed room, const Parameters& parameters) {
    Subproblem next = subproblem;
    auto survivors = pricer.edges_within(
        room, next.live ? next.live->size()
                        : static_cast<std::size_t>(parameters.live_edges_per_city) *
                              formulation.cities());
    if (!survivors) return {std::move(next), {}};

    // Leaving out an edge of negative reduced cost adds that much to the bound.
    std::erase_if(*survivors, [&](const PricedEdge& edge) {
        if (-edge.reduced_cost > room) next.used.push_back(edge.edge);
        return -edge.reduced_cost > room;
    });
    // A list that has shrunk by less than a fifth stays shared with the parent.
    const bool new_list = !next.live || 5 * survivors->size() < 4 * next.live->size();
    if (new_list) next.live = std::make_shared<const std::vector<Edge>>(edges_of(*survivors));

    keep_cheapest(*survivors,
                  static_cast<std::size_t>(parameters.core_per_vertex * formulation.vertices()));
    std::vector<Edge> promising = edges_of(*survivors);
    rebuild_core(next, promising);
    if (new_list) {
        // The list implies the bans, but a banned edge that is still basic needs its bound.
        std::erase_if(next.banned, [&](Edge edge) {
            return !std::ranges::binary_search(next.columns, edge, {}, &Column::edge);
        });
    }
    return {std::move(next), std::move(promising)};
}

}  // namespace bisectour::detail
