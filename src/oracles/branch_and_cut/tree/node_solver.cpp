#include "oracles/branch_and_cut/tree/node_solver.hpp"

#include "bisection/bracket.hpp"
#include "oracles/branch_and_cut/tree/children.hpp"
#include "oracles/branch_and_cut/tree/cutting_loop.hpp"

#include <algorithm>
#include <new>

namespace bisectour::detail {
namespace {

class NodeSolver {
public:
    NodeSolver(SearchContext& search, const NodeTask& task, NodeProof& proof)
        : search_(search),
          task_(task),
          proof_(proof),
          formulation_(search.state.formulation),
          parameters_(search.context.parameters),
          loop_(search, task, proof),
          relaxation_(loop_.relaxation()) {}

    std::vector<Node> run() {
        if (is_settled(relaxation_.domain())) return {};
        const CuttingLoop::Step step = loop_.run();
        if (task_.frontier.is_superseded(task_.claim.id)) return {};
        if (task_.is_root() && !task_.stop.stop_requested()) {
            search_.state.root_bound = std::min(loop_.bound(), search_.context.bracket.upper());
        }
        if (step == CuttingLoop::Step::pruned) return {};
        if (task_.stop.stop_requested()) return {loop_.same_node(relaxation_.subproblem())};
        return step == CuttingLoop::Step::stalled
                   ? branch()
                   : branch_without_lp(loop_.same_node(relaxation_.subproblem()));
    }

private:
    /// Whether the used edges leave nothing to search. If they are a tour, it is reported.
    bool is_settled(const EdgeDomain& domain) {
        if (domain.contradictory()) {
            proof_.is_empty();
        } else if (domain.complete()) {
            const Tour tour = formulation_.walk(domain.used());
            proof_.is_tour(formulation_.problem().length(tour).value());
            task_.callbacks.found(tour);
        }
        return domain.contradictory() || domain.complete();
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
        if (loop_.bound() > useful) return {};
        if (next.subproblem.live) proof_.fixed(useful);
        if (task_.is_root()) proof_.write();
        const EdgeDomain domain(formulation_, next.subproblem);
        if (is_settled(domain)) return {};
        const double gap = relaxation_.distance_to(useful);
        if (loop_.should_go_on(gap)) return {loop_.same_node(std::move(next.subproblem))};
        const SupportGraph support = relaxation_.support();
        const int most = most_children(gap);
        const std::vector<Branch> branches =
            rank_branches(task_.t ? search_.speculative_branching : search_.branching,
                          next.subproblem, support, useful, gap, most - 1);
        const Node self = loop_.same_node(std::move(next.subproblem));
        if (task_.is_root()) {
            const bool general = loop_.has_general_cuts();
            const int threads = search_.context.arena.threads();
            if (!general && threads <= parameters_.general_root_threads &&
                root_needs_general_cuts(search_.state, parameters_, *self.base, support, gap))
                return {self};
            search_.restart.keep(self, general, search_.state, parameters_, threads);
            if (domain.live()) search_.state.root_graph.set(formulation_, domain.possible_edges());
        }
        return branches.empty() ? branch_without_lp(self)
                                : make_children(self, branches, most, gap, proof_);
    }

    /// Near the top of a tall tree, each branch is worth choosing from a solution of its own.
    [[nodiscard]] int most_children(double gap) const {
        if (subtree_height(gap, search_.state.pseudo_costs) > parameters_.tall_subtree) return 2;
        return std::clamp(search_.context.arena.loop_threads(), 2, parameters_.most_children);
    }

    [[nodiscard]] std::vector<Node> branch_without_lp(const Node& self) const {
        const auto branch =
            choose_branch_without_lp(formulation_, EdgeDomain(formulation_, *self.base));
        if (const Branch* sides = std::get_if<Branch>(&branch))
            return make_children(self, {sides, 1}, 2, 0, proof_);
        proof_.is_empty(std::get<Vertex>(branch));
        return {};
    }

    SearchContext& search_;
    const NodeTask& task_;
    NodeProof& proof_;
    const Formulation& formulation_;
    const Parameters& parameters_;
    CuttingLoop loop_;
    const Relaxation& relaxation_;
};

std::vector<Node> solve_with_proof(SearchContext& search, const NodeTask& task) {
    NodeProof proof(search.state.proof, task.claim.node.proof_id, task.claim.node.bound);
    try {
        std::vector<Node> children = NodeSolver(search, task, proof).run();
        if (children.empty()) proof.close();
        proof.write();
        return children;
    } catch (const std::bad_alloc&) {
        proof.write();  // The root may have published a bound.
        throw;
    }
}

}  // namespace

Frontier::NodeId solve_node(SearchContext& search, const NodeTask& task) {
    TaskArena& arena = search.context.arena;
    arena.depends_on(task.claim.node.made_by);
    std::vector<Node> children = solve_with_proof(search, task);
    const std::uint32_t interval = arena.end_interval();
    for (Node& child : children) child.made_by = interval;
    const int others = static_cast<int>(children.size()) - 1;
    const Frontier::NodeId dive = task.frontier.finish(task.claim.id, std::move(children));
    if (others > 0) arena.wake(others);
    task.callbacks.count_nodes(1);
    return dive;
}

}  // namespace bisectour::detail
