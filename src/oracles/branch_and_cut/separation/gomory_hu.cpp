#include "oracles/branch_and_cut/separation/gomory_hu.hpp"

#include <algorithm>
#include <utility>

namespace bisectour::detail {
namespace {

/// Shortest augmenting paths. Arcs 2k and 2k + 1 are the two directions of edge k.
///
/// The flows to one sink build on each other. A path may end at an earlier source and take over its
/// supply, which already reaches the sink. So paths are short if the sources are near each other.
class FlowNetwork {
public:
    FlowNetwork(const SupportGraph& graph, double least_flow)
        : least_flow_(least_flow),
          first_(graph.size(), -1),
          reached_(graph.size()),
          via_(graph.size()),
          merged_(graph.size()),
          supply_(graph.size()) {
        arcs_.reserve(2 * graph.edges().size());
        for (const auto& [a, b, x] : graph.edges()) {
            for (const auto& [tail, head] : {std::pair(a, b), std::pair(b, a)}) {
                arcs_.push_back({head, first_[tail], x, x});
                first_[tail] = static_cast<int>(arcs_.size()) - 1;
            }
        }
    }

    void set_sink(int sink) {
        for (const int arc : changed_) {
            arcs_[arc].spare = arcs_[arc ^ 1].spare = arcs_[arc].capacity;
        }
        changed_.clear();
        for (const int node : terminals_) supply_[node] = merged_[node] = 0;
        terminals_.assign(1, sink);
        merged_[sink] = 1;
    }

    /// Below `limit`, source_side() is then a least cut. Otherwise no lighter cut parts `source`
    /// from the sink, and the two are merged.
    double flow_from(int source, double limit) {
        terminals_.push_back(source);
        double total = 0;
        while (total < limit) {
            const int end = search(source);
            if (end < 0) return supply_[source] = total;
            double amount = merged_[end] != 0 ? limit : supply_[end];
            for (int node = end; node != source; node = arcs_[via_[node] ^ 1].head) {
                amount = std::min(amount, arcs_[via_[node]].spare);
            }
            for (int node = end; node != source; node = arcs_[via_[node] ^ 1].head) {
                arcs_[via_[node]].spare -= amount;
                arcs_[via_[node] ^ 1].spare += amount;
                changed_.push_back(via_[node]);
            }
            supply_[end] -= amount;
            total += amount;
        }
        merged_[source] = 1;
        return total;
    }

    /// Every node, depth first from node 0, so that most follow a neighbour.
    [[nodiscard]] std::vector<int> depth_first_order() {
        std::vector<int> order;
        ++search_;
        for (queue_.assign(1, 0); !queue_.empty();) {
            const int node = queue_.back();
            queue_.pop_back();
            if (std::exchange(reached_[node], search_) == search_) continue;
            order.push_back(node);
            for (int arc = first_[node]; arc >= 0; arc = arcs_[arc].next) {
                queue_.push_back(arcs_[arc].head);
            }
        }
        return order;
    }

    [[nodiscard]] const std::vector<int>& source_side() const { return queue_; }
    [[nodiscard]] bool on_source_side(int node) const { return reached_[node] == search_; }

private:
    struct FlowArc {
        int head;
        int next;
        double capacity;
        double spare;
    };

    /// Returns the first node that it reaches where a path may end, or −1.
    int search(int source) {
        reached_[source] = ++search_;
        queue_.assign(1, source);
        for (std::size_t done = 0; done < queue_.size(); ++done) {
            for (int arc = first_[queue_[done]]; arc >= 0; arc = arcs_[arc].next) {
                const int head = arcs_[arc].head;
                if (arcs_[arc].spare < least_flow_ || reached_[head] == search_) continue;
                reached_[head] = search_;
                via_[head] = arc;
                if (merged_[head] != 0 || supply_[head] >= least_flow_) return head;
                queue_.push_back(head);
            }
        }
        return -1;
    }

    double least_flow_;
    std::vector<FlowArc> arcs_;
    std::vector<int> first_;
    std::vector<int> reached_;  // the number of the last search that got there
    std::vector<int> via_;
    std::vector<std::uint8_t> merged_;
    std::vector<double> supply_;
    std::vector<int> terminals_;
    std::vector<int> queue_;
    std::vector<int> changed_;
    int search_ = 0;
};

}  // namespace

void for_each_light_cut(const SupportGraph& graph, double limit, double least_flow,
                        const std::stop_token& stop,
                        const std::function<void(const std::vector<int>&)>& visit) {
    FlowNetwork network(graph, least_flow);
    std::vector<int> parent(graph.size(), 0);
    std::vector<double> weight(graph.size(), limit);
    // The nodes that have not been a source yet, in groups. The first of each is the others' sink.
    std::vector<std::vector<int>> groups{network.depth_first_order()};
    while (!groups.empty()) {
        std::vector<int> left = std::move(groups.back());
        groups.pop_back();
        const int sink = left.front();
        network.set_sink(sink);
        for (auto next = left.begin() + 1; next != left.end(); ++next) {
            if (stop.stop_requested()) return;
            const int source = *next;
            weight[source] = network.flow_from(source, limit);
            if (weight[source] >= limit) continue;
            if (sink != 0 && network.on_source_side(parent[sink])) {
                parent[source] = std::exchange(parent[sink], source);
                std::swap(weight[source], weight[sink]);
            }
            if (network.source_side().size() == 1) continue;
            for (const int node : network.source_side()) {
                if (node != source && node != sink && node != 0 && parent[node] == sink)
                    parent[node] = source;
            }
            const auto leaving = std::stable_partition(
                next + 1, left.end(), [&](int node) { return parent[node] == sink; });
            if (leaving == left.end()) continue;
            std::vector<int>& group = groups.emplace_back(1, source);
            group.insert(group.end(), leaving, left.end());
            left.erase(leaving, left.end());
        }
    }

    std::vector<int> first_child(graph.size(), -1);
    std::vector<int> sibling(graph.size(), -1);
    for (int node = 1; node < graph.size(); ++node) {
        sibling[node] = std::exchange(first_child[parent[node]], node);
    }
    std::vector<int> subtree;
    for (int top = 1; top < graph.size() && !stop.stop_requested(); ++top) {
        if (weight[top] >= limit) continue;
        subtree.assign(1, top);
        for (std::size_t done = 0; done < subtree.size(); ++done) {
            for (int child = first_child[subtree[done]]; child >= 0; child = sibling[child]) {
                subtree.push_back(child);
            }
        }
        visit(subtree);
    }
}

}  // namespace bisectour::detail
