#include "oracles/branch_and_cut/tree/node_solver.hpp"

#include "bisection/bracket.hpp"
#include "oracles/branch_and_cut/tree/cutting_loop.hpp"

#include <algorithm>

namespace bisectour::detail {
namespace {

class NodeSolver {
public:
    NodeSolver(SearchContext& search, const NodeTask& task)
        : search_(search),
          task_(task),
          formulation_(search.state.formulation),
          parameters_(search.context.parameters),
          loop_(search, task),
          relaxation_(loop_.relaxation()) {}

    std::vector<Node> run() {
        if (is_settled(relaxation_.domain())) return {};
        const CuttingLoop::Step step = loop_.run();
        if (task_.is_root() && !task_.stop.stop_requested()) {
            search_.state.root_bound = std::min(loop_.bound(), search_.context.bracket.upper());
        }
        if (step == CuttingLoop::Step::pruned) return {};
        if (task_.stop.stop_requested()) return {loop_.same_node(relaxation_.subproblem())};
        return step == CuttingLoop::Step::stalled ? branch()
                                                  : branch_without_lp(relaxation_.subproblem());
    }

private:
    /// Whether the used edges leave nothing to search. If they are a tour, it is reported.
    bool is_settled(const EdgeDomain& domain) {
        if (domain.contradictory()) return true;
        if (domain.complete()) task_.callbacks.found(formulation_.walk(domain.used()));
        return domain.complete();
    }

    /// Returns true if the best tour has improved.
    bool run_heuristic(std::span<const Edge> promising) {
        if (!parameters_.primal_heuristic || !(task_.is_root() || search_.heuristic.due()))
            return false;
        TaskArena& arena = search_.context.arena;
        const Cost before = loop_.longest();
        LpHint hint = loop_.hint(promising);
        if (loop_.is_light()) hint.effort = parameters_.light_heuristic_effort;
        const int runs =
            std::max(parameters_.heuristic_root_runs,
                     std::min(arena.loop_threads(), parameters_.heuristic_widest_runs));
        arena.for_each(task_.is_root() && !loop_.is_light() ? runs : 1,
                       [&](int) { search_.heuristic.run(hint, task_.callbacks); });
        return loop_.longest() < before;
    }

    std::vector<Node> branch() {
        loop_.pool_binding_cuts();
        FixingResult next = loop_.fix_edges();
        if (run_heuristic(next.promising)) next = loop_.fix_edges();
        const Cost useful = loop_.longest();
        if (loop_.bound() > useful || is_settled(EdgeDomain(formulation_, next.subproblem)))
            return {};
        const double gap = relaxation_.distance_to(useful);
        if (loop_.should_go_on(gap)) return {loop_.same_node(std::move(next.subproblem))};
        const SupportGraph support = relaxation_.support();
        const auto sides =
            choose_branch(task_.t ? search_.speculative_branching : search_.branching,
                          next.subproblem, support, useful, gap);
        if (task_.is_root()) {
            const bool general = loop_.has_general_cuts();
            if (!general && root_needs_general_cuts(search_.state, parameters_, next.subproblem,
                                                    support, gap)) {
                return {loop_.same_node(std::move(next.subproblem))};
            }
            search_.restart.keep(loop_.same_node(next.subproblem), general, search_.state,
                                 parameters_);
            if (next.subproblem.live)
                search_.root_graph.set(formulation_, EdgeDomain(formulation_, next.subproblem));
        }
        return sides ? children(std::move(next.subproblem), *sides)
                     : branch_without_lp(next.subproblem);
    }

    std::vector<Node> branch_without_lp(const Subproblem& subproblem) {
        const auto sides =
            choose_branch_without_lp(formulation_, EdgeDomain(formulation_, subproblem));
        return sides ? children(subproblem, *sides) : std::vector<Node>{};
    }

    [[nodiscard]] std::vector<Node> children(Subproblem subproblem, const Branch& sides) const {
        const auto base = std::make_shared<const Subproblem>(std::move(subproblem));
        const int depth = task_.claim.node.depth + 1;
        return {{loop_.bound(), depth, base, sides[0]}, {loop_.bound(), depth, base, sides[1]}};
    }

    SearchContext& search_;
    const NodeTask& task_;
    const Formulation& formulation_;
    const Parameters& parameters_;
    CuttingLoop loop_;
    const Relaxation& relaxation_;
};

}  // namespace

Frontier::NodeId solve_node(SearchContext& search, const NodeTask& task, Frontier& frontier) {
    TaskArena& arena = search.context.arena;
    arena.depends_on(task.claim.node.made_by);
    std::vector<Node> children = NodeSolver(search, task).run();
    const std::uint32_t interval = arena.end_interval();
    for (Node& child : children) child.made_by = interval;
    const bool branched = children.size() > 1;
    const Frontier::NodeId dive = frontier.finish(task.claim.id, std::move(children));
    if (branched) arena.wake();
    task.callbacks.count_nodes(1);
    return dive;
}

}  // namespace bisectour::detail
