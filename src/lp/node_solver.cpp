#include "lp/node_solver.hpp"

#include "bisection/bracket.hpp"
#include "lp/branching.hpp"
#include "lp/cut_selection.hpp"
#include "lp/narrowing.hpp"
#include "lp/node_start.hpp"
#include "lp/pace.hpp"
#include "lp/relaxation.hpp"
#include "lp/workshop.hpp"
#include "model/random.hpp"

#include <algorithm>

namespace bisectour::detail {
namespace {

/// The root prices this often, and pools its cuts. Other nodes start from a core that their parent
/// has priced, and price only at the end.
constexpr int rounds_between_pricings = 4;
/// Once cuts are given up, a subtour must be violated by this much to delay branching.
constexpr double gross_violation = 0.5;
/// Two, so that one starts from the program's solution and one from the best tour.
constexpr int root_hunts = 2;
/// Cuts were given up against the gap of that time. If hunting leaves less than this share of it,
/// the root goes back to cutting.
constexpr double reopening_share = 0.6;
/// On arcs, thorough separation pays only where its cuts serve many nodes: at the root, and in a
/// search that has tried this many candidates for branching, on all its machines.
constexpr std::uint64_t trials_before_thorough = 700;

Subproblem first_subproblem(const Workshop& workshop, const Node& node) {
    if (node.base) return node.choice ? after_choice(*node.base, *node.choice) : *node.base;
    return root_subproblem(workshop.formulation, workshop.start.candidates,
                           workshop.context.bracket.state().tour);
}

Diligence utmost_diligence(const Workshop& workshop, int depth) {
    if (!workshop.tuning.strong_cuts) return Diligence::subtours;
    const bool pays = !workshop.formulation.on_arcs() || depth == 0 ||
                      workshop.state.pseudo_costs.lessons() >= trials_before_thorough;
    return pays ? Diligence::thorough : Diligence::quick;
}

class NodeSolver {
public:
    NodeSolver(Workshop& workshop, const Frontier::Claim& claim, Findings& findings)
        : workshop_(workshop),
          formulation_(workshop.formulation),
          crew_(workshop.context.crew),
          stop_(workshop.context.stop),
          findings_(findings),
          ticket_(claim.ticket),
          depth_(claim.node.depth),
          bound_(claim.node.bound),
          first_longest_(longest()),
          random_(scramble(workshop.context.seed) + claim.ticket),
          relaxation_(formulation_, workshop.frame, first_subproblem(workshop, claim.node)),
          pace_(depth_, utmost_diligence(workshop, depth_)) {}

    std::vector<Node> run() {
        if (settles(relaxation_.restriction())) return {};
        Step step = Step::again;
        while (step == Step::again && !stop_.stop_requested()) step = round();
        if (is_root() && !stop_.stop_requested()) {
            workshop_.state.root_bound = std::min(bound_, workshop_.context.bracket.upper());
        }
        if (step == Step::pruned) return {};
        if (stop_.stop_requested()) return {same_node(relaxation_.subproblem())};
        return step == Step::stalled ? branch() : branch_blindly(relaxation_.subproblem());
    }

private:
    enum class Step { again, pruned, stalled, failed };

    [[nodiscard]] bool is_root() const { return depth_ == 0; }
    /// Of the tours that are still of interest.
    [[nodiscard]] Cost longest() const {
        return workshop_.frame.longest_below(workshop_.context.bracket.upper());
    }
    [[nodiscard]] Node same_node(Subproblem subproblem) const {
        return {bound_, depth_, std::make_shared<const Subproblem>(std::move(subproblem)), {}};
    }

    /// Whether the used edges leave nothing to search.
    bool settles(const Restriction& restriction) {
        if (restriction.contradictory()) return true;
        if (restriction.complete()) findings_.found(formulation_.walk(restriction.used()));
        return restriction.complete();
    }

    /// One solve, and then new edges or new cuts.
    Step round() {
        // Far more than a sound solver needs.
        if (++rounds_ > 200 + 2 * formulation_.cities()) return Step::failed;
        const auto outcome = relaxation_.solve(
            workshop_.simplex(), use_cutoff_ ? std::optional(longest()) : std::nullopt);
        if (outcome == Solution::Outcome::failed) return Step::failed;
        if (outcome != Solution::Outcome::optimal) return examine_refusal(outcome);

        if (relaxation_.integral())
            findings_.found(formulation_.walk(relaxation_.edges_by_value()));
        const bool price_first =
            relaxation_.distance_to(longest()) < 0 || (is_root() && rounds_ >= next_pricing_);
        if (price_first) {
            if (const Step step = price(); step != Step::stalled) return step;
        }
        if (cut()) return Step::again;
        return price_first ? Step::stalled : price();
    }

    /// Proves a bound from the duals. Stalled means that no edge is worth adding.
    Step price() {
        pricer_ = std::make_unique<Pricer>(relaxation_.pricer(stop_));
        std::optional<Appraisal> appraisal = pricer_->appraise();
        if (!appraisal) return Step::failed;
        exact_bound_ = appraisal->bound;
        bound_ = std::max(bound_, workshop_.frame.shortest_from(exact_bound_));
        if (bound_ > longest()) return Step::pruned;
        if (is_root()) publish();

        const std::vector<Edge> edges = relaxation_.entering(std::move(appraisal->negative));
        // While edges enter at one city in ten, the core is too poor to cut on.
        const bool poor_core = 10 * std::ssize(edges) > formulation_.cities();
        next_pricing_ = rounds_ + (poor_core ? 1 : rounds_between_pricings);
        relaxation_.add_edges(edges);
        return edges.empty() ? Step::stalled : Step::again;
    }

