#include "lp/node_solver.hpp"

#include "bisection/bracket.hpp"
#include "lp/branching.hpp"
#include "lp/knob.hpp"
#include "lp/narrowing.hpp"
#include "lp/relaxation.hpp"
#include "lp/separation.hpp"
#include "lp/workshop.hpp"
#include "model/random.hpp"
#include "parallel/stopwatch.hpp"

#include <algorithm>
#include <cstdio>

namespace bisectour::detail {
namespace {

using Outcome = Solution::Outcome;

/// The candidates and the best tour's edges, so that the first program is feasible if a tour is
/// known.
Subproblem root_subproblem(const Workshop& workshop) {
    const Formulation& formulation = workshop.formulation;
    std::vector<Edge> edges;
    for (const Arc arc : workshop.start.candidates) {
        edges.push_back(formulation.edge(arc));
        if (formulation.on_arcs() && formulation.problem().symmetric()) {
            edges.push_back(formulation.edge({arc.to, arc.from}));
        }
    }
    const Tour tour = workshop.context.bracket.state().tour;
    for (std::size_t i = 0; i < tour.size(); ++i) {
        edges.push_back(formulation.edge({tour[i], tour[(i + 1) % tour.size()]}));
    }
    std::ranges::sort(edges);
    edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
    Subproblem root;
    for (const Edge edge : edges) root.columns.push_back({edge});
    root.degree_status.assign(formulation.vertices(), BasisStatus::basic);
    return root;
}

Subproblem subproblem_of(const Workshop& workshop, const Node& node) {
    if (!node.base) return root_subproblem(workshop);
    Subproblem subproblem = *node.base;
    if (!node.choice) return subproblem;
    const auto& [edge, use, row] = *node.choice;
    if (row) {
        subproblem.rows.push_back({row, BasisStatus::basic, 0, true});
        return subproblem;
    }
    (use ? subproblem.used : subproblem.banned).push_back(edge);
    if (use && std::ranges::count(subproblem.columns, edge, &Column::edge) == 0) {
        subproblem.columns.push_back({edge});
    }
    return subproblem;
}

class NodeSolver {
public:
    NodeSolver(Workshop& workshop, const Frontier::Claim& claim, Findings& findings)
        : workshop_(workshop),
          formulation_(workshop.formulation),
          stop_(workshop.context.stop),
          findings_(findings),
          ticket_(claim.ticket),
          depth_(claim.node.depth),
          bound_(claim.node.bound),
          random_(scramble(workshop.context.seed) + claim.ticket),
          relaxation_(formulation_, workshop.frame, subproblem_of(workshop, claim.node)) {}

    std::vector<Node> run() {
        const Restriction& restriction = relaxation_.restriction();
        if (restriction.contradictory()) return {};
        if (restriction.complete()) {
            findings_.found(formulation_.walk(restriction.used()));
            return {};
        }
        Step step = Step::again;
        while (step == Step::again && !stop_.stop_requested()) step = round();
        if (KNOB("log", 0) > 0)
            std::fprintf(stderr,
                         "node depth %d step %d rounds %d iters %d bound %ld upper %ld rows %zu "
                         "cols %zu live %zu nnz? t %.4f\n",
                         depth_, int(step), rounds_, iterations_, bound_,
                         workshop_.context.bracket.upper(), relaxation_.subproblem().rows.size(),
                         relaxation_.subproblem().columns.size(),
                         relaxation_.subproblem().live ? relaxation_.subproblem().live->size() : 0,
                         watch_.seconds());
        if (is_root() && !stop_.stop_requested()) {
            workshop_.state.root_bound = std::min(bound_, workshop_.context.bracket.upper());
        }
        if (step == Step::pruned && KNOB("poolpruned", 0) > 0) pool_binding_cuts();
if (step == Step::pruned) return {};
        if (stop_.stop_requested()) return {unfinished()};
        return step == Step::stalled ? branch() : branch_blindly(relaxation_.subproblem());
    }

private:
    enum class Step { again, pruned, stalled, failed };

    [[nodiscard]] bool is_root() const { return depth_ == 0; }
    /// Of the tours that are still of interest.
    [[nodiscard]] Cost longest() const {
        return workshop_.frame.longest_below(workshop_.context.bracket.upper());
    }
    [[nodiscard]] Node unfinished() const {
        return {bound_, depth_, std::make_shared<const Subproblem>(relaxation_.subproblem()), {}};
    }

