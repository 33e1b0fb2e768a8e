#include "oracles/branch_and_cut/cuts/cut.hpp"

#include "util/assertion.hpp"
#include "util/random.hpp"

#include <algorithm>

namespace bisectour::detail {
namespace {

/// Sorts `set` or replaces it by its complement, whichever is smaller.
void keep_smaller_side(VertexSet& set, int vertices) {
    // Below this share of all vertices, sorting is cheaper than a pass over all of them.
    constexpr int small_share = 16;
    if (std::ssize(set) * small_share < vertices) return std::sort(set.begin(), set.end());
    std::vector<std::uint8_t> inside(vertices);
    for (const Vertex vertex : set) inside[vertex] = 1;
    const auto excess = 2 * std::ssize(set) - vertices;
    const std::uint8_t side = excess > 0 || (excess == 0 && inside[0] != 0) ? 0 : 1;
    VertexSet smaller((side == 1 ? set.size() : vertices - set.size()) + 1);
    std::size_t size = 0;
    for (int vertex = 0; vertex < vertices; ++vertex) {
        smaller[size] = static_cast<Vertex>(vertex);
        size += inside[vertex] == side ? 1 : 0;
    }
    smaller.pop_back();
    set = std::move(smaller);
}

int links_inside(const VertexSet& set, int cities) {
    const auto entries = std::ranges::lower_bound(set, cities);
    int links = 0;
    for (auto exit = set.begin(), entry = entries; exit != entries && entry != set.end();) {
        const int lead = *exit - (*entry - cities);
        links += lead == 0 ? 1 : 0;
        if (lead <= 0) ++exit;
        if (lead >= 0) ++entry;
    }
    return links;
}

}  // namespace

VertexSet ends_of(const Formulation& formulation, Edge edge) {
    if (!formulation.on_arcs()) return {edge.u, edge.v};
    const auto [from, to] = formulation.arc(edge);
    const Edge reverse = formulation.edge({to, from});
    return {edge.u, edge.v, reverse.u, reverse.v};
}

Cut::Cut(const Formulation& formulation, CutFamily family, std::vector<VertexSet> sets,
         int crossings, DerivationPtr derivation)
    : sets_(std::move(sets)),
      derivation_(std::move(derivation)),
      family_(family),
      scope_(family == CutFamily::branch ? CutScope::subtree : CutScope::all_tours),
      crossings_(crossings) {
    BISECTOUR_REQUIRE(!sets_.empty() && family != CutFamily::zero_half);
    BISECTOUR_REQUIRE(crossings > 0 || family == CutFamily::branch);
    // A tour crosses the boundary of S 2|S| − 2 (edges and links inside S) times.
    for (VertexSet& set : sets_) {
        BISECTOUR_REQUIRE(!set.empty() && std::ssize(set) < formulation.vertices());
        keep_smaller_side(set, formulation.vertices());
        right_hand_side_ +=
            sign() * (static_cast<int>(set.size()) - links_inside(set, formulation.cities()));
        std::uint64_t digest = 0;
        for (const Vertex vertex : set) digest = digest * 0x100000001b3U + vertex + 1;
        hash_ += scramble(digest);
    }
    right_hand_side_ -= crossings / 2;
    hash_ += static_cast<std::uint64_t>(crossings);
}

Cut::Cut(CutFamily family, CutScope scope, std::vector<Term> terms, int right_hand_side,
         DerivationPtr derivation)
    : terms_(std::move(terms)),
      derivation_(std::move(derivation)),
      family_(family),
      scope_(scope),
      right_hand_side_(right_hand_side) {
    BISECTOUR_REQUIRE(family >= CutFamily::zero_half &&
                      std::abs(right_hand_side) <= largest_right_hand_side);
    BISECTOUR_ASSERT(std::ranges::is_sorted(terms_, {}, &Term::edge));
    terms_.shrink_to_fit();
    hash_ = static_cast<std::uint64_t>(right_hand_side);
    for (const auto [edge, coefficient] : terms_) {
        BISECTOUR_REQUIRE(std::abs(coefficient) <= largest_coefficient);
        hash_ += scramble((std::uint64_t{edge.u} << 40U) + (std::uint64_t{edge.v} << 16U) +
                          static_cast<std::uint16_t>(coefficient));
    }
}

}  // namespace bisectour::detail
