#include "oracles/branch_and_cut/cuts/cut_matrix.hpp"

namespace bisectour::detail {

CutMatrix::CutMatrix(const Formulation& formulation, std::vector<const Cut*> cuts,
                     std::span<const Edge> edges, Coefficients coefficients)
    : cuts_(std::move(cuts)),
      exits_end_(formulation.cities()),
      halves_(formulation.on_arcs() ? 2 : 1),
      sets_(formulation.vertices(), cuts_),
      terms_(cuts_),
      by_boundary_(sets_.words()) {
    if (formulation.on_arcs() || coefficients == Coefficients::halves) {
        choose_forms(formulation, edges);
    }
    for (std::size_t cut = 0; cut < cuts_.size(); ++cut) {
        first_sets_.push_back(static_cast<int>(set_coefficients_.size()));
        for (std::size_t set = 0; set < cuts_[cut]->sets().size(); ++set) {
            const double coefficient = by_boundary(set_coefficients_.size()) ? -0.5 * halves_ : 1;
            set_coefficients_.push_back(cuts_[cut]->sign() * coefficient);
        }
        int taken_off = 0;
        for_degree_equations(cut, [&](Vertex, int halves) { taken_off += halves; });
        uppers_.push_back(cuts_[cut]->right_hand_side() - 0.5 * formulation.degree() * taken_off);
    }
}

void CutMatrix::choose_forms(const Formulation& formulation, std::span<const Edge> edges) {
    const std::uint64_t entering = formulation.on_arcs() ? 0 : ~std::uint64_t{0};
    const auto on_boundary = [&](std::size_t, std::uint64_t u, std::uint64_t v) {
        return (u & ~v) | (v & ~u & entering);
    };
    std::vector<int> edges_at(formulation.vertices());
    std::vector<int> boundaries(sets_.sets());
    for (const auto [u, v] : edges) {
        ++edges_at[u];
        if (v < exits_end_) ++edges_at[v];
        sets_.for_sets(u, v, on_boundary, [&](int set) { ++boundaries[set]; });
    }
    std::size_t number = 0;
    for (const Cut* cut : cuts_) {
        for (const VertexSet& set : cut->sets()) {
            int ends = 0;
            for (const Vertex vertex : set) ends += edges_at[vertex];
            if (boundaries[number] < (ends - boundaries[number]) / formulation.degree()) {
                by_boundary_[number / 64] |= std::uint64_t{1} << (number % 64);
            }
            ++number;
        }
    }
}

}  // namespace bisectour::detail
