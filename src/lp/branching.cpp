#include "lp/branching.hpp"

#include "bisection/bracket.hpp"
#include "lp/cuts/growth.hpp"
#include "lp/knob.hpp"
#include "lp/translation.hpp"
#include "lp/workshop.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_set>

namespace bisectour::detail {
namespace {

struct Candidate {
    Edge edge;
    CutPtr set;        ///< if not an edge: the set's subtour cut, whose slack is the value
    double value = 0;  ///< strictly between 0 and 1
    BranchGains gains{};
    int trials = 0;

    [[nodiscard]] std::uint64_t key() const {
        return set ? set->hash() : std::uint64_t{edge.u} << 16U | edge.v;
    }
};

constexpr double least_fraction = 1e-4;

Branch branch_on(Edge edge, bool use_first) { return {{{edge, !use_first, {}}, {edge, use_first, {}}}}; }

Branch branch_on(const Formulation& formulation, const Candidate& candidate) {
    const bool up_first = candidate.gains.up <= candidate.gains.down;
    if (!candidate.set) return branch_on(candidate.edge, up_first);
    const auto side = [&](bool up) {
        return Choice{{}, false, std::make_shared<const Cut>(formulation, candidate.set->sets(), up ? 4 : -2)};
    };
    return {side(!up_first), side(up_first)};
}

void add_edges(const Graph& support, const Restriction& restriction, std::vector<Candidate>& candidates) {
    for (const auto& [a, b, x] : support.strands()) {
        const Edge edge{static_cast<Vertex>(a), static_cast<Vertex>(b)};
        if (x > least_fraction && x < 1 - least_fraction && restriction.is_free(edge)) {
            candidates.push_back({edge, nullptr, x});
        }
    }
}

/// Sets whose border is far from even.
void add_sets(const Formulation& formulation, const Subproblem& subproblem, const Graph& support,
              std::vector<Candidate>& candidates) {
    const double widest = KNOB("setwidth", 0.5);
    std::unordered_set<std::uint64_t> seen;
    for (const Row& row : subproblem.rows) {
        // Whatever the solver claims, no set is branched on twice, so the search ends.
        if (row.local) seen.insert(Cut(formulation, row.cut->sets(), 2).hash());
    }
    const auto add = [&](VertexSet set, double border) {
        if (std::abs(border - 3) > widest || std::ssize(set) >= support.size()) return;
        auto cut = std::make_shared<const Cut>(formulation, std::vector<VertexSet>{std::move(set)}, 2);
        if (seen.insert(cut->hash()).second) candidates.push_back({{}, cut, border / 2 - 1});
    };
    Groups groups(support.size());
    for (int city = 0; city < formulation.cities(); ++city) groups.join(city, formulation.entry(city));
    const Graph cities = support.shrink(groups);
    if (formulation.on_arcs() && KNOB("pairs", 1) > 0) {
        for (const auto& [a, b, x] : cities.strands()) add(cities.vertices(std::array{a, b}), 4 - 2 * x);
    }
    if (KNOB("rowsets", 1) > 0) {
        std::vector<const Cut*> cuts;
        for (const Row& row : subproblem.rows) cuts.push_back(row.cut.get());
        const SetIndex index(support.size(), cuts);
        std::vector<double> border(index.sets());
        for (const Strand& strand : support.strands()) {
            index.for_sets_crossed(strand.a, strand.b, [&](int set) { border[set] += strand.x; });
        }
        int number = 0;
        for (const Cut* cut : cuts) {
            for (const VertexSet& set : cut->sets()) {
                if (set.size() > 2 && std::abs(border[number] - 3) <= widest) add(set, border[number]);
                ++number;
            }
        }
    }
}

double score(const Candidate& candidate, double gap) {
    // A side that gains nothing must not hide what the other gains.
    const double floor = KNOB("floor", 0.002) * gap;
    return (std::min(candidate.gains.down, gap) + floor) * (std::min(candidate.gains.up, gap) + floor);
}

/// Replaces the estimated gains by tried ones.
void try_candidates(Workshop& workshop, Subproblem subproblem, const Restriction& restriction,
                    std::span<Candidate*> candidates, double gap) {
    std::vector<int> columns;
    int sets = 0;
    for (const Candidate* candidate : candidates) {
        if (candidate->set) {
            subproblem.rows.push_back({candidate->set});
            columns.push_back(static_cast<int>(subproblem.columns.size()) + sets++);
        } else {
            const auto column = std::ranges::find(subproblem.columns, candidate->edge, &Column::edge);
            columns.push_back(column == subproblem.columns.end() ? 0 : static_cast<int>(column - subproblem.columns.begin()));
        }
    }
    Translation translation(workshop.formulation, workshop.frame, restriction, subproblem);
    translation.add_slack_columns(sets);
    const Cost longest = workshop.frame.longest_below(workshop.context.bracket.upper());
    const double cutoff = translation.cutoff(workshop.frame, longest);
    const int iterations = static_cast<int>(KNOB("sbiter", 30));

    const auto count = static_cast<int>(candidates.size());
    const int shares = std::clamp(workshop.context.crew.idle_threads() + 1, 1, (count + 1) / 2);
    workshop.context.crew.for_each(shares, [&](int share) {
        const int first = count * share / shares;
        const auto mine = std::span(columns).subspan(first, count * (share + 1) / shares - first);
        const auto gains = workshop.simplex().try_branches(translation.program(), mine, iterations, cutoff);
        const auto in_cost = [&](double gain) { return gain > 0 ? std::min(gain / translation.scale(), gap) : 0; };
        for (int i = 0; i < std::ssize(gains); ++i) {
            Candidate& candidate = *candidates[first + i];
            candidate.gains = {in_cost(gains[i].down), in_cost(gains[i].up)};
            workshop.pseudo_costs.learn(candidate.key(), {candidate.gains.down / candidate.value,
                                                          candidate.gains.up / (1 - candidate.value)});
        }
    });
}

}  // namespace

std::optional<Branch> choose_branch(Workshop& workshop, const Subproblem& subproblem,
                                    const Graph& support, double gap, int depth) {
    const Restriction restriction(workshop.formulation, subproblem);
    std::vector<Candidate> candidates;
    add_edges(support, restriction, candidates);
    if (candidates.empty()) return std::nullopt;
    // Even a solver that always lies must not lead to endless branching on sets.
    if (depth < 4 * workshop.formulation.cities()) add_sets(workshop.formulation, subproblem, support, candidates);

    std::vector<std::uint64_t> keys;
    keys.reserve(candidates.size());
    for (const Candidate& candidate : candidates) keys.push_back(candidate.key());
    const auto records = workshop.pseudo_costs.look_up(keys);
    for (std::size_t i = 0; i < candidates.size(); ++i) {
        Candidate& candidate = candidates[i];
        candidate.trials = records[i].trials;
        double boost = 1;
        if (candidate.trials == 0) {
            const double size = candidate.set ? static_cast<double>(candidate.set->sets()[0].size()) : 2;
            boost = KNOB("boost", 1) * std::pow(size / 2, KNOB("sizeboost", 0.1));
        }
        candidate.gains = {boost * records[i].rate.down * candidate.value, boost * records[i].rate.up * (1 - candidate.value)};
    }
    const auto by_score = [&](const Candidate& candidate) { return score(candidate, gap); };
    std::ranges::stable_sort(candidates, std::greater(), by_score);

    const auto width = static_cast<std::size_t>(std::max(KNOB("sbmin", 8), KNOB("sbroot", 16) - KNOB("sbfall", 2) * depth));
    candidates.resize(std::min(candidates.size(), width));
    std::vector<Candidate*> untried;
    for (Candidate& candidate : candidates) {
        if (candidate.trials < KNOB("reliable", 1000)) untried.push_back(&candidate);
    }
    if (!untried.empty()) try_candidates(workshop, subproblem, restriction, untried, gap);
    return branch_on(workshop.formulation, *std::ranges::max_element(candidates, {}, by_score));
}

std::optional<Branch> choose_blind_branch(const Formulation& formulation, const Restriction& restriction) {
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
    return branch_on(choice.value(), true);
}

}  // namespace bisectour::detail
