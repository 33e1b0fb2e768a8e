#include "lp/branching.hpp"

#include "lp/branch_candidates.hpp"
#include "lp/translation.hpp"
#include "lp/workshop.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>

namespace bisectour::detail {
namespace {

struct TrialEffort {
    std::size_t shortlist;
    int iterations;
    int reliable_trials;  ///< after so many, a candidate's pseudo-costs are believed
};

/// A choice is worth more the larger the subtree below it. Its height is about the gap over what a
/// branch gains, and between these two heights the effort grows from the least to the most.
constexpr double low_height = 6;
constexpr double great_height = 11;
constexpr TrialEffort least_effort{8, 15, 4};
constexpr TrialEffort most_effort{12, 40, std::numeric_limits<int>::max()};

/// A side that gains nothing must not hide what the other gains: each counts this share of the gap
/// more.
constexpr double least_gain = 0.003;
/// The candidates that have been tried are the better ones, so their mean flatters the others.
constexpr double untried_discount = 0.65;

struct Candidate : BranchCandidate {
    BranchGains gains{};
    int trials = 0;
};

/// A gain grows more slowly than the distance that the value is moved; the power is a fit.
double leverage(double distance) { return std::pow(distance, 0.6); }

TrialEffort effort_for(double gap, const PseudoCosts& pseudo_costs) {
    const std::optional<BranchGains> rate = pseudo_costs.mean();
    if (!rate) return least_effort;
    const double height = gap / (leverage(0.5) * (rate->down + rate->up) / 2 + fuzz);
    if (!(height > low_height)) return least_effort;
    const double share = std::min(1.0, (height - low_height) / (great_height - low_height));
    const auto between = [&](auto least, auto most) {
        return least + static_cast<decltype(least)>(share * static_cast<double>(most - least));
    };
    // What was learnt near the leaves says little of a tall subtree.
    constexpr double distrustful_share = 0.3;
    return {between(least_effort.shortlist, most_effort.shortlist),
            between(least_effort.iterations, most_effort.iterations),
            (share > distrustful_share ? most_effort : least_effort).reliable_trials};
}

double score(const Candidate& candidate, double gap) {
    const auto worth = [&](double gain) { return std::min(gain, gap) + least_gain * gap; };
    return worth(candidate.gains.down) * worth(candidate.gains.up);
}

std::vector<Candidate> with_estimates(std::vector<BranchCandidate> found,
                                      const PseudoCosts& pseudo_costs) {
    std::vector<std::uint64_t> keys(found.size());
    std::ranges::transform(found, keys.begin(), &BranchCandidate::key);
    const std::vector<PseudoCosts::Record> records = pseudo_costs.look_up(keys);
    std::vector<Candidate> candidates(found.size());
    for (std::size_t i = 0; i < found.size(); ++i) {
        const auto& [rate, trials] = records[i];
        const double factor = trials == 0 ? untried_discount * found[i].promise : 1;
        const BranchGains gains{factor * rate.down * leverage(found[i].value),
                                factor * rate.up * leverage(1 - found[i].value)};
        candidates[i] = {std::move(found[i]), gains, trials};
    }
    return candidates;
}

/// The column that stands for each candidate. A set gets a row, and the column of that row's slack.
std::vector<int> add_trial_rows(std::span<const Candidate> candidates, Subproblem& subproblem) {
    std::vector<int> columns;
    const std::vector<Column>& edges = subproblem.columns;
    auto next_slack = static_cast<int>(edges.size());
    for (const Candidate& candidate : candidates) {
        if (candidate.set) {
            subproblem.rows.push_back({candidate.set});
            columns.push_back(next_slack++);
        } else {
            // Only a solver that contradicts itself gives a value to an edge that has left the
            // core.
            const auto column = std::ranges::find(edges, candidate.edge, &Column::edge);
            columns.push_back(column == edges.end() ? 0 : static_cast<int>(column - edges.begin()));
        }
    }
    return columns;
}

/// Replaces the estimated gains by tried ones. Idle threads take a share of the candidates.
void try_candidates(Workshop& workshop, Subproblem subproblem, const Restriction& restriction,
                    std::span<Candidate> candidates, int iterations, Cost longest, double gap) {
    const std::size_t rows = subproblem.rows.size();
    const std::vector<int> columns = add_trial_rows(candidates, subproblem);
    Translation translation(workshop.formulation, workshop.frame, restriction, subproblem);
    translation.add_slack_columns(static_cast<int>(subproblem.rows.size() - rows));
    const double cutoff = translation.cutoff(workshop.frame, longest);
    const double objective =
        (static_cast<double>(longest - workshop.frame.tour_offset()) - gap) * translation.scale();
    const auto in_cost = [&](double gain) {
        return gain > 0 ? std::min(gain / translation.scale(), gap) : 0;
    };

    Crew& crew = workshop.context.crew;
    const auto count = static_cast<int>(candidates.size());
    const int shares = std::clamp(crew.idle_threads() + 1, 1, (count + 1) / 2);
    crew.for_each(shares, [&](int share) {
        int next = count * share / shares;
        const auto mine = std::span(columns).subspan(next, count * (share + 1) / shares - next);
        for (const auto [down, up] : workshop.simplex().try_branches(
                 translation.program(), mine, iterations, objective, cutoff)) {
            Candidate& candidate = candidates[next++];
            candidate.gains = {in_cost(down), in_cost(up)};
            workshop.state.pseudo_costs.learn(
                {candidate.key(),
                 {candidate.gains.down / leverage(candidate.value),
                  candidate.gains.up / leverage(1 - candidate.value)}});
        }
    });
}

}  // namespace

std::optional<Branch> choose_branch(Workshop& workshop, const Subproblem& subproblem,
                                    const Graph& support, Cost longest, double gap) {
    const Formulation& formulation = workshop.formulation;
    const Restriction restriction(formulation, subproblem);
    std::vector<Candidate> candidates = with_estimates(
        branch_candidates(formulation, workshop.twins, subproblem.rows, restriction, support),
        workshop.state.pseudo_costs);
    if (candidates.empty()) return std::nullopt;

    gap = std::max(fuzz, gap);
    const auto by_score = [&](const Candidate& candidate) { return score(candidate, gap); };
    std::ranges::stable_sort(candidates, std::greater(), by_score);
    const TrialEffort effort = effort_for(gap, workshop.state.pseudo_costs);
    candidates.resize(std::min(candidates.size(), effort.shortlist));
    const auto reliable = std::stable_partition(
        candidates.begin(), candidates.end(),
        [&](const Candidate& candidate) { return candidate.trials < effort.reliable_trials; });
    if (reliable != candidates.begin()) {
        try_candidates(workshop, subproblem, restriction, {candidates.begin(), reliable},
                       effort.iterations, longest, gap);
    }
    const Candidate& best = *std::ranges::max_element(candidates, {}, by_score);
    const bool up_first = best.gains.up <= best.gains.down;
    return Branch{best.side(formulation, !up_first), best.side(formulation, up_first)};
}

std::optional<Branch> choose_blind_branch(const Formulation& formulation,
                                          const Restriction& restriction) {
    std::vector<int> spare(formulation.vertices());
    std::vector<std::optional<Edge>> cheapest(formulation.vertices());
    const auto count = [&](Edge edge) {
        if (!formulation.has(edge) || !restriction.is_free(edge)) return;
        for (const Vertex end : {edge.u, edge.v}) {
            ++spare[end];
            if (!cheapest[end] || formulation.cost(edge) < formulation.cost(*cheapest[end])) {
                cheapest[end] = edge;
            }
        }
    };
    if (restriction.live()) {
        std::ranges::for_each(*restriction.live(), count);
    } else {
        for (int from = 0; from < formulation.cities(); ++from) {
            for (int to = formulation.on_arcs() ? 0 : from + 1; to < formulation.cities(); ++to) {
                count(formulation.edge({from, to}));
            }
        }
    }
    std::optional<Edge> choice;
    int fewest = 0;
    for (int vertex = 0; vertex < formulation.vertices(); ++vertex) {
        if (restriction.needed(vertex) == 0) continue;
        spare[vertex] -= restriction.needed(vertex);
        if (spare[vertex] < 0) return std::nullopt;
        if (!choice || spare[vertex] < fewest) {
            choice = cheapest[vertex];
            fewest = spare[vertex];
        }
    }
    if (!choice) throw std::logic_error("there is nothing left to branch on");
    return Branch{{{*choice, false, nullptr}, {*choice, true, nullptr}}};
}

}  // namespace bisectour::detail