    /// One solve, and then new edges or new cuts.
    Step round() {
        const int most_rounds = 200 + 2 * formulation_.cities();
        if (++rounds_ > most_rounds) return Step::failed;
        const Outcome outcome = relaxation_.solve(
            workshop_.simplex(), trust_cutoff_ ? std::optional(longest()) : std::nullopt);
        iterations_ += relaxation_.iterations();
        if (KNOB("log", 0) > 1)
            std::fprintf(
                stderr, "  round %d outcome %d iters %d gap %.2f rows %zu cols %zu dil %d t %.4f\n",
                rounds_, int(outcome), relaxation_.iterations(), relaxation_.distance_to(longest()),
                relaxation_.subproblem().rows.size(), relaxation_.subproblem().columns.size(),
                int(diligence_), watch_.seconds());
        if (outcome == Outcome::failed) return Step::failed;
        if (outcome != Outcome::optimal) return examine_refusal(outcome);

        if (relaxation_.integral())
            findings_.found(formulation_.walk(relaxation_.edges_by_value()));
        const double gap = relaxation_.distance_to(longest());
        const bool priced = gap < 0 || ((is_root() || KNOB("treeprice", 0) > 0) && rounds_ >= next_pricing_);
        if (priced) {
            if (const Step step = price(); step != Step::stalled) return step;
        }
        if (cut()) return Step::again;
        return priced ? Step::stalled : price();
    }

    /// Proves a bound from the duals. Stalled means that no edge is worth adding.
    Step price() {
TIMED("price");
        pricer_.emplace(relaxation_.pricer(stop_));
        std::optional<Appraisal> appraisal = pricer_->appraise();
        if (!appraisal) return Step::failed;
        exact_bound_ = appraisal->bound;
        const Cost proved = workshop_.frame.shortest_from(exact_bound_);
        const bool rose = proved > bound_;
        bound_ = std::max(bound_, proved);
        if (bound_ > longest()) return Step::pruned;
        if (is_root() && rose) {
            // The root can take minutes: the bracket and the checkpoint must not wait for it.
            workshop_.state.frontier.refine(ticket_, unfinished());
            findings_.proved(workshop_.state.frontier.bound());
        }
        const std::vector<Edge> edges = relaxation_.entering(std::move(appraisal->negative));
        const bool many = std::ssize(edges) * KNOB("manyedges", 10) > formulation_.cities();
        next_pricing_ = rounds_ + (many ? 1 : static_cast<int>(KNOB("priceevery", 5)));
        if (edges.empty()) return Step::stalled;
        relaxation_.add_edges(edges);
        return Step::again;
    }

    /// Clp says that the core holds no tour that is short enough. Proves it, or adds the edges that
    /// stand in the way of a proof.
    Step examine_refusal(Outcome outcome) {
        std::optional<Appraisal> best;
        for (const double sign : {1.0, -1.0}) {
            if (outcome != Outcome::infeasible || !relaxation_.has_ray()) break;
            const Pricer pricer = relaxation_.ray_pricer(sign, stop_);
            if (pricer.bound_over(relaxation_.subproblem().columns) > 0) best = pricer.appraise();
        }
        if (best) {
            if (best->bound > 0) return Step::pruned;
            const std::vector<Edge> edges = relaxation_.entering(std::move(best->negative));
            relaxation_.add_edges(edges);
            if (!edges.empty()) return Step::again;
        }
        if (const Step step = price(); step != Step::stalled) return step;
        return std::exchange(trust_cutoff_, false) ? Step::again : Step::failed;
    }

    /// Whether the last rounds have closed enough of the gap to go on.
    bool gaining() {
        const double objective = -relaxation_.distance_to(workshop_.frame.tour_offset());
        objectives_.push_back(objective);
        const auto window =
            static_cast<std::size_t>(is_root() ? KNOB("rootwindow", 4) : KNOB("window", 2));
        if (objectives_.size() <= window) return true;
        const double gain = objective - objectives_[objectives_.size() - 1 - window];
        const Cost upper = workshop_.context.bracket.upper();
        const double whole_gap = static_cast<double>(
            upper - std::clamp<Cost>(is_root() ? upper : workshop_.state.root_bound.load(),
                                     workshop_.context.bracket.lower() -
                                         (upper - workshop_.context.bracket.lower()) * 4,
                                     upper));
        double gap = relaxation_.distance_to(longest()) + KNOB("gapfloor", 0.2) * whole_gap;
        if (!is_root() && KNOB("kappa", 0) > 0)
            gap = KNOB("kappa", 0) * workshop_.pseudo_costs.typical_gain();
        return gain >
               (is_root() ? KNOB("rootgain", 0.03) : KNOB("gain", 0.1)) * std::max(gap, 0.0) + 1e-6;
    }

