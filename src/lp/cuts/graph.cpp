#include "lp/cuts/graph.hpp"

#include <algorithm>
#include <utility>

namespace bisectour::detail {

std::vector<std::vector<int>> Groups::lists(int least_size) {
    const auto size = static_cast<int>(parent_.size());
    std::vector<int> count(size);
    for (int node = 0; node < size; ++node) ++count[find(node)];
    std::vector<int> place(size, -1);
    std::vector<std::vector<int>> lists;
    for (int node = 0; node < size; ++node) {
        const int leader = find(node);
        if (count[leader] < least_size) continue;
        if (place[leader] < 0) {
            place[leader] = static_cast<int>(lists.size());
            lists.emplace_back().reserve(count[leader]);
        }
        lists[place[leader]].push_back(node);
    }
    return lists;
}

Graph::Graph(int vertices, std::vector<Strand> strands)
    : strands_(std::move(strands)), first_vertex_(vertices + 1), vertices_(vertices) {
    std::iota(first_vertex_.begin(), first_vertex_.end(), 0);
    std::iota(vertices_.begin(), vertices_.end(), Vertex{0});
    index_strands(vertices);
}

void Graph::index_strands(int size) {
    border_.assign(size, 0);
    first_neighbour_.assign(size + 1, 0);
    for (const auto& [a, b, x] : strands_) {
        ++first_neighbour_[a];
        ++first_neighbour_[b];
        border_[a] += x;
        border_[b] += x;
    }
    std::partial_sum(first_neighbour_.begin(), first_neighbour_.end(), first_neighbour_.begin());
    neighbours_.resize(2 * strands_.size());
    for (int strand = 0; strand < std::ssize(strands_); ++strand) {
        const auto [a, b, x] = strands_[strand];
        neighbours_[--first_neighbour_[a]] = {b, strand, x};
        neighbours_[--first_neighbour_[b]] = {a, strand, x};
    }
}

Graph Graph::shrink(Groups& groups) const {
    // Number the groups, and chain the members of each.
    std::vector<int> label(size(), -1);
    std::vector<int> first_member;
    std::vector<int> next_member(size());
    for (int node = 0; node < size(); ++node) {
        int& number = label[groups.find(node)];
        if (number < 0) {
            number = static_cast<int>(first_member.size());
            first_member.push_back(-1);
        }
        label[node] = number;
        next_member[node] = std::exchange(first_member[number], node);
    }

    const auto count = static_cast<int>(first_member.size());
    Graph shrunk;
    shrunk.strands_.reserve(strands_.size());
    shrunk.vertices_.reserve(vertices_.size());
    shrunk.first_vertex_.reserve(count + 1);
    std::vector<int> strand_to(count, -1);  // stale unless that strand starts at the present group
    for (int group = 0; group < count; ++group) {
        shrunk.first_vertex_.push_back(static_cast<int>(shrunk.vertices_.size()));
        const auto first_strand = static_cast<int>(shrunk.strands_.size());
        for (int node = first_member[group]; node >= 0; node = next_member[node]) {
            for (const Vertex vertex : vertices(node)) shrunk.vertices_.push_back(vertex);
            for (const auto& [neighbour, via, x] : neighbours(node)) {
                const int other = label[neighbour];
                if (other <= group) continue;
                if (strand_to[other] < first_strand) {
                    strand_to[other] = static_cast<int>(shrunk.strands_.size());
                    shrunk.strands_.push_back({group, other, 0});
                }
                shrunk.strands_[strand_to[other]].x += x;
            }
        }
    }
    shrunk.first_vertex_.push_back(static_cast<int>(vertices_.size()));
    shrunk.index_strands(count);
    return shrunk;
}

VertexSet Graph::vertices(std::span<const int> nodes) const {
    std::size_t count = 0;
    for (const int node : nodes) count += vertices(node).size();
    VertexSet set;
    set.reserve(count);
    for (const int node : nodes) {
        for (const Vertex vertex : vertices(node)) set.push_back(vertex);
    }
    return set;
}

std::vector<int> Graph::nodes_of_vertices() const {
    std::vector<int> node_of(vertices_.size());
    for (int node = 0; node < size(); ++node) {
        for (const Vertex vertex : vertices(node)) node_of[vertex] = node;
    }
    return node_of;
}

bool Graph::nodes_of(const VertexSet& set, const std::vector<int>& node_of,
                     std::vector<int>& nodes) const {
    nodes.clear();
    if (std::ssize(vertices_) == size()) {
        for (const Vertex vertex : set) nodes.push_back(node_of[vertex]);
        return true;
    }
    std::size_t covered = 0;
    for (const Vertex vertex : set) {
        const auto mates = vertices(node_of[vertex]);
        if (mates.front() != vertex) continue;
        for (const Vertex mate : mates.subspan(1)) {
            if (!std::ranges::binary_search(set, mate)) return false;
        }
        nodes.push_back(node_of[vertex]);
        covered += mates.size();
    }
    return covered == set.size();
}

Graph shorten_paths(const Graph& graph) {
    const auto whole = [](const Neighbour& neighbour) { return neighbour.x > 1 - fuzz; };
    Groups groups(graph.size());
    std::vector<bool> absorbed(graph.size());
    for (int end = 0; end < graph.size(); ++end) {
        if (std::ranges::count_if(graph.neighbours(end), whole) != 1) continue;
        int previous = end;
        int node = std::ranges::find_if(graph.neighbours(end), whole)->node;
        while (!absorbed[node]) {
            const auto around = graph.neighbours(node);
            if (around.size() != 2 || !whole(around[0]) || !whole(around[1])) break;
            absorbed[node] = true;
            groups.join(end, node);
            previous = std::exchange(node, around[around[0].node == previous ? 1 : 0].node);
        }
    }
    return graph.shrink(groups);
}

}  // namespace bisectour::detail
