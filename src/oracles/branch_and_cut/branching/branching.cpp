#include "oracles/branch_and_cut/branching/branching.hpp"

#include "oracles/branch_and_cut/branching/branch_candidates.hpp"
#include "oracles/branch_and_cut/relaxation/lp_builder.hpp"
#include "util/assertion.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>

namespace bisectour::detail {
namespace {

struct StrongBranchingEffort {
    int candidates;
    int pivots;
    int reliability;  ///< Pseudo-costs with this many results are believed.
};

struct Candidate : BranchCandidate {
    BranchGains gains{};
    int results = 0;
};

/// A gain grows more slowly than the distance that the value is moved; the power is a fit.
double leverage(double distance) { return std::pow(distance, 0.6); }

/// A choice matters more the larger the subtree below it.
StrongBranchingEffort effort_for(double gap, const PseudoCosts& pseudo_costs,
                                 const Parameters& parameters) {
    const double height = subtree_height(gap, pseudo_costs);
    const double share =
        height > parameters.low_subtree
            ? std::min(1.0, (height - parameters.low_subtree) / parameters.subtree_range)
            : 0;
    const auto between = [&](int least, int most) {
        return least + static_cast<int>(share * (most - least));
    };
    // What was learnt near the leaves says little of a tall subtree.
    constexpr double tall_share = 0.3;
    return {between(parameters.least_candidates, parameters.most_candidates),
            between(parameters.least_pivots, parameters.most_pivots),
            share > tall_share ? std::numeric_limits<int>::max() : parameters.reliability};
}

double score(const Candidate& candidate, double gap, double least_gain_share) {
    const auto worth = [&](double gain) { return std::min(gain, gap) + least_gain_share * gap; };
    return worth(candidate.gains.down) * worth(candidate.gains.up);
}

std::vector<Candidate> with_estimates(std::vector<BranchCandidate> found,
                                      const PseudoCosts& pseudo_costs, double untried_discount) {
    std::vector<std::uint64_t> keys(found.size());
    std::ranges::transform(found, keys.begin(), &BranchCandidate::key);
    const std::vector<PseudoCosts::Record> records = pseudo_costs.look_up(keys);
    std::vector<Candidate> candidates(found.size());
    for (std::size_t i = 0; i < found.size(); ++i) {
        const auto& [rate, results] = records[i];
        const double factor = results == 0 ? untried_discount * found[i].gain_factor : 1;
        const BranchGains gains{factor * rate.down * leverage(found[i].value),
                                factor * rate.up * leverage(1 - found[i].value)};
        candidates[i] = {std::move(found[i]), gains, results};
    }
    return candidates;
}

/// Writes the program in which each candidate is a variable. A set gets a free row.
std::vector<BranchTrial> write_trials(const BranchingContext& context, LpBuilder& builder,
                                      Subproblem subproblem, const EdgeDomain& domain,
                                      std::span<const Candidate> candidates) {
    const TimedCall call(context.statistics.lp_building);
    int next_row = context.formulation.vertices() + static_cast<int>(subproblem.rows.size());
    for (const Candidate& candidate : candidates) {
        if (candidate.set) subproblem.rows.push_back({candidate.set});
    }
    context.statistics.lp_building.results += builder.write(subproblem, domain);

    std::vector<BranchTrial> trials;
    const std::vector<Column>& edges = subproblem.columns;
    for (const Candidate& candidate : candidates) {
        if (candidate.set) {
            trials.push_back(
                {static_cast<int>(edges.size()) + next_row, builder.free_row(next_row) - 1});
            ++next_row;
        } else {
            // Only a solver that contradicts itself gives a value to an edge that has left the
            // core.
            const auto column = std::ranges::find(edges, candidate.edge, &Column::edge);
            trials.push_back(
                {column == edges.end() ? 0 : static_cast<int>(column - edges.begin()), 0});
        }
    }
    return trials;
}

void learn(const BranchingContext& context, const Candidate& candidate, double gap) {
    const auto [down, up] = candidate.gains;
    // A gain that a probe's t has cut short would mislead the other searches.
    if (context.speculative && std::max(down, up) >= gap) return;
    context.pseudo_costs.learn(
        {candidate.key(), {down / leverage(candidate.value), up / leverage(1 - candidate.value)}},
        context.speculative ? PseudoCosts::speculation : PseudoCosts::own_rank);
}

/// Replaces the estimated gains by measured ones. Idle threads take a share of the candidates.
void strong_branch(const BranchingContext& context, const Subproblem& subproblem,
                   const EdgeDomain& domain, std::span<Candidate> candidates, int pivots,
                   Cost longest, double gap) {
    LpBuilder& builder = context.solver().builder;
    const std::vector<BranchTrial> trials =
        write_trials(context, builder, subproblem, domain, candidates);
    const double objective =
        (static_cast<double>(longest - context.offsets.tour_offset()) - gap) * builder.scale();
    const TrialLimits limits{pivots, objective, builder.cutoff(longest)};
    const auto in_cost = [&](double gain) {
        return gain > 0 ? std::min(gain / builder.scale(), gap) : 0;
    };

    PartCounters& counters = context.statistics.strong_branching;
    const auto count = static_cast<int>(candidates.size());
    const int shares = std::min(context.arena.loop_threads(), count);
    context.arena.for_each(shares, [&](int share) {
        const TimedCall call(counters);
        Simplex& simplex = *context.solver().simplex;
        const std::uint64_t pivots_before = simplex.pivots();
        int next = count * share / shares;
        const auto mine = std::span(trials).subspan(next, count * (share + 1) / shares - next);
        for (const auto [down, up] : simplex.try_branches(builder.program(), mine, limits)) {
            Candidate& candidate = candidates[next++];
            candidate.gains = {in_cost(down), in_cost(up)};
            // A set's row counts the edges inside it, which fall as its crossings rise.
            if (candidate.set) std::swap(candidate.gains.down, candidate.gains.up);
            learn(context, candidate, gap);
            ++counters.results;
        }
        counters.extra += simplex.pivots() - pivots_before;
    });
}

}  // namespace

double subtree_height(double gap, const PseudoCosts& pseudo_costs) {
    const std::optional<BranchGains> rate = pseudo_costs.mean();
    return rate ? gap / (leverage(0.5) * (rate->down + rate->up) / 2 + epsilon) : 0;
}

std::vector<Branch> rank_branches(const BranchingContext& context, const Subproblem& subproblem,
                                  const SupportGraph& support, Cost longest, double gap, int most) {
    const Formulation& formulation = context.formulation;
    const Parameters& parameters = context.parameters;
    const EdgeDomain domain(formulation, subproblem);
    gap = std::max(epsilon, gap);
    const auto by_score = [&](const Candidate& candidate) {
        return score(candidate, gap, parameters.least_gain_share);
    };
    std::vector<Candidate> candidates = timed(context.statistics.branching, [&] {
        std::vector<Candidate> all =
            with_estimates(branch_candidates(formulation, context.twins, subproblem.rows, domain,
                                             support, parameters),
                           context.pseudo_costs, parameters.untried_discount);
        std::ranges::stable_sort(all, std::greater(), by_score);
        return all;
    });
    context.statistics.branching.results += candidates.size();
    if (candidates.empty()) return {};

    const StrongBranchingEffort effort = effort_for(gap, context.pseudo_costs, parameters);
    // Where there is a thread for each, more candidates take no longer.
    const int width = std::max(
        effort.candidates, std::min(context.arena.loop_threads(), parameters.widest_candidates));
    candidates.resize(std::min<std::size_t>(candidates.size(), width));
    const auto reliable = std::stable_partition(
        candidates.begin(), candidates.end(),
        [&](const Candidate& candidate) { return candidate.results < effort.reliability; });
    if (reliable != candidates.begin()) {
        strong_branch(context, subproblem, domain, {candidates.begin(), reliable}, effort.pivots,
                      longest, gap);
    }
    std::ranges::stable_sort(candidates, std::greater(), by_score);
    std::vector<Branch> branches;
    candidates.resize(std::min<std::size_t>(candidates.size(), most));
    for (const Candidate& candidate : candidates) {
        const auto [down, up] = candidate.gains;
        const bool up_first = up <= down;
        branches.push_back(
            {{candidate.side(formulation, !up_first), candidate.side(formulation, up_first)},
             {std::max(down, up), std::min(down, up)}});
    }
    return branches;
}

std::variant<Branch, Vertex> choose_branch_without_lp(const Formulation& formulation,
                                                      const EdgeDomain& domain) {
    BISECTOUR_REQUIRE(!domain.complete());
    std::vector<int> spare(formulation.vertices());
    std::vector<std::optional<Edge>> cheapest(formulation.vertices());
    const auto count = [&](Edge edge) {
        if (!formulation.has(edge) || !domain.is_free(edge)) return;
        for (const Vertex end : {edge.u, edge.v}) {
            ++spare[end];
            if (!cheapest[end] || formulation.cost(edge) < formulation.cost(*cheapest[end])) {
                cheapest[end] = edge;
            }
        }
    };
    if (domain.live()) {
        std::ranges::for_each(*domain.live(), count);
    } else {
        for (int from = 0; from < formulation.cities(); ++from) {
            for (int to = formulation.on_arcs() ? 0 : from + 1; to < formulation.cities(); ++to) {
                count(formulation.edge({from, to}));
            }
        }
    }
    std::optional<Edge> best_edge;
    int fewest = 0;
    for (int vertex = 0; vertex < formulation.vertices(); ++vertex) {
        if (domain.needed(vertex) == 0) continue;
        spare[vertex] -= domain.needed(vertex);
        if (spare[vertex] < 0) return static_cast<Vertex>(vertex);
        if (!best_edge || spare[vertex] < fewest) {
            best_edge = cheapest[vertex];
            fewest = spare[vertex];
        }
    }
    if (!best_edge) throw std::logic_error("there is nothing left to branch on");
    return Branch{{{{*best_edge, false, nullptr}, {*best_edge, true, nullptr}}}};
}

}  // namespace bisectour::detail
