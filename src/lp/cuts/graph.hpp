// The support of a fractional solution in the tour graph, or a shrinking of it, in which each node
// stands for a set of vertices.
#pragma once

#include "lp/cut.hpp"

#include <numeric>
#include <span>
#include <vector>

namespace bisectour::detail {

/// Values closer than this to each other count as equal in separation.
inline constexpr double fuzz = 1e-6;

struct Strand {
    int a = 0;
    int b = 0;
    double x = 0;
};

struct Neighbour {
    int node = 0;
    int strand = 0;  ///< its place in strands()
    double x = 0;
};

/// A partition of the nodes that only ever gets coarser.
class Groups {
public:
    explicit Groups(int size) : parent_(size) { std::iota(parent_.begin(), parent_.end(), 0); }

    int find(int node) {
        while (parent_[node] != node) node = parent_[node] = parent_[parent_[node]];
        return node;
    }
    /// False if they were together already. The leader of `a` leads both.
    bool join(int a, int b) {
        a = find(a);
        b = find(b);
        parent_[b] = a;
        return a != b;
    }
    /// The members of each group of at least `least_size` nodes.
    [[nodiscard]] std::vector<std::vector<int>> lists(int least_size = 1);

private:
    std::vector<int> parent_;
};

class Graph {
public:
    /// One node for each vertex. No two strands join the same nodes.
    Graph(int vertices, std::vector<Strand> strands);
    /// One node for each group.
    [[nodiscard]] Graph shrink(Groups& groups) const;

    [[nodiscard]] int size() const { return static_cast<int>(border_.size()); }
    [[nodiscard]] const std::vector<Strand>& strands() const { return strands_; }
    [[nodiscard]] std::span<const Neighbour> neighbours(int node) const {
        return {neighbours_.data() + first_neighbour_[node],
                neighbours_.data() + first_neighbour_[node + 1]};
    }
    /// The weight of a node's strands: 2 for a vertex, and for a tight set.
    [[nodiscard]] double border(int node) const { return border_[node]; }
    [[nodiscard]] std::span<const Vertex> vertices(int node) const {
        return {vertices_.data() + first_vertex_[node], vertices_.data() + first_vertex_[node + 1]};
    }
    [[nodiscard]] VertexSet vertices(std::span<const int> nodes) const;

    /// For each vertex, the node that holds it.
    [[nodiscard]] std::vector<int> nodes_of_vertices() const;
    /// Fills `nodes` with those that make up `set`; false if it splits one.
    [[nodiscard]] bool nodes_of(const VertexSet& set, const std::vector<int>& node_of,
                                std::vector<int>& nodes) const;

private:
    Graph() = default;
    void index_strands(int size);

    std::vector<Strand> strands_;
    std::vector<int> first_neighbour_;
    std::vector<Neighbour> neighbours_;
    std::vector<double> border_;
    std::vector<int> first_vertex_;
    std::vector<Vertex> vertices_;
};

/// Shrinks each path of strands of weight 1 to a single strand.
[[nodiscard]] Graph shorten_paths(const Graph& graph);

}  // namespace bisectour::detail
