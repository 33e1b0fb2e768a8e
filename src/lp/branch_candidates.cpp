#include "lp/branch_candidates.hpp"

#include "lp/set_index.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <unordered_map>
#include <unordered_set>

namespace bisectour::detail {
namespace {

std::vector<BranchCandidate> fractional_edges(const Graph& support,
                                              const Restriction& restriction) {
    constexpr double least_fraction = 1e-4;
    std::vector<BranchCandidate> candidates;
    for (const auto& [a, b, x] : support.strands()) {
        const Edge edge{static_cast<Vertex>(a), static_cast<Vertex>(b)};
        if (x > least_fraction && x < 1 - least_fraction && restriction.is_free(edge)) {
            candidates.push_back({edge, nullptr, x});
        }
    }
    return candidates;
}

/// How the rows of a program bear on its solution.
struct RowSurvey {
    RowSurvey(const std::vector<Row>& rows, const Graph& support)
        : strand_tolls(support.strands().size()) {
        const SetIndex index(support.size(), rows, &Row::cut);
        borders.resize(index.sets());
        for (std::size_t number = 0; number < strand_tolls.size(); ++number) {
            const Strand& strand = support.strands()[number];
            index.for_sets_crossed(strand.a, strand.b, [&](int set) {
                borders[set] += strand.x;
                strand_tolls[number] += rows[index.owner(set)].toll;
            });
        }
    }

    std::vector<double> borders;       ///< of each row's sets, in order
    std::vector<double> strand_tolls;  ///< summed over the sets that each strand crosses
};

/// The mean toll on the fractional strands that a candidate moves.
double toll_at_stake(const BranchCandidate& candidate, const Graph& support,
                     const RowSurvey& survey, std::vector<std::uint8_t>& inside) {
    if (!candidate.set) {
        const auto around = support.neighbours(candidate.edge.u);
        return survey
            .strand_tolls[std::ranges::find(around, candidate.edge.v, &Neighbour::node)->strand];
    }
    const VertexSet& set = candidate.set->sets().front();
    double weight = fuzz;
    double toll = 0;
    for (const Vertex vertex : set) inside[vertex] = 1;
    for (const Vertex vertex : set) {
        for (const auto& [other, strand, x] : support.neighbours(vertex)) {
            if (inside[other] != 0 || x > 1 - fuzz) continue;
            weight += x;
            toll += x * survey.strand_tolls[strand];
        }
    }
    for (const Vertex vertex : set) inside[vertex] = 0;
    return toll / weight;
}

/// The powers are a least-squares fit to the gains of trying every candidate, over several
/// families.
void guess_promise(std::vector<BranchCandidate>& candidates, const Graph& support,
                   const RowSurvey& survey,
                   const std::unordered_map<std::uint64_t, double>& own_tolls) {
    std::vector<std::uint8_t> inside(support.size());
    double mean = fuzz;
    for (BranchCandidate& candidate : candidates) {
        candidate.promise = std::max(0.0, toll_at_stake(candidate, support, survey, inside));
        mean += candidate.promise / static_cast<double>(candidates.size());
    }
    for (BranchCandidate& candidate : candidates) {
        candidate.promise = std::pow(0.2 + candidate.promise / mean, 0.4);
        if (const auto own = own_tolls.find(candidate.key()); own != own_tolls.end()) {
            candidate.promise *= std::pow(1 + 5 * std::max(0.0, own->second) / mean, 0.2);
        }
    }
}

/// Collects sets whose border is far from even.
class SetCandidates {
public:
    SetCandidates(const Formulation& formulation, const std::vector<Row>& rows)
        : formulation_(formulation) {
        // Whatever the solver claims, no set is branched on twice at one level, so the search ends.
        for (const Row& row : rows) {
            if (!row.local) continue;
            const int crossings = row.cut->crossings();
            seen_.insert(
                Cut(formulation, row.cut->sets(), crossings < 0 ? -crossings : crossings - 2)
                    .hash());
            ++branched_;
        }
    }

