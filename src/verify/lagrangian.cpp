#include "verify/lagrangian.hpp"

namespace bisectour::checker {

Lagrangian::Lagrangian(const TourGraph& graph, const Domain& node, const Domain& root, Duals duals)
    : graph_(graph), root_(root), duals_(std::move(duals)), possible_(graph, node, root) {
    if (possible_.none()) return;
    for (const Wide price : duals_.prices) sum_ = checked_sum(sum_, price, graph.degree());
    for (const auto& [row, dual] : duals_.rows) {
        sum_ = checked_sum(sum_, dual, -row->right_hand_side);
        if (row->sign < 0)
            greatest_discount_ = checked_sum(greatest_discount_, dual, std::ssize(row->sets));
    }

    priced_ = price(0);
    for (std::size_t i = 0; i < priced_->reduced_costs.size(); ++i) {
        const Wide cost = priced_->reduced_costs[i];
        if (cost < 0 || possible_.uses(priced_->list.edges()[i])) sum_ = checked_sum(sum_, cost);
    }
}

Lagrangian::Priced Lagrangian::price(Wide most) const {
    const Wide weight = duals_.ray ? 0 : dual_scale;
    const auto without_rows = [&](Edge edge, std::int64_t cost) {
        return weight * cost - duals_.prices[edge.u] - duals_.prices[edge.v];
    };
    // A row has terms only once the root has a list of edges.
    const bool takes_all = possible_.are_listed();
    Priced priced{possible_.list([&](Edge edge, std::int64_t cost) {
                      return takes_all || without_rows(edge, cost) - greatest_discount_ <= most;
                  }),
                  {}};
    priced.reduced_costs.reserve(priced.list.edges().size());
    for (const Edge edge : priced.list.edges())
        priced.reduced_costs.push_back(without_rows(edge, graph_.cost(edge)));
    std::vector<std::uint8_t> marks(graph_.vertices());
    for (const auto& [row, dual] : duals_.rows)
        row->add_to(priced.reduced_costs, dual, priced.list, marks);
    return priced;
}

Wide Lagrangian::bound() const {
    if (!priced_ || (duals_.ray && sum_ > 0)) return infinite_bound;
    return duals_.ray ? lowest_bound : std::max(lowest_bound, graph_.round_up(sum_, dual_scale));
}

Domain Lagrangian::fix(Wide limit, MemoryBudget& memory) const {
    Domain fixed;
    fixed.empty = !priced_ || sum_ > limit * dual_scale;
    if (fixed.empty) return fixed;
    require(sum_ > -infinite_bound, "a sum is beyond 128 bits");
    const Wide room = limit * dual_scale - sum_;
    std::optional<Priced> wider;
    const Priced& priced = possible_.are_listed() ? *priced_ : wider.emplace(price(room));
    std::vector<Edge> survivors;
    for (std::size_t i = 0; i < priced.reduced_costs.size(); ++i) {
        const Edge edge = priced.list.edges()[i];
        const bool is_used = possible_.uses(edge) || -priced.reduced_costs[i] > room;
        if (is_used) fixed.used.push_back(edge);
        if (is_used || priced.reduced_costs[i] <= room) survivors.push_back(edge);
    }
    fixed.live = std::make_shared<const EdgeList>(std::move(survivors), graph_.vertices());

    const PossibleEdges left(graph_, fixed, root_);
    fixed.empty = left.none();
    fixed.live =
        fixed.empty ? nullptr : memory.hold(left.list([](Edge, std::int64_t) { return true; }));
    return fixed;
}

}  // namespace bisectour::checker