    /// The root can take minutes, and neither the bracket nor a checkpoint should wait for it.
    void publish() {
        pool_binding_cuts();
        workshop_.state.frontier.refine(ticket_, same_node(relaxation_.subproblem()));
        findings_.proved(workshop_.state.frontier.bound());
    }

    /// Clp says that the core holds no tour that is short enough. Proves it, or adds the edges that
    /// stand in the way of a proof.
    Step examine_refusal(Solution::Outcome outcome) {
        auto by_ray = outcome == Solution::Outcome::infeasible ? relaxation_.appraise_ray(stop_)
                                                               : std::nullopt;
        if (by_ray) {
            if (by_ray->bound > 0) return Step::pruned;
            const std::vector<Edge> edges = relaxation_.entering(std::move(by_ray->negative));
            relaxation_.add_edges(edges);
            if (!edges.empty()) return Step::again;
        }
        if (const Step step = price(); step != Step::stalled) return step;
        return std::exchange(use_cutoff_, false) ? Step::again : Step::failed;
    }

    /// False once cuts no longer pay.
    bool cut() {
        pace_.observe(-relaxation_.distance_to(workshop_.frame.tour_offset()),
                      relaxation_.distance_to(longest()));
        if (is_root() && workshop_.tuning.hunt_tours && crew_.idle_threads() > 0 &&
            rounds_ > rounds_between_pricings) {
            workshop_.hunter.post(guide({}));
        }
        const Graph support = relaxation_.support();
        const SeparationInput input{
            formulation_,         workshop_.twins, support, relaxation_.subproblem().rows,
            workshop_.state.pool, random_.next(),  stop_};
        std::vector<ViolatedCut> found = separate(input, pace_.diligence(), crew_);
        if (pace_.insists(found.size())) found = separate_further(input, found, crew_);
        if (pace_.diligence() == Diligence::subtours && !is_root()) {
            std::erase_if(found,
                          [](const ViolatedCut& cut) { return cut.violation < gross_violation; });
        }
        return relaxation_.add_cuts(select_cuts(found, support)) > 0;
    }

    void pool_binding_cuts() {
        std::vector<CutPtr> cuts;
        for (const Row& row : relaxation_.subproblem().rows) {
            if (!row.local && row.status != BasisStatus::basic) cuts.push_back(row.cut);
        }
        workshop_.state.pool.keep(cuts);
    }

    [[nodiscard]] Guide guide(std::span<const Edge> promising) const {
        Guide guide;
        for (const Edge edge : relaxation_.edges_by_value())
            guide.preferred.push_back(formulation_.arc(edge));
        for (const Edge edge : promising) guide.promising.push_back(formulation_.arc(edge));
        return guide;
    }

    [[nodiscard]] Narrowed narrowed() const {
        return narrow(formulation_, relaxation_.subproblem(), *pricer_,
                      longest() * fixed_one - exact_bound_);
    }

    /// True if the best tour has improved.
    bool hunt(std::span<const Edge> promising) {
        if (!workshop_.tuning.hunt_tours || !(is_root() || workshop_.hunter.due())) return false;
        const Cost before = longest();
        const Guide hints = guide(promising);
        crew_.for_each(is_root() ? root_hunts : 1,
                       [&](int) { workshop_.hunter.hunt(hints, findings_); });
        return longest() < before;
    }

    std::vector<Node> branch() {
        pool_binding_cuts();
        Narrowed next = narrowed();
        if (hunt(next.promising)) next = narrowed();
        const Cost useful = longest();
        if (bound_ > useful || settles(Restriction(formulation_, next.subproblem))) return {};
        const double gap = relaxation_.distance_to(useful);
        if (is_root() && useful < first_longest_ && gap < reopening_share * pace_.stalled_gap()) {
            return {same_node(std::move(next.subproblem))};
        }
        const auto choices =
            choose_branch(workshop_, next.subproblem, relaxation_.support(), useful, gap);
        return choices ? children(std::move(next.subproblem), *choices)
                       : branch_blindly(next.subproblem);
    }

    std::vector<Node> branch_blindly(const Subproblem& subproblem) {
        const auto choices =
            choose_blind_branch(formulation_, Restriction(formulation_, subproblem));
        return choices ? children(subproblem, *choices) : std::vector<Node>{};
    }

    [[nodiscard]] std::vector<Node> children(Subproblem subproblem, const Branch& choices) const {
        const auto base = std::make_shared<const Subproblem>(std::move(subproblem));
        return {{bound_, depth_ + 1, base, choices[0]}, {bound_, depth_ + 1, base, choices[1]}};
    }

    Workshop& workshop_;
    const Formulation& formulation_;
    Crew& crew_;
    const std::stop_token& stop_;
    Findings& findings_;
    Frontier::Ticket ticket_;
    int depth_;
    Cost bound_;
    Cost first_longest_;
    Random random_;
    Relaxation relaxation_;
    Pace pace_;

    std::unique_ptr<Pricer> pricer_;  // the latest
    Fixed exact_bound_ = 0;           // what it proves
    int rounds_ = 0;
    int next_pricing_ = rounds_between_pricings;
    bool use_cutoff_ = true;
};

}  // namespace

std::vector<Node> solve_node(Workshop& workshop, const Frontier::Claim& claim, Findings& findings) {
    return NodeSolver(workshop, claim, findings).run();
}

}  // namespace bisectour::detail
