#include "oracles/branch_and_cut/tree/node_solver.hpp"

#include "bisection/bracket.hpp"
#include "oracles/branch_and_cut/cuts/cut_selection.hpp"
#include "oracles/branch_and_cut/relaxation/reduced_cost_fixing.hpp"
#include "oracles/branch_and_cut/separation/separation_round.hpp"
#include "oracles/branch_and_cut/tree/cutting_effort.hpp"
#include "oracles/branch_and_cut/tree/search_context.hpp"
#include "util/random.hpp"

#include <algorithm>

namespace bisectour::detail {
namespace {

Subproblem first_subproblem(const SearchContext& search, const Node& node) {
    if (node.base) return node.decision ? after_decision(*node.base, *node.decision) : *node.base;
    return root_subproblem(search.state.formulation, search.start.candidates,
                           search.context.bracket.state().tour);
}

class NodeSolver {
public:
    NodeSolver(SearchContext& search, const Frontier::Claim& claim, OracleCallbacks& callbacks)
        : search_(search),
          formulation_(search.state.formulation),
          parameters_(search.context.parameters),
          statistics_(search.statistics),
          arena_(search.context.arena),
          stop_(search.context.stop),
          callbacks_(callbacks),
          id_(claim.id),
          depth_(claim.node.depth),
          bound_(claim.node.bound),
          first_longest_(longest()),
          random_(scramble(search.context.seed) + claim.id),
          relaxation_(search.lp, first_subproblem(search, claim.node)),
          tailing_off_(parameters_, is_root(),
                       highest_level(search.state, parameters_, claim.node, first_longest_),
                       has_grown_large(search.state, parameters_)) {}

    std::vector<Node> run() {
        if (is_settled(relaxation_.domain())) return {};
        if (tailing_off_.level() == SeparationLevel::general) {
            live_.emplace(formulation_, relaxation_.domain().possible_edges(),
                          is_root() ? CutScope::better_tours : CutScope::subtree);
        }
        Step step = Step::again;
        while (step == Step::again && !stop_.stop_requested()) step = round();
        if (is_root() && !stop_.stop_requested()) {
            search_.state.root_bound = std::min(bound_, search_.context.bracket.upper());
        }
        if (step == Step::pruned) return {};
        if (stop_.stop_requested()) return {same_node(relaxation_.subproblem())};
        return step == Step::stalled ? branch() : branch_without_lp(relaxation_.subproblem());
    }

private:
    enum class Step { again, pruned, stalled, failed };

    [[nodiscard]] bool is_root() const { return depth_ == 0; }
    /// The greatest length of a tour that would beat the best one.
    [[nodiscard]] Cost longest() const {
        return search_.offsets.longest_below(search_.context.bracket.upper());
    }
    [[nodiscard]] Node same_node(Subproblem subproblem) const {
        return {bound_, depth_, std::make_shared<const Subproblem>(std::move(subproblem)), {}};
    }

    /// Whether the used edges leave nothing to search. If they are a tour, it is reported.
    bool is_settled(const EdgeDomain& domain) {
        if (domain.contradictory()) return true;
        if (domain.complete()) callbacks_.found(formulation_.walk(domain.used()));
        return domain.complete();
    }

    /// Solves the program once, and then adds edges or cuts.
    Step round() {
        // This is far more than a sound simplex needs, and ends the loop for one that is not.
        if (++rounds_ > 200 + 2 * formulation_.cities()) return Step::failed;
        const auto outcome =
            relaxation_.solve(use_cutoff_ ? std::optional(longest()) : std::nullopt);
        if (outcome == LpSolution::Outcome::failed) return Step::failed;
        if (outcome != LpSolution::Outcome::optimal) return prove_cutoff(outcome);

        if (relaxation_.integral()) {
            callbacks_.found(formulation_.walk(relaxation_.edges_by_value()));
        }
        const bool price_first =
            relaxation_.distance_to(longest()) < 0 || (is_root() && rounds_ >= next_pricing_);
        if (price_first) {
            if (const Step step = price(); step != Step::stalled) return step;
        }
        if (price_first && should_fix_again()) return Step::stalled;
        if (!add_cuts()) return price_first ? Step::stalled : price();
        if (price_first && is_root() && !live_) {
            relaxation_.drop_columns(*pricer_,
                                     static_cast<std::size_t>(parameters_.root_core_per_vertex *
                                                              formulation_.vertices()));
        }
        return Step::again;
    }

