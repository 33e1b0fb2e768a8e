#include "oracles/branch_and_cut/tree/cutting_effort.hpp"

#include "oracles/branch_and_cut/branching/branching.hpp"

#include <algorithm>
#include <utility>

namespace bisectour::detail {
namespace {

/// A subtree's height is known once branches have been tried, and general cuts need live edges.
bool may_go_general(const SearchState& state, const Parameters& parameters,
                    const Subproblem* subproblem) {
    return parameters.strong_cuts && parameters.general_cuts && subproblem != nullptr &&
           subproblem->live && state.pseudo_costs.mean();
}

}  // namespace

bool has_grown_large(const SearchState& state, const Parameters& parameters) {
    return std::cmp_greater_equal(state.pseudo_costs.updates(), parameters.updates_before_general);
}

SeparationLevel highest_level(const SearchState& state, const Parameters& parameters,
                              const Node& node, Cost longest) {
    if (!parameters.strong_cuts) return SeparationLevel::subtours;
    const std::uint64_t tried = state.pseudo_costs.updates();
    if (may_go_general(state, parameters, node.base.get())) {
        if (node.depth == 0) return SeparationLevel::general;
        const double gap = static_cast<double>(longest) - static_cast<double>(node.bound);
        if (has_grown_large(state, parameters) &&
            subtree_height(gap, state.pseudo_costs) >= parameters.general_node_height) {
            return SeparationLevel::general;
        }
    }
    // On arcs, thorough rounds pay only where their cuts serve many nodes.
    const bool pays = !state.formulation.on_arcs() || node.depth == 0 ||
                      std::cmp_greater_equal(tried, parameters.updates_before_thorough);
    return pays ? SeparationLevel::thorough : SeparationLevel::quick;
}

bool root_needs_general_cuts(const SearchState& state, const Parameters& parameters,
                             const Subproblem& root, const SupportGraph& support, double gap) {
    // A solution that is nearly a tour owes its gap to a poor best tour, which no cut mends.
    const auto fractional = std::ranges::count_if(
        support.edges(), [](const SupportEdge& edge) { return edge.x < 1 - epsilon; });
    return may_go_general(state, parameters, &root) &&
           fractional >= parameters.general_fractional_edges &&
           subtree_height(gap, state.pseudo_costs) >= parameters.general_root_height;
}

void RootRestart::keep(Node root, bool has_general_cuts, const SearchState& state,
                       const Parameters& parameters, int threads) {
    if (has_general_cuts && has_grown_large(state, parameters)) return;
    const std::scoped_lock lock(mutex_);
    root_ = std::move(root);
    due_at_ = (has_general_cuts ? parameters.updates_before_late_restart
                                : parameters.updates_before_general) +
              std::max(0, threads - 2) * parameters.restart_delay_per_thread;
}

void RootRestart::consider(SearchState& state, const Parameters& parameters, Cost upper,
                           TaskArena& arena) {
    if (state.pseudo_costs.updates() < due_at_) return;
    const double gap = static_cast<double>(upper) - static_cast<double>(state.frontier.bound());
    if (subtree_height(gap, state.pseudo_costs) < parameters.general_node_height) return;
    std::unique_lock lock(mutex_);
    std::optional<Node> root = std::exchange(root_, std::nullopt);
    due_at_ = never;
    lock.unlock();
    if (root && may_go_general(state, parameters, root->base.get())) {
        root->made_by = arena.end_interval();
        state.frontier.restart(std::move(*root));
    }
}

}  // namespace bisectour::detail
