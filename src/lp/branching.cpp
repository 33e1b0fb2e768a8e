#include "lp/branching.hpp"

#include "bisection/bracket.hpp"
#include "lp/branch_candidates.hpp"
#include "lp/knob.hpp"
#include "lp/translation.hpp"
#include "lp/workshop.hpp"

#include <algorithm>
#include <cmath>

namespace bisectour::detail {
namespace {

struct Candidate : BranchCandidate {
    BranchGains gains{};
    int trials = 0;
};

double score(const Candidate& candidate, double gap) {
    // A side that gains nothing must not hide what the other gains.
    const double floor = KNOB("floor", 0.002) * gap;
    const double low = std::min({candidate.gains.down, candidate.gains.up, gap}) + floor;
const double high = std::min(std::max(candidate.gains.down, candidate.gains.up), gap) + floor;
return std::pow(low, KNOB("lowpow", 1)) * high;
}

/// Replaces the estimated gains by tried ones.
void try_candidates(Workshop& workshop, Subproblem subproblem, const Restriction& restriction,
                    std::span<Candidate*> candidates, Cost longest, double gap) {
    std::vector<int> columns;
    int sets = 0;
    for (const Candidate* candidate : candidates) {
        if (candidate->set) {
            subproblem.rows.push_back({candidate->set});
            columns.push_back(static_cast<int>(subproblem.columns.size()) + sets++);
        } else {
            const auto column =
                std::ranges::find(subproblem.columns, candidate->edge, &Column::edge);
            columns.push_back(column == subproblem.columns.end()
                                  ? 0
                                  : static_cast<int>(column - subproblem.columns.begin()));
        }
    }
    Translation translation(workshop.formulation, workshop.frame, restriction, subproblem);
    translation.add_slack_columns(sets);

    const double cutoff = translation.cutoff(workshop.frame, longest);
    const double objective =
        (static_cast<double>(longest - workshop.frame.tour_offset()) - gap) * translation.scale();
    const int iterations = static_cast<int>(KNOB("sbiter", 18));

    const auto count = static_cast<int>(candidates.size());
    const int shares = std::clamp(workshop.context.crew.idle_threads() + 1, 1, (count + 1) / 2);
    workshop.context.crew.for_each(shares, [&](int share) {
        const int first = count * share / shares;
        const auto mine = std::span(columns).subspan(first, count * (share + 1) / shares - first);
        const auto gains = workshop.simplex().try_branches(translation.program(), mine, iterations,
                                                           objective, cutoff);
        const auto in_cost = [&](double gain) {
            return gain > 0 ? std::min(gain / translation.scale(), gap) : 0;
        };
        for (int i = 0; i < std::ssize(gains); ++i) {
            Candidate& candidate = *candidates[first + i];
            candidate.gains = {in_cost(gains[i].down), in_cost(gains[i].up)};
            workshop.pseudo_costs.learn(candidate.key(),
                                        {candidate.gains.down / candidate.value,
                                         candidate.gains.up / (1 - candidate.value)});
        }
    });
}

}  // namespace

std::optional<Branch> choose_branch(Workshop& workshop, const Subproblem& subproblem,
                                    const Graph& support, Cost longest, double gap, int depth) {
    const Restriction restriction(workshop.formulation, subproblem);
    std::vector<Candidate> candidates;
    for (BranchCandidate& found : branch_candidates(workshop.formulation, workshop.twins,
                                                    subproblem.rows, restriction, support)) {
        candidates.push_back({std::move(found)});
    }
    if (candidates.empty()) return std::nullopt;

    std::vector<std::uint64_t> keys;
    keys.reserve(candidates.size());
    for (const Candidate& candidate : candidates) keys.push_back(candidate.key());
    const auto records = workshop.pseudo_costs.look_up(keys);
    for (std::size_t i = 0; i < candidates.size(); ++i) {
        Candidate& candidate = candidates[i];
        candidate.trials = records[i].trials;
        double boost = 1;
        if (candidate.trials == 0) {
            const double size =
                candidate.set ? static_cast<double>(candidate.set->sets()[0].size()) : 2;
            boost = KNOB("boost", 1) * std::pow(size / 2, KNOB("sizeboost", 0.1));
        }
        candidate.gains = {boost * records[i].rate.down * candidate.value,
                           boost * records[i].rate.up * (1 - candidate.value)};
    }
    const auto by_score = [&](const Candidate& candidate) { return score(candidate, gap); };
    std::ranges::stable_sort(candidates, std::greater(), by_score);

    const auto width = static_cast<std::size_t>(
        std::max(KNOB("sbmin", 8), KNOB("sbroot", 16) - KNOB("sbfall", 2) * depth));
    candidates.resize(std::min(candidates.size(), width));
    std::vector<Candidate*> untried;
    for (Candidate& candidate : candidates) {
        if (candidate.trials < KNOB("reliable", 1000)) untried.push_back(&candidate);
    }
    if (!untried.empty()) try_candidates(workshop, subproblem, restriction, untried, longest, gap);
    const Candidate& best = *std::ranges::max_element(candidates, {}, by_score);
    workshop.pseudo_costs.chose(std::sqrt(best.gains.down * best.gains.up));
    const bool up_first = best.gains.up <= best.gains.down * KNOB("upbias", 1);
    return Branch{best.side(workshop.formulation, !up_first),
                  best.side(workshop.formulation, up_first)};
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
    return Branch{{{choice.value(), false, nullptr}, {choice.value(), true, nullptr}}};
}

}  // namespace bisectour::detail