    /// General cuts get sparser and cheaper as edges are fixed, so the root does that as it goes.
    [[nodiscard]] bool should_fix_again() const {
        const auto gap = [](Cost bound, Cost length) {
            return static_cast<double>(length) - static_cast<double>(bound);
        };
        return is_root() && tailing_off_.level() == SeparationLevel::general &&
               gap(bound_, longest()) <
                   parameters_.refixing_share * gap(first_bound_, first_longest_);
    }

    /// Proves a bound from the duals. The step is `stalled` if no edge is worth adding.
    Step price() {
        const TimedCall call(statistics_.pricing);
        pricer_ = std::make_unique<Pricer>(relaxation_.pricer(stop_));
        std::optional<PricingResult> priced = pricer_->price_edges();
        if (!priced) return Step::failed;
        exact_bound_ = priced->bound;
        bound_ = std::max(bound_, search_.offsets.shortest_from(exact_bound_));
        if (bound_ > longest()) return Step::pruned;
        if (is_root()) publish();

        const int added = relaxation_.add_edges(std::move(priced->negative));
        // While edges enter at one city in ten, the core is too poor to cut on.
        const bool poor_core = 10 * added > formulation_.cities();
        next_pricing_ = rounds_ + (poor_core ? 1 : parameters_.root_pricing_interval);
        return added == 0 ? Step::stalled : Step::again;
    }

    /// The root can take minutes, and neither the bracket nor a checkpoint should wait for it.
    void publish() {
        pool_binding_cuts();
        search_.state.frontier.refine(id_, same_node(relaxation_.subproblem()));
        callbacks_.proved(search_.state.frontier.bound());
    }

    /// The simplex says that the core holds no tour that is short enough. This proves it for all
    /// edges, or adds the edges that stand in the way of a proof.
    Step prove_cutoff(LpSolution::Outcome outcome) {
        if (outcome == LpSolution::Outcome::infeasible) {
            const TimedCall call(statistics_.pricing);
            if (auto by_ray = relaxation_.price_ray(stop_)) {
                if (by_ray->bound > 0) return Step::pruned;
                if (relaxation_.add_edges(std::move(by_ray->negative)) > 0) return Step::again;
            }
        }
        if (const Step step = price(); step != Step::stalled) return step;
        return std::exchange(use_cutoff_, false) ? Step::again : Step::failed;
    }

    /// Returns false once cutting has tailed off.
    bool add_cuts() {
        tailing_off_.observe(-relaxation_.distance_to(search_.offsets.tour_offset()),
                             relaxation_.distance_to(longest()));
        if (is_root() && parameters_.primal_heuristic && arena_.idle_threads() > 0 &&
            rounds_ > parameters_.root_pricing_interval) {
            search_.heuristic.post([&] { return hint({}); });
        }
        SeparationInput input = timed(statistics_.support_graphs, [&] {
            return SeparationInput(search_.separating, relaxation_.support(),
                                   relaxation_.subproblem().rows, random_.next());
        });
        input.columns = edges_of(relaxation_.subproblem().columns);
        input.live = live_ ? &*live_ : nullptr;
        input.cuts_are_scarce = cuts_are_scarce_;
        statistics_.support_graphs.results += input.support.edges().size();
        const std::vector<ViolatedCut> found =
            separate_round(search_.separation, input, tailing_off_, is_root(), arena_);

        const TimedCall call(statistics_.cut_selection);
        std::vector<ViolatedCut> chosen =
            select_cuts(found, input.support, input.columns, parameters_);
        relaxation_.add_cuts(chosen);
        cuts_are_scarce_ = std::ranges::count_if(chosen, [](const ViolatedCut& cut) {
                               return !cut.cut->is_general();
                           }) < parameters_.scarce_cuts;
        for (const ViolatedCut& cut : chosen) search_.separation.count_kept(cut);
        statistics_.cut_selection.results += chosen.size();
        return !chosen.empty();
    }

