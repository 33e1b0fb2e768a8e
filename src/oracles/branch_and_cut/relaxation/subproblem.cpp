#include "oracles/branch_and_cut/relaxation/subproblem.hpp"

#include <algorithm>

namespace bisectour::detail {

std::vector<Edge> edges_of(std::span<const Column> columns) {
    std::vector<Edge> edges(columns.size());
    std::ranges::transform(columns, edges.begin(), &Column::edge);
    return edges;
}

Subproblem root_subproblem(const Formulation& formulation, std::span<const Arc> candidates,
                           const Tour& tour) {
    std::vector<Edge> edges;
    for (const Arc arc : candidates) {
        edges.push_back(formulation.edge(arc));
        if (formulation.on_arcs() && formulation.problem().symmetric()) {
            edges.push_back(formulation.edge({arc.to, arc.from}));
        }
    }
    for (std::size_t i = 0; i < tour.size(); ++i) {
        edges.push_back(formulation.edge({tour[i], tour[(i + 1) % tour.size()]}));
    }
    std::ranges::sort(edges);
    edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
    Subproblem root;
    for (const Edge edge : edges) root.columns.push_back({edge});
    root.degree_status.assign(formulation.vertices(), BasisStatus::basic);
    return root;
}

}  // namespace bisectour::detail
