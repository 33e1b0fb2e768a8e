// The edges that the tours of a node use, and those that they may use.
#pragma once

#include "verify/tour_graph.hpp"

#include <algorithm>
#include <array>
#include <vector>

namespace bisectour::checker {

class EdgeList {
public:
    /// `edges` are sorted.
    EdgeList(std::vector<Edge> edges, int vertices);

    [[nodiscard]] const std::vector<Edge>& edges() const { return edges_; }
    /// The positions of the edges whose lesser vertex is `u` run from first(u) to first(u + 1).
    [[nodiscard]] int first(int u) const { return first_[u]; }
    /// The edge's position, or −1.
    [[nodiscard]] int find(Edge edge) const;
    [[nodiscard]] std::size_t bytes() const { return 4 * (edges_.capacity() + first_.size()); }

private:
    std::vector<Edge> edges_;
    std::vector<int> first_;
};

struct Domain {
    bool empty = false;
    std::shared_ptr<const EdgeList> live;  ///< It includes the used edges. Null stands for all.
    std::vector<Edge> used;
    std::vector<Edge> banned;  ///< They are sorted.

    [[nodiscard]] std::size_t bytes() const { return 4 * (used.capacity() + banned.capacity()); }
    /// The tours that use `edge`, or else those that do not.
    [[nodiscard]] Domain branch(Edge edge, bool use) const;
};

/// A node's domain within the root's, with the consequences of its used edges.
class PossibleEdges {
public:
    PossibleEdges(const TourGraph& graph, const Domain& node, const Domain& root);

    /// Whether the node has no tour. If so, nothing else holds.
    [[nodiscard]] bool none() const { return none_; }
    [[nodiscard]] bool are_listed() const { return live_ != nullptr; }
    [[nodiscard]] bool uses(Edge edge) const {
        return partners_[edge.u][0] == edge.v || partners_[edge.u][1] == edge.v;
    }

    /// The used edges, and those free ones for which wanted(edge, cost). It begins at the vertex
    /// `u`, and moves that on until it has `enough` edges or has passed the last city.
    template <class Wanted>
    [[nodiscard]] EdgeList list(Wanted wanted, int& u, std::size_t enough) const {
        std::vector<Edge> edges;
        const auto consider = [&](Edge edge) {
            const std::int64_t cost = graph_.cost(edge);
            if (cost == detail::missing) return;  // So are the links.
            if (uses(edge) || (wanted(edge, cost) && is_free(edge))) edges.push_back(edge);
        };
        for (; u < graph_.cities() && edges.size() < enough; ++u) {
            if (live_ != nullptr) {
                for (int i = live_->first(u); i < live_->first(u + 1); ++i)
                    consider(live_->edges()[i]);
            } else {
                for (int v = graph_.first_neighbour(u); v < graph_.vertices(); ++v)
                    consider(make_edge(u, v));
            }
        }
        return {std::move(edges), graph_.vertices()};
    }
    [[nodiscard]] EdgeList list_all() const {
        int u = 0;
        return list([](Edge, std::int64_t) { return true; }, u, SIZE_MAX);
    }

private:
    [[nodiscard]] bool is_free(Edge edge) const;

    const TourGraph& graph_;
    const Domain& node_;
    const EdgeList* root_live_;
    const EdgeList* live_;
    std::vector<std::array<int, 2>> partners_;  // A link is a partner too. −1 is none.
    std::vector<int> other_end_;                // It holds at the ends of paths.
    int used_ = 0;
    bool none_;
};

}  // namespace bisectour::checker