    /// Every node of `graph`, and the two ends of every strand.
    void add_nodes_and_pairs(const Graph& graph, std::size_t least_size) {
        for (int node = 0; node < graph.size(); ++node) {
            if (uneven(graph.border(node)))
                add(graph.vertices(std::array{node}), graph.border(node));
        }
        for (const auto& [a, b, x] : graph.strands()) {
            const double border = graph.border(a) + graph.border(b) - 2 * x;
            if (uneven(border) &&
                graph.vertices(a).size() + graph.vertices(b).size() >= least_size) {
                add(graph.vertices(std::array{a, b}), border);
            }
        }
    }

    /// The handles and teeth in the program mark where its solution is undecided.
    void add_sets_of(const std::vector<Row>& rows, const RowSurvey& survey) {
        auto border = survey.borders.begin();
        for (const Row& row : rows) {
            for (const VertexSet& set : row.cut->sets()) {
                if (set.size() > 2 && uneven(*border) && *border < 4)
                    own_tolls[add(set, *border)] += row.toll;
                ++border;
            }
        }
    }

    /// A bound on the depth, for a solver that keeps reporting new uneven sets.
    [[nodiscard]] bool exhausted() const { return branched_ > formulation_.vertices(); }
    std::vector<BranchCandidate> found;
    std::unordered_map<std::uint64_t, double>
        own_tolls;  ///< of the rows that hold a set, by its key

private:
    static bool uneven(double border) {
        constexpr double widest = 0.3;  // further from the middle, one side gains too little
        const double value = border / 2 - std::floor(border / 2);
        return border > 2 && std::abs(value - 0.5) <= widest;
    }

    /// Returns its key.
    std::uint64_t add(VertexSet set, double border) {
        if (std::ssize(set) >= formulation_.vertices()) return 0;
        const double level = std::floor(border / 2);
        auto cut = std::make_shared<const Cut>(formulation_, std::vector<VertexSet>{std::move(set)},
                                               2 * static_cast<int>(level));
        if (seen_.insert(cut->hash()).second) found.push_back({{}, cut, border / 2 - level});
        return cut->hash();
    }

    const Formulation& formulation_;
    std::unordered_set<std::uint64_t> seen_;
    int branched_ = 0;
};

}  // namespace

Choice BranchCandidate::side(const Formulation& formulation, bool up) const {
    if (!set) return {edge, up, nullptr};
    const int crossings = up ? set->crossings() + 2 : -set->crossings();
    return {{}, false, std::make_shared<const Cut>(formulation, set->sets(), crossings)};
}

std::vector<BranchCandidate> branch_candidates(const Formulation& formulation, const Twins& twins,
                                               const std::vector<Row>& rows,
                                               const Restriction& restriction,
                                               const Graph& support) {
    std::vector<BranchCandidate> edges = fractional_edges(support, restriction);
    SetCandidates sets(formulation, rows);
    if (edges.empty() || sets.exhausted()) return edges;

    constexpr std::size_t more_than_an_edge = 3;
    if (formulation.on_arcs() || twins.any())
        sets.add_nodes_and_pairs(twins.families(support), more_than_an_edge);
    if (formulation.on_arcs() && twins.any())
        sets.add_nodes_and_pairs(twins.sides(support), more_than_an_edge);
    const RowSurvey survey(rows, support);
    sets.add_sets_of(rows, survey);

    for (const BranchCandidate& candidate : edges) {
        const auto [from, to] = formulation.arc(candidate.edge);
        if (!twins.has_twin(from) && !twins.has_twin(to)) sets.found.push_back(candidate);
    }
    if (sets.found.empty()) return edges;
    guess_promise(sets.found, support, survey, sets.own_tolls);
    return std::move(sets.found);
}

}  // namespace bisectour::detail
