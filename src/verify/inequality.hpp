// The rows that duals may cite, and the rules by which a proof may state them. Each function that
// makes one throws Invalid unless it follows.
#pragma once

#include "verify/domain.hpp"

#include <span>
#include <vector>

namespace bisectour::checker {

using VertexSet = std::vector<int>;  ///< It is sorted.

struct Term {
    Edge edge;
    std::int32_t coefficient = 0;
};

/// No coefficient or multiplier is larger, and no right-hand side is beyond its square.
inline constexpr std::int64_t largest_coefficient = 1 << 20;

/// sign × (the edges inside each set, summed) + terms ≤ right_hand_side
struct Inequality {
    std::vector<VertexSet> sets{};
    int sign = 1;
    std::vector<Term> terms{};
    std::int64_t right_hand_side = 0;

    [[nodiscard]] std::size_t bytes() const;
    /// Adds `factor` times each edge's coefficient to `sums`. `marks` has a zero for each vertex.
    template <class Number>
    void add_to(std::vector<Number>& sums, Number factor, const EdgeList& list,
                std::vector<std::uint8_t>& marks) const;
};

/// The borders of `sets` are crossed at least so often in all, or at most if `sign` is −1. Nothing
/// is checked but the sets. `crossings` is even.
[[nodiscard]] Inequality crossing_row(const TourGraph& graph, std::vector<VertexSet> sets,
                                      int crossings, int sign = 1);

/// The first set is the handle. `witnesses` has two vertices for each tooth.
[[nodiscard]] Inequality comb(const TourGraph& graph, std::vector<VertexSet> sets,
                              std::span<const int> witnesses);

/// Every cycle through the `witnesses` alone has so many crossings.
[[nodiscard]] Inequality local_cut(const TourGraph& graph, std::vector<VertexSet> sets,
                                   int crossings, std::span<const int> witnesses);

inline constexpr int most_groups = 16;
inline constexpr int largest_weight = 1000;
/// Sixteen weights and one more fit 16 bits.
using WeightTable = std::array<std::array<std::int16_t, most_groups>, most_groups>;

/// The arcs between `groups` of cities have these weights. It is stated on the edges of `live`.
[[nodiscard]] Inequality directed_local_cut(const TourGraph& graph, const EdgeList& live,
                                            std::span<const VertexSet> groups,
                                            const WeightTable& weights);

/// Half the sum of `rows` and of multiples of degree equations, rounded down on `live`.
[[nodiscard]] Inequality zero_half_cut(const TourGraph& graph, const EdgeList& live,
                                       std::span<const Inequality* const> rows,
                                       std::span<const std::pair<int, int>> multipliers);

template <class Number>
void Inequality::add_to(std::vector<Number>& sums, Number factor, const EdgeList& list,
                        std::vector<std::uint8_t>& marks) const {
    const Edge* const edges = list.edges().data();
    const std::array<Number, 2> shares{0, factor * sign};
    for (const VertexSet& set : sets) {
        for (const int vertex : set) marks[vertex] = 1;
        for (const int vertex : set) {
            for (int i = list.first(vertex), end = list.first(vertex + 1); i < end; ++i)
                sums[i] += shares[marks[edges[i].v]];
        }
        for (const int vertex : set) marks[vertex] = 0;
    }
    for (const auto [edge, coefficient] : terms) {
        if (const int i = list.find(edge); i >= 0) sums[i] += factor * coefficient;
    }
}

}  // namespace bisectour::checker
