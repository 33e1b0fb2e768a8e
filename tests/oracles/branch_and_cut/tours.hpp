// Every tour of a small formulation, as edges of its tour graph.
#pragma once

#include "oracles/branch_and_cut/relaxation/subproblem.hpp"
#include "support/problems.hpp"

#include <algorithm>
#include <bitset>
#include <vector>

namespace bisectour::test {

struct EdgeTour {
    std::vector<detail::Edge> edges;
    Cost length = 0;
};

inline EdgeTour edges_of_order(const detail::Formulation& formulation,
                               const std::vector<int>& order) {
    EdgeTour tour;
    for (std::size_t i = 0; i < order.size(); ++i) {
        tour.edges.push_back(formulation.edge({order[i], order[(i + 1) % order.size()]}));
    }
    return tour;
}

inline std::vector<EdgeTour> all_tours(const detail::Formulation& formulation) {
    std::vector<EdgeTour> tours;
    const int n = formulation.cities();
    for_each_order(n, [&](const std::vector<int>& order) {
        const auto length = formulation.problem().length(order);
        if (!length || (!formulation.on_arcs() && order[1] > order.back())) return;
        tours.emplace_back(edges_of_order(formulation, order)).length = *length;
    });
    return tours;
}

/// A cut's two forms, worked out from its definition.
class CutCheck {
public:
    CutCheck(const detail::Formulation& formulation, const detail::Cut& cut)
        : cut_(cut), sets_of_(formulation.vertices()) {
        for (std::size_t set = 0; set < cut.sets().size(); ++set) {
            for (const detail::Vertex vertex : cut.sets()[set]) sets_of_[vertex].set(set);
        }
        for (int city = 0; city < formulation.cities(); ++city) {
            by_links_ += count(sets_of_[city] ^ sets_of_[formulation.entry(city)]);
        }
    }

    [[nodiscard]] bool crossed_enough(const EdgeTour& tour) const {
        int crossings = by_links_;
        for (const auto [u, v] : tour.edges) crossings += count(sets_of_[u] ^ sets_of_[v]);
        return cut_.sign() * crossings >= cut_.crossings();
    }
    [[nodiscard]] bool within_right_hand_side(const EdgeTour& tour) const {
        int sum = 0;
        for (const detail::Edge edge : tour.edges) {
            sum += cut_.sign() * count(sets_of_[edge.u] & sets_of_[edge.v]);
            const auto term = std::ranges::lower_bound(cut_.terms(), edge, {}, &detail::Term::edge);
            if (term != cut_.terms().end() && term->edge == edge) sum += term->coefficient;
        }
        return sum <= cut_.right_hand_side();
    }
    [[nodiscard]] bool holds_for(const std::vector<EdgeTour>& tours) const {
        return std::ranges::all_of(tours, [&](const EdgeTour& tour) {
            return crossed_enough(tour) && within_right_hand_side(tour);
        });
    }

private:
    using Sets = std::bitset<128>;
    static int count(const Sets& sets) { return sets.none() ? 0 : static_cast<int>(sets.count()); }

    const detail::Cut& cut_;
    std::vector<Sets> sets_of_;
    int by_links_ = 0;
};

/// Whether `tour` belongs to `subproblem` by its edges and its branches.
inline bool obeys(const detail::Formulation& formulation, const detail::Subproblem& subproblem,
                  const EdgeTour& tour) {
    const auto in = [](const std::vector<detail::Edge>& edges) {
        return [&edges](detail::Edge edge) { return std::ranges::count(edges, edge) > 0; };
    };
    const auto live_or_used = [&](detail::Edge edge) {
        return in(*subproblem.live)(edge) || in(subproblem.used)(edge);
    };
    return std::ranges::all_of(subproblem.used, in(tour.edges)) &&
           std::ranges::none_of(subproblem.banned, in(tour.edges)) &&
           (!subproblem.live || std::ranges::all_of(tour.edges, live_or_used)) &&
           std::ranges::all_of(subproblem.rows, [&](const detail::Row& row) {
               return !row.is_branch() || CutCheck(formulation, *row.cut).crossed_enough(tour);
           });
}

}  // namespace bisectour::test
