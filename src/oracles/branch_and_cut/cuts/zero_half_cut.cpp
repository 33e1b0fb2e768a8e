#include "oracles/branch_and_cut/cuts/zero_half_cut.hpp"

#include <algorithm>
#include <stdexcept>

namespace bisectour::detail {
namespace {

/// `inside` is all zero before and after.
void add_coefficients(const Cut& cut, const LiveGraph& live, std::vector<std::int8_t>& inside,
                      std::vector<int>& sums) {
    for (const VertexSet& set : cut.sets()) {
        for (const Vertex vertex : set) inside[vertex] = static_cast<std::int8_t>(cut.sign());
        for (const Vertex vertex : set) {
            for (int edge = live.first(vertex); edge < live.first(vertex + 1); ++edge) {
                sums[edge] += inside[live.edges()[edge].v];
            }
        }
        for (const Vertex vertex : set) inside[vertex] = 0;
    }
    for (const auto [edge, coefficient] : cut.terms()) {
        const int number = live.find(edge);
        if (number != EdgeNumbering::absent) sums[number] += coefficient;
    }
}

}  // namespace

CutPtr zero_half_cut(const Formulation& formulation, const LiveGraph& live, ZeroHalfSum sum) {
    const std::vector<Edge>& edges = live.edges();
    std::vector<int> sums(edges.size());
    std::vector<std::int8_t> inside(formulation.vertices());
    std::int64_t right_hand_side = 0;
    int rank = 1;
    for (const CutPtr& cut : sum.cuts) {
        if (cut->scope() > live.scope()) throw std::logic_error("a cut is used beyond its scope");
        add_coefficients(*cut, live, inside, sums);
        right_hand_side += cut->right_hand_side();
        rank = std::max(rank, rank_of(*cut) + 1);
    }
    std::vector<int> multipliers(formulation.vertices());
    for (const auto& [vertex, multiplier] : sum.multipliers) {
        multipliers[vertex] += multiplier;
        right_hand_side += std::int64_t{multiplier} * formulation.degree();
    }
    // A shift rounds down, where a division would round toward zero.
    right_hand_side >>= 1;
    if (std::abs(right_hand_side) > largest_right_hand_side) return nullptr;
    std::vector<Term> terms;
    for (std::size_t i = 0; i < edges.size(); ++i) {
        const auto [u, v] = edges[i];
        const int coefficient = (sums[i] + multipliers[u] + multipliers[v]) >> 1;
        if (coefficient == 0) continue;
        if (std::abs(coefficient) > largest_coefficient) return nullptr;
        terms.push_back({edges[i], static_cast<std::int16_t>(coefficient)});
    }
    return std::make_shared<const Cut>(
        CutFamily::zero_half, live.scope(), std::move(terms), static_cast<int>(right_hand_side),
        std::make_shared<const Derivation>(Derivation{std::move(sum), rank}));
}

}  // namespace bisectour::detail
