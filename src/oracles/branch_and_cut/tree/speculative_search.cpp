#include "oracles/branch_and_cut/tree/speculative_search.hpp"

#include "bisection/bracket.hpp"
#include "oracles/branch_and_cut/tree/node_solver.hpp"

#include <algorithm>

namespace bisectour::detail {

struct SpeculativeSearch::Tree {
    Frontier frontier;
    Cost first_bound = no_bound;
    std::vector<Frontier::NodeId> dives;  // for each thread
};

/// Some threads stay free for the loops of the shared search, which must be done in any case.
bool SpeculativeSearch::may_run() const {
    const OracleContext& context = search_.context;
    const int threads = context.arena.threads();
    const auto kept_free = static_cast<int>(threads * (1 - context.parameters.speculative_share));
    return !cancelled_.stop_requested() && context.arena.idle_threads() >= kept_free;
}

/// A root that is still being cut soon makes a better start than the tree of an older one.
bool SpeculativeSearch::is_overtaken(const Tree& tree) const {
    const Cost shared = search_.state.frontier.bound();
    const auto gap = [&](Cost bound) {
        return static_cast<double>(t_) - static_cast<double>(bound);
    };
    return shared > tree.frontier.bound() &&
           gap(shared) < search_.context.parameters.overtaking_share * gap(tree.first_bound);
}

/// The result is null until the root has a bound.
std::shared_ptr<SpeculativeSearch::Tree> SpeculativeSearch::copy_frontier() const {
    std::vector<Node> nodes = search_.state.frontier.snapshot();
    if (std::ranges::any_of(nodes, [](const Node& node) { return !node.base; })) return nullptr;
    for (Node& node : nodes) ++node.depth;
    auto tree = std::make_shared<Tree>();
    tree->frontier.reset(std::move(nodes));
    tree->first_bound = tree->frontier.bound();
    tree->dives.resize(search_.context.arena.threads());
    return tree;
}

std::shared_ptr<SpeculativeSearch::Tree> SpeculativeSearch::current_tree() {
    std::shared_ptr<Tree> old;  // freed after the lock
    const std::scoped_lock lock(mutex_);
    if (search_.context.memory_tight.stop_requested()) {
        old.swap(tree_);
    } else if (!tree_ || is_overtaken(*tree_)) {
        old = std::exchange(tree_, copy_frontier());
    }
    return tree_;
}

bool SpeculativeSearch::run_task(OracleCallbacks& callbacks) {
    const std::shared_ptr<Tree> tree = may_run() ? current_tree() : nullptr;
    if (!tree) return false;
    TaskArena& arena = search_.context.arena;
    Frontier::NodeId& dive = tree->dives[arena.thread_index()];
    const auto claim =
        tree->frontier.claim(t_, dive, std::min(search_.context.bracket.upper(), t_ + 1));
    if (claim) {
        ++search_.statistics.speculation.calls;
        arena.depends_on(claim->node.made_by);
        arena.in_background([&] {
            dive = solve_node(search_, {tree->frontier, *claim, callbacks, cancelled_, t_});
        });
    }
    const Cost bound = std::min(tree->frontier.bound(), t_ + 1);
    if (bound > search_.context.bracket.lower()) ++search_.statistics.speculation.results;
    callbacks.proved(bound);
    return claim.has_value();
}

}  // namespace bisectour::detail
