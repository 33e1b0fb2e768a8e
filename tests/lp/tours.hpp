// Every tour of a small formulation, as edges of its tour graph.
#pragma once

#include "lp/cut.hpp"
#include "support/problems.hpp"

#include <algorithm>
#include <bit>
#include <vector>

namespace bisectour::test {

struct EdgeTour {
    std::vector<detail::Edge> edges;
    Cost length = 0;
};

inline std::vector<EdgeTour> all_tours(const detail::Formulation& formulation) {
    std::vector<EdgeTour> tours;
    const int n = formulation.cities();
    for_each_order(n, [&](const std::vector<int>& order) {
        const auto length = formulation.problem().length(order);
        if (!length || (!formulation.on_arcs() && order[1] > order.back())) return;
        EdgeTour& tour = tours.emplace_back(EdgeTour{{}, *length});
        for (int i = 0; i < n; ++i)
            tour.edges.push_back(formulation.edge({order[i], order[(i + 1) % n]}));
    });
    return tours;
}

/// A cut's two forms, worked out from its definition.
class CutCheck {
public:
    CutCheck(const detail::Formulation& formulation, const detail::Cut& cut)
        : cut_(cut), sets_of_(formulation.vertices()) {
        std::uint64_t bit = 1;
        for (const detail::VertexSet& set : cut.sets()) {
            for (const detail::Vertex vertex : set) sets_of_[vertex] |= bit;
            bit <<= 1U;
        }
        for (int city = 0; city < formulation.cities(); ++city) {
            by_links_ += std::popcount(sets_of_[city] ^ sets_of_[formulation.entry(city)]);
        }
    }

    [[nodiscard]] bool crossed_enough(const EdgeTour& tour) const {
        int crossings = by_links_;
        for (const auto [u, v] : tour.edges) crossings += std::popcount(sets_of_[u] ^ sets_of_[v]);
        return cut_.sign() * crossings >= cut_.crossings();
    }
    [[nodiscard]] bool within_capacity(const EdgeTour& tour) const {
        int inside = 0;
        for (const auto [u, v] : tour.edges) inside += std::popcount(sets_of_[u] & sets_of_[v]);
        return cut_.sign() * inside <= cut_.capacity();
    }

private:
    const detail::Cut& cut_;
    std::vector<std::uint64_t> sets_of_;
    int by_links_ = 0;
};

}  // namespace bisectour::test
