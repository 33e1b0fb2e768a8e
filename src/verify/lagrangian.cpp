#include "verify/lagrangian.hpp"

namespace bisectour::checker {

template <class Visit>
void Lagrangian::price(Wide most, Visit visit) const {
    const Wide weight = duals_.ray ? 0 : dual_scale;
    const auto without_rows = [&](Edge edge, std::int64_t cost) {
        return weight * cost - duals_.prices[edge.u] - duals_.prices[edge.v];
    };
    // A row has terms only once the root has a list of edges.
    const auto wanted = [&, takes_all = possible_.are_listed()](Edge edge, std::int64_t cost) {
        return takes_all || without_rows(edge, cost) - greatest_discount_ <= most;
    };
    constexpr std::size_t edges_at_once = 1 << 17;  // They take a few megabytes.
    std::vector<std::uint8_t> marks(graph_.vertices());
    std::vector<Wide> costs;
    for (int u = 0; u < graph_.cities();) {
        const EdgeList block = possible_.list(wanted, u, edges_at_once);
        const std::vector<Edge>& edges = block.edges();
        costs.resize(edges.size());
        for (std::size_t i = 0; i < edges.size(); ++i)
            costs[i] = without_rows(edges[i], graph_.cost(edges[i]));
        for (const auto& [row, dual] : duals_.rows) {
            graph_.heed_stop();
            row->add_to(costs, dual, block, marks);
        }
        for (std::size_t i = 0; i < edges.size(); ++i) visit(edges[i], costs[i]);
    }
}

Lagrangian::Lagrangian(const TourGraph& graph, const Domain& node, const Domain& root, Duals duals)
    : graph_(graph), root_(root), duals_(std::move(duals)), possible_(graph, node, root) {
    if (possible_.none()) return;
    for (const Wide vertex_price : duals_.prices)
        sum_ = checked_sum(sum_, vertex_price, graph.degree());
    for (const auto& [row, dual] : duals_.rows) {
        sum_ = checked_sum(sum_, dual, -row->right_hand_side);
        if (row->sign < 0)
            greatest_discount_ = checked_sum(greatest_discount_, dual, std::ssize(row->sets));
    }
    price(0, [&](Edge edge, Wide cost) {
        if (cost < 0 || possible_.uses(edge)) sum_ = checked_sum(sum_, cost);
    });
}

Wide Lagrangian::bound() const {
    if (possible_.none() || (duals_.ray && sum_ > 0)) return infinite_bound;
    return duals_.ray ? lowest_bound : std::max(lowest_bound, graph_.round_up(sum_, dual_scale));
}

Domain Lagrangian::fix(Wide limit, MemoryBudget& memory) const {
    Domain fixed;
    fixed.empty = possible_.none() || sum_ > limit * dual_scale;
    if (fixed.empty) return fixed;
    require(sum_ > -infinite_bound, "a sum is beyond 128 bits");
    const Wide room = limit * dual_scale - sum_;
    std::vector<Edge> survivors;
    price(room, [&](Edge edge, Wide cost) {
        const bool is_used = possible_.uses(edge) || -cost > room;
        if (!is_used && cost > room) return;
        if (is_used) fixed.used.push_back(edge);
        if (survivors.size() == survivors.capacity())
            memory.require_room(4 * sizeof(Edge) * survivors.size());
        survivors.push_back(edge);
    });
    fixed.live = memory.hold(EdgeList(std::move(survivors), graph_.vertices()));

    const PossibleEdges left(graph_, fixed, root_);
    fixed.empty = left.none();
    fixed.live = fixed.empty ? nullptr : memory.hold(left.list_all());
    return fixed;
}

}  // namespace bisectour::checker