    void pool_binding_cuts() {
        std::vector<CutPtr> cuts;
        for (const Row& row : relaxation_.subproblem().rows) {
            if (row.cut->may_be_pooled() && row.status != BasisStatus::basic)
                cuts.push_back(row.cut);
        }
        search_.state.pool.keep(cuts);
    }

    [[nodiscard]] LpHint hint(std::span<const Edge> promising) const {
        LpHint hint;
        for (const Edge edge : relaxation_.edges_by_value()) {
            hint.preferred.push_back(formulation_.arc(edge));
        }
        for (const Edge edge : promising) hint.promising.push_back(formulation_.arc(edge));
        return hint;
    }

    [[nodiscard]] FixingResult fix_edges() const {
        const TimedCall call(statistics_.fixing);
        FixingResult fixed =
            fix_by_reduced_costs(formulation_, relaxation_.subproblem(), *pricer_,
                                 longest() * fixed_one - exact_bound_, parameters_);
        statistics_.fixing.results += fixed.subproblem.live ? fixed.subproblem.live->size() : 0;
        return fixed;
    }

    /// Returns true if the best tour has improved.
    bool run_heuristic(std::span<const Edge> promising) {
        if (!parameters_.primal_heuristic || !(is_root() || search_.heuristic.due())) return false;
        const Cost before = longest();
        const LpHint from_lp = hint(promising);
        arena_.for_each(is_root() ? parameters_.heuristic_root_runs : 1,
                        [&](int) { search_.heuristic.run(from_lp, callbacks_); });
        return longest() < before;
    }

    std::vector<Node> branch() {
        pool_binding_cuts();
        FixingResult next = fix_edges();
        if (run_heuristic(next.promising)) next = fix_edges();
        const Cost useful = longest();
        if (bound_ > useful || is_settled(EdgeDomain(formulation_, next.subproblem))) return {};
        const double gap = relaxation_.distance_to(useful);
        // Cutting tailed off against the gap of that time, which a better tour may have closed.
        const bool reopens = is_root() && useful < first_longest_ &&
                             gap < parameters_.root_reopening_share * tailing_off_.stalled_gap();
        if (reopens || should_fix_again()) return {same_node(std::move(next.subproblem))};
        const SupportGraph support = relaxation_.support();
        const auto sides = choose_branch(search_.branching, next.subproblem, support, useful, gap);
        if (is_root() && !live_) {
            if (root_needs_general_cuts(search_.state, parameters_, next.subproblem, support,
                                        gap)) {
                return {same_node(std::move(next.subproblem))};
            }
            search_.restart.keep(same_node(next.subproblem));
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
        return {{bound_, depth_ + 1, base, sides[0]}, {bound_, depth_ + 1, base, sides[1]}};
    }

    SearchContext& search_;
    const Formulation& formulation_;
    const Parameters& parameters_;
    const BranchAndCutStatistics& statistics_;
    TaskArena& arena_;
    const std::stop_token& stop_;
    OracleCallbacks& callbacks_;
    Frontier::NodeId id_;
    int depth_;
    Cost bound_;
    Cost first_bound_ = bound_;
    Cost first_longest_;
    Random random_;
    Relaxation relaxation_;
    TailingOff tailing_off_;
    std::optional<LiveGraph> live_;  // It is there if the node separates general cuts.
    bool cuts_are_scarce_ = false;

    std::unique_ptr<Pricer> pricer_;  // This is the latest, and it proves exact_bound_.
    Fixed exact_bound_ = 0;
    int rounds_ = 0;
    int next_pricing_ = parameters_.root_pricing_interval;
    bool use_cutoff_ = true;
};

}  // namespace

std::vector<Node> solve_node(SearchContext& search, const Frontier::Claim& claim,
                             OracleCallbacks& callbacks) {
    return NodeSolver(search, claim, callbacks).run();
}

}  // namespace bisectour::detail
