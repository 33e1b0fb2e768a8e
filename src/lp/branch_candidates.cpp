#include "lp/branch_candidates.hpp"

#include "lp/knob.hpp"
#include "lp/set_index.hpp"

#include <algorithm>
#include <array>
#include <cmath>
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
    void add_sets_of(const std::vector<Row>& rows, const Graph& support) {
        std::vector<const Cut*> cuts;
        cuts.reserve(rows.size());
        for (const Row& row : rows) cuts.push_back(row.cut.get());
        const SetIndex index(support.size(), cuts);
        std::vector<double> borders(index.sets());
        for (const Strand& strand : support.strands()) {
            index.for_sets_crossed(strand.a, strand.b, [&](int set) { borders[set] += strand.x; });
        }
        auto border = borders.begin();
        for (const Cut* cut : cuts) {
            for (const VertexSet& set : cut->sets()) {
                if (set.size() > 2 && uneven(*border) && *border < KNOB("rowborder", 4))
                    add(set, *border);
                ++border;
            }
        }
    }

    /// A bound on the depth, for a solver that keeps reporting new uneven sets.
    [[nodiscard]] bool exhausted() const { return branched_ > formulation_.vertices(); }
    std::vector<BranchCandidate> found;

private:
    static bool uneven(double border) {
        const double value = border / 2 - std::floor(border / 2);
        return border > 2 && std::abs(value - 0.5) <= KNOB("setwidth", 0.3);
    }

    void add(VertexSet set, double border) {
        if (std::ssize(set) >= formulation_.vertices()) return;
        const double level = std::floor(border / 2);
        auto cut = std::make_shared<const Cut>(formulation_, std::vector<VertexSet>{std::move(set)},
                                               2 * static_cast<int>(level));
        if (seen_.insert(cut->hash()).second) found.push_back({{}, cut, border / 2 - level});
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
    if (KNOB("rowsets", 1) > 0) sets.add_sets_of(rows, support);

    for (const BranchCandidate& candidate : edges) {
        const auto [from, to] = formulation.arc(candidate.edge);
        if (!twins.has_twin(from) && !twins.has_twin(to)) sets.found.push_back(candidate);
    }
    return sets.found.empty() ? edges : std::move(sets.found);
}

}  // namespace bisectour::detail