    /// False once cuts no longer pay.
    bool cut() {
        const Graph support = relaxation_.support();
        if (!gaining()) {
            if (diligence_ == Diligence::quick && (is_root() || KNOB("treethorough", 1) > 0.5)) {
                diligence_ = Diligence::thorough;
                objectives_.erase(objectives_.begin(), objectives_.end() - 1);
            } else {
                if (diligence_ != Diligence::subtours)
                    stalled_gap_ = relaxation_.distance_to(longest());
                diligence_ = Diligence::subtours;
            }
        }
        if (!workshop_.tuning.strong_cuts || KNOB("strong", 1) == 0)
            diligence_ = Diligence::subtours;
        if (is_root() && workshop_.tuning.hunt_tours && workshop_.context.crew.idle_threads() > 0 &&
            rounds_ > KNOB("postafter", 3)) {
            workshop_.hunter.post(guide({}), 1);
        }
        for (;;) {
            const SeparationInput input{
                formulation_,         workshop_.twins, support, relaxation_.subproblem().rows,
                workshop_.state.pool, random_.next(), stop_, is_root()};
            if (diligence_ != Diligence::subtours && rounds_ <= (is_root() ? KNOB("subfirst", 0) : 0)) {
                auto subtours = separate(input, Diligence::subtours, workshop_.context.crew);
                if (subtours.size() >= 3 && relaxation_.add_cuts(select_cuts(std::move(subtours), support)) > 0) { objectives_.clear(); return true; }
            }
            std::vector<ViolatedCut> found = separate(input, diligence_, workshop_.context.crew);
            if (diligence_ == Diligence::quick && std::ssize(found) < (is_root() ? KNOB("rootfewcuts", 5) : KNOB("fewcuts", 5)) &&
                (is_root() || KNOB("treethorough", 1) > 0)) {
                diligence_ = Diligence::thorough;
                continue;
            }
            if (diligence_ == Diligence::subtours && !relaxation_.integral() && !is_root()) {
                std::erase_if(found, [](const ViolatedCut& cut) {
                    return cut.violation < KNOB("lastviolation", 0.5);
                });
            }
            if (is_root() && rounds_ % 3 == 0) pool_binding_cuts();
            return relaxation_.add_cuts(select_cuts(std::move(found), support)) > 0;
        }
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
        return narrow(formulation_, relaxation_.subproblem(), pricer_.value(),
                      longest() * fixed_one - exact_bound_);
    }

    std::vector<Node> branch() {
        pool_binding_cuts();
        Narrowed next = narrowed();
        if (workshop_.tuning.hunt_tours && (is_root() || workshop_.hunter.due())) {
            const Cost before = longest();
            const Guide hints = guide(next.promising);
            workshop_.context.crew.for_each(is_root() ? static_cast<int>(KNOB("roothunts", 2)) : 1,
                                            [&](int) { workshop_.hunter.hunt(hints, findings_); });
            if (bound_ > longest()) return {};
            if (longest() < before) next = narrowed();
            // Cutting was given up against a wider gap, and may pay against this one.
            if (is_root() &&
                relaxation_.distance_to(longest()) < KNOB("restart", 0.6) * stalled_gap_) {
                return {{bound_,
                         0,
                         std::make_shared<const Subproblem>(std::move(next.subproblem)),
                         {}}};
            }
        }
        const Restriction restriction(formulation_, next.subproblem);
        if (restriction.contradictory()) return {};
        const Cost useful = longest();
        const double gap = std::max(relaxation_.distance_to(useful), 1e-3);
        const auto choices =
            choose_branch(workshop_, next.subproblem, relaxation_.support(), useful, gap, depth_);
        if (!choices) return branch_blindly(next.subproblem);
        return children(std::move(next.subproblem), *choices);
    }

    std::vector<Node> branch_blindly(const Subproblem& subproblem) {
        if (KNOB("log", 0) > 0) std::fprintf(stderr, "BLIND\n");
        const Restriction restriction(formulation_, subproblem);
        if (restriction.complete()) {
            findings_.found(formulation_.walk(restriction.used()));
            return {};
        }
        const auto choices = choose_blind_branch(formulation_, restriction);
        return choices ? children(subproblem, *choices) : std::vector<Node>{};
    }

    [[nodiscard]] std::vector<Node> children(Subproblem subproblem, const Branch& choices) const {
        const auto base = std::make_shared<const Subproblem>(std::move(subproblem));
        return {{bound_, depth_ + 1, base, choices[0]}, {bound_, depth_ + 1, base, choices[1]}};
    }

    Workshop& workshop_;
    const Formulation& formulation_;
    const std::stop_token& stop_;
    Findings& findings_;
    Frontier::Ticket ticket_;
    int depth_;
    Cost bound_;
    Random random_;
    Relaxation relaxation_;

    std::optional<Pricer> pricer_;  // the latest
    Fixed exact_bound_ = 0;         // what it proves
    int rounds_ = 0;
    int iterations_ = 0;
    double stalled_gap_ = 0;
    Stopwatch watch_;
    int next_pricing_ = static_cast<int>(KNOB("firstpricing", 3));
    bool trust_cutoff_ = true;
    Diligence diligence_ = Diligence::quick;
    std::vector<double> objectives_;  // after each round of cuts
};

}  // namespace

std::vector<Node> solve_node(Workshop& workshop, const Frontier::Claim& claim, Findings& findings) {
    return NodeSolver(workshop, claim, findings).run();
}

}  // namespace bisectour::detail
