// The graph is shrunk until one node is left, by steps that keep some cut below 2 if there is one,
// and every node with a border below 2 is a cut. The steps are Padberg and Rinaldi's test for heavy
// strands and, where that finds none, a maximum-adjacency order (Nagamochi and Ibaraki).
#include "lp/cuts/subtours.hpp"

#include <algorithm>
#include <queue>

namespace bisectour::detail {
namespace {

constexpr double subtour_limit = 2 - least_violation;

/// Moving a node to the side of a strand that carries half its border makes no cut heavier. Each
/// node moves once, and only to a node that has not, so that no move spoils another's test.
bool join_heavy_strands(const Graph& graph, Groups& groups) {
    std::vector<bool> touched(graph.size());
    bool any = false;
    for (const auto& [a, b, x] : graph.strands()) {
        if (touched[a] || touched[b]) continue;
        if (2 * x < std::min(graph.border(a), graph.border(b)) - fuzz) continue;
        touched[a] = touched[b] = any = true;
        groups.join(a, b);
    }
    return any;
}

/// Joins the nodes that a maximum-adjacency order shows no light cut to part, and its last two,
/// which only the last one's own border parts as cheaply. Offers the lightest prefix as well.
void join_by_adjacency(const Graph& graph, Groups& groups, Harvest& harvest) {
    std::vector<double> pull(graph.size());
    std::vector<bool> placed(graph.size());
    std::vector<int> order;
    std::priority_queue<std::pair<double, int>> queue;
    queue.emplace(0, 0);
    double border = 0;
    double lightest = subtour_limit;
    std::size_t lightest_prefix = 0;
    while (!queue.empty()) {
        const int node = queue.top().second;
        queue.pop();
        if (placed[node]) continue;
        placed[node] = true;
        order.push_back(node);
        border += graph.border(node) - 2 * pull[node];
        if (border < lightest && std::ssize(order) < graph.size()) {
            lightest = border;
            lightest_prefix = order.size();
        }
        for (const auto& [other, via, x] : graph.neighbours(node)) {
            if (placed[other]) continue;
            pull[other] += x;
            if (pull[other] >= subtour_limit) groups.join(node, other);
            queue.emplace(pull[other], other);
        }
    }
    if (lightest_prefix > 0) {
        harvest.offer({graph.vertices(std::span(order).first(lightest_prefix))}, 2);
    }
    groups.join(order.back(), order[order.size() - 2]);
}

bool offer_components(const Graph& graph, Harvest& harvest) {
    Groups groups(graph.size());
    int components = graph.size();
    for (const Strand& strand : graph.strands())
        components -= groups.join(strand.a, strand.b) ? 1 : 0;
    if (components == 1) return false;
    for (const auto& nodes : groups.lists()) harvest.offer({graph.vertices(nodes)}, 2);
    return true;
}

}  // namespace

void separate_subtours(const Graph& graph, Harvest& harvest) {
    const bool disconnected = offer_components(graph, harvest);
    Graph shrunk = shorten_paths(graph);
    while (shrunk.size() > 1) {
        for (int node = 0; node < shrunk.size(); ++node) {
            if (shrunk.border(node) >= subtour_limit) continue;
            const auto vertices = shrunk.vertices(node);
            harvest.offer({VertexSet(vertices.begin(), vertices.end())}, 2);
        }
        Groups groups(shrunk.size());
        if (!join_heavy_strands(shrunk, groups)) {
            if (disconnected) return;
            join_by_adjacency(shrunk, groups, harvest);
        }
        shrunk = shrunk.shrink(groups);
    }
}

}  // namespace bisectour::detail
