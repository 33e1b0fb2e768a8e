// Subtour cuts (Dantzig, Fulkerson and Johnson, 1954): a tour crosses the boundary of every set at
// least twice.
//
// Separation is exact. Heavy edges are shrunk (Padberg and Rinaldi, 1990). Then the nodes join a
// sink one at a time, and each first sends it a flow of 2. Where that fails, the nodes that the
// flow could reach are a violated set. The flows of earlier nodes are kept (Hao and Orlin, 1994),
// so that most paths to the sink are a few edges long.
#include "oracles/branch_and_cut/separation/separators.hpp"

#include <algorithm>
#include <array>
#include <optional>

namespace bisectour::detail {
namespace {

constexpr double subtour_limit = 2 - least_violation;

class GrowingSink {
public:
    explicit GrowingSink(const SupportGraph& graph)
        : graph_(graph), in_sink_(graph.size()), seen_(graph.size()), via_(graph.size()) {
        residual_.reserve(2 * graph.edges().size());
        for (const SupportEdge& edge : graph.edges()) residual_.insert(residual_.end(), 2, edge.x);
    }

    [[nodiscard]] bool holds(int node) const { return in_sink_[node] != 0; }
    void add(int node) { in_sink_[node] = 1; }

    /// The least set around `node` that a light cut parts from the sink, or nothing.
    std::span<const int> light_side(int node) {
        for (double missing_flow = 2; missing_flow > least_violation;) {
            const double sent = send(node, missing_flow);
            if (sent == 0) return reached_;
            missing_flow -= sent;
        }
        return {};
    }

private:
    static constexpr double least_residual = 1e-9;
    struct Step {
        int from;
        int arc;
    };

    /// Searches breadth first, and sends up to `most` along the paths of that one tree.
    double send(int start, double most) {
        seen_[start] = ++searches_;
        reached_.assign(1, start);
        double sent = 0;
        // Once a path is found, the search goes on only as far again.
        for (std::size_t next = 0, end = SIZE_MAX; next < std::min(end, reached_.size()); ++next) {
            const int node = reached_[next];
            for (const auto& [other, edge, x] : graph_.neighbours(node)) {
                const int arc = 2 * edge + (node < other ? 0 : 1);
                if (seen_[other] == searches_ || residual_[arc] < least_residual) continue;
                via_[other] = {node, arc};
                if (holds(other)) {
                    sent += augment(start, other, most - sent);
                    if (most - sent <= least_violation) return sent;
                    end = std::min(end, 2 * next + 1);
                } else {
                    seen_[other] = searches_;
                    reached_.push_back(other);
                }
            }
        }
        return sent;
    }

    double augment(int start, int end, double amount) {
        for (int at = end; at != start; at = via_[at].from)
            amount = std::min(amount, residual_[via_[at].arc]);
        for (int at = end; at != start && amount > 0; at = via_[at].from) {
            residual_[via_[at].arc] -= amount;
            residual_[via_[at].arc ^ 1] += amount;
        }
        return amount;
    }

    const SupportGraph& graph_;
    std::vector<double> residual_;  // Each edge is two arcs.
    std::vector<std::uint8_t> in_sink_;
    std::vector<int> seen_;  // the latest search that met each node
    std::vector<Step> via_;
    std::vector<int> reached_;
    int searches_ = 0;
};

/// The nodes join depth first. A sink that grew at two ends would send each flow round the tour.
void separate_by_flows(const SupportGraph& graph, CutCollector& collector) {
    GrowingSink sink(graph);
    std::vector<double> pull(graph.size());
    std::vector<int> stack;
    for (int first = 0; first < graph.size(); ++first) {
        stack.push_back(first);
        while (!stack.empty()) {
            const int node = stack.back();
            stack.pop_back();
            if (sink.holds(node)) continue;
            if (node != 0 && pull[node] < subtour_limit) {
                const std::span<const int> side = sink.light_side(node);
                if (!side.empty()) collector.offer(CutFamily::subtour, {graph.vertices(side)}, 2);
            }
            sink.add(node);
            const auto old_size = std::ssize(stack);
            for (const auto& [other, via, x] : graph.neighbours(node)) {
                pull[other] += x;
                if (!sink.holds(other)) stack.push_back(other);
            }
            std::ranges::sort(stack.begin() + old_size, stack.end(), {},
                              [&](int other) { return pull[other]; });
        }
    }
}

/// Moving a node to the side of an edge that carries half its boundary makes no cut heavier. Each
/// node moves once, and only to a node that has not, so that no move spoils another's test.
int join_heavy_edges(const SupportGraph& graph, UnionFind& partition) {
    std::vector<bool> touched(graph.size());
    int joined = 0;
    for (const auto& [a, b, x] : graph.edges()) {
        if (touched[a] || touched[b]) continue;
        if (2 * x < std::min(graph.boundary(a), graph.boundary(b)) - epsilon) continue;
        touched[a] = touched[b] = true;
        partition.join(a, b);
        ++joined;
    }
    return joined;
}

/// If any subtour cut is violated, this offers at least one.
void separate_subtours(const SupportGraph& graph, CutCollector& collector) {
    // Shrinking goes on while it joins one node in this many.
    constexpr int nodes_per_join = 16;
    std::optional<SupportGraph> shrunk;
    for (const SupportGraph* present = &graph;; present = &*shrunk) {
        for (int node = 0; node < present->size(); ++node) {
            if (present->boundary(node) < subtour_limit)
                collector.offer(CutFamily::subtour, {present->vertices(std::array{node})}, 2);
        }
        UnionFind partition(present->size());
        if (nodes_per_join * join_heavy_edges(*present, partition) < present->size())
            return separate_by_flows(*present, collector);
        shrunk = present->shrink(partition);
    }
}

class SubtourSeparator final : public Separator {
public:
    SubtourSeparator() : Separator("subtour_cuts", SeparationLevel::subtours) {}

    void separate(const SeparationInput& input, Task, CutCollector& found) const override {
        separate_subtours(input.cities, found);
        // A cut that parts twins is easily evaded, so it is looked for only to stay exact.
        if (input.twins.any() && found.cuts().empty()) separate_subtours(input.support, found);
    }
};

}  // namespace

SeparatorPtr make_subtour_separator() { return std::make_unique<SubtourSeparator>(); }

}  // namespace bisectour::detail
