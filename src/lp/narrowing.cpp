#include "lp/narrowing.hpp"

#include "lp/knob.hpp"

#include <algorithm>

namespace bisectour::detail {
namespace {

/// A longer list would take more memory than pricing from the matrix takes time.
constexpr std::size_t most_live_per_city = 100;

void sort_edges(std::vector<Edge>& edges) { std::ranges::sort(edges); }

}  // namespace

Narrowed narrow(const Formulation& formulation, const Subproblem& subproblem, const Pricer& pricer,
                Fixed room) {
TIMED("narrow");
    Narrowed narrowed{subproblem, {}};
    Subproblem& next = narrowed.subproblem;
    std::erase_if(next.rows, [](const Row& row) { return !row.local && row.age > KNOB("childage", 0); });
    const auto cities = static_cast<std::size_t>(formulation.cities());
    auto survivors = pricer.edges_within(room, subproblem.live ? subproblem.live->size() : most_live_per_city * cities);
    if (!survivors) return narrowed;

    // Leaving out an edge of negative reduced cost adds that much to the bound.
    for (const auto& [edge, reduced_cost] : *survivors) {
        if (-reduced_cost > room) next.used.push_back(edge);
    }
    std::erase_if(*survivors, [&](const PricedEdge& edge) { return -edge.reduced_cost > room; });

    // A list that has shrunk only a little stays shared with the parent.
    const bool new_list = !next.live || 5 * survivors->size() < 4 * next.live->size();
    if (new_list) {
        std::vector<Edge> live;
        live.reserve(survivors->size());
        for (const PricedEdge& edge : *survivors) live.push_back(edge.edge);
        next.live = std::make_shared<const std::vector<Edge>>(std::move(live));
    }

    // The core is the basis and the edges of least reduced cost.
    const auto core = static_cast<std::size_t>(KNOB("core", 3) * static_cast<double>(formulation.vertices()));
    if (survivors->size() > core) {
        std::ranges::nth_element(*survivors, survivors->begin() + static_cast<std::ptrdiff_t>(core), {},
                                 &PricedEdge::reduced_cost);
        survivors->resize(core);
    }
    for (const PricedEdge& edge : *survivors) narrowed.promising.push_back(edge.edge);
    std::vector<Edge> used = next.used;
    sort_edges(used);
    std::erase_if(next.columns, [&](const Column& column) {
        return column.status == BasisStatus::at_lower && !std::ranges::binary_search(used, column.edge);
    });
    std::vector<Edge> kept;
    for (const Column& column : next.columns) kept.push_back(column.edge);
    sort_edges(kept);
    for (const auto* edges : {&narrowed.promising, &used}) {
        for (const Edge edge : *edges) {
            if (!std::ranges::binary_search(kept, edge)) next.columns.push_back({edge});
        }
    }
    std::ranges::sort(next.columns, {}, &Column::edge);
    if (new_list) {
        std::erase_if(next.banned, [&](Edge edge) { return !std::ranges::binary_search(kept, edge); });
    }
    return narrowed;
}

}  // namespace bisectour::detail
