#include "oracles/branch_and_cut/separation/tightening.hpp"

#include "oracles/branch_and_cut/cuts/derivation.hpp"
#include "oracles/branch_and_cut/separation/separators.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <utility>

namespace bisectour::detail {

namespace {

class Tightener {
public:
    Tightener(const SupportGraph& graph, const Parameters& parameters, CutCollector& collector);

    void tighten(const Cut& cut);

private:
    using Membership = std::uint64_t;  // a bit for each set
    struct Atom {
        Membership sets = 0;
        int size = 0;
    };

    struct Move {
        int node = 0;
        double x = 0;  ///< its weight across the boundary
    };

    bool load(const Cut& cut);
    double lighten(const std::vector<int>& set, Membership bit, double total);
    double sweep(Membership bit, bool growing, double boundary);
    [[nodiscard]] double weight_across(int vertex, Membership bit) const;
    [[nodiscard]] Atom* atom_of(int vertex);
    void flip(int vertex, Membership bit);
    [[nodiscard]] DerivationPtr new_representatives() const;

    const Parameters& parameters_;
    CutCollector& collector_;
    const SupportGraph& graph_;
    std::vector<int> node_of_;
    std::vector<std::vector<int>> sets_;  // those of the cut, in nodes
    std::vector<Membership> membership_;  // all zero between calls
    std::vector<int> touched_;            // every vertex that is or was in a set
    std::vector<std::uint8_t> is_touched_;
    std::vector<Atom> atoms_;  // those of the original cut
    std::vector<int>
        boundary_nodes_;  // the ends of the edges that cross the present set's boundary
    std::vector<Move> candidates_;
    std::vector<int> moves_;
    std::vector<Membership> represented_;  // the atoms of the original cut's representatives
};

Tightener::Tightener(const SupportGraph& graph, const Parameters& parameters,
                     CutCollector& collector)
    : parameters_(parameters),
      collector_(collector),
      graph_(graph),
      node_of_(graph.nodes_of_vertices()),
      sets_(std::numeric_limits<Membership>::digits),
      membership_(graph_.size()),
      is_touched_(graph_.size()) {}

bool Tightener::load(const Cut& cut) {
    const std::size_t count = cut.sets().size();
    if (count > sets_.size()) return false;
    for (std::size_t set = 0; set < count; ++set) {
        if (!graph_.nodes_of(cut.sets()[set], node_of_, sets_[set])) return false;
    }
    Membership bit = 1;
    for (const auto& set : std::span(sets_).first(count)) {
        for (const int vertex : set) {
            if (std::exchange(is_touched_[vertex], 1) == 0) touched_.push_back(vertex);
            membership_[vertex] |= bit;
        }
        bit <<= 1U;
    }
    represented_.clear();
    if (const Derivation* derivation = cut.derivation()) {
        for (const Vertex vertex : std::get<Representatives>(derivation->form).vertices) {
            represented_.push_back(membership_[node_of_[vertex]]);
        }
    }
    atoms_.clear();
    for (const int vertex : touched_) {
        Atom* atom = atom_of(vertex);
        ++(atom != nullptr ? *atom : atoms_.emplace_back(Atom{membership_[vertex], 0})).size;
    }
    const int outside = graph_.size() - static_cast<int>(touched_.size());
    if (outside > 0) atoms_.push_back({0, outside});
    return true;
}

Tightener::Atom* Tightener::atom_of(int vertex) {
    const auto atom = std::ranges::find(atoms_, membership_[vertex], &Atom::sets);
    return atom == atoms_.end() ? nullptr : &*atom;
}

void Tightener::flip(int vertex, Membership bit) {
    if (Atom* left = atom_of(vertex)) --left->size;
    membership_[vertex] ^= bit;
    if (Atom* joined = atom_of(vertex)) ++joined->size;
    if (std::exchange(is_touched_[vertex], 1) == 0) touched_.push_back(vertex);
}

double Tightener::weight_across(int vertex, Membership bit) const {
    double weight = 0;
    for (const auto& [other, via, x] : graph_.neighbours(vertex)) {
        weight += ((membership_[vertex] ^ membership_[other]) & bit) != 0 ? x : 0;
    }
    return weight;
}

/// Moves vertices one way across a set's boundary, best first, and keeps the best prefix of the
/// moves. Returns the new boundary.
double Tightener::sweep(Membership bit, bool growing, double boundary) {
    const auto may_move = [&](int vertex) { return ((membership_[vertex] & bit) == 0) == growing; };
    const auto consider = [&](int vertex) {
        if (!may_move(vertex)) return;
        auto candidate = std::ranges::find(candidates_, vertex, &Move::node);
        Move& entry = candidate == candidates_.end() ? candidates_.emplace_back() : *candidate;
        entry = Move{vertex, weight_across(vertex, bit)};
    };
    candidates_.clear();
    moves_.clear();
    for (const int vertex : boundary_nodes_) consider(vertex);

    double lightest = boundary;
    std::size_t kept = 0;
    while (!candidates_.empty() &&
           std::ssize(moves_) < static_cast<int>(kept) + parameters_.tightening_patience) {
        const auto best = std::ranges::max_element(candidates_, {}, &Move::x);
        const auto [vertex, across] = std::exchange(*best, candidates_.back());
        candidates_.pop_back();
        if (const Atom* atom = atom_of(vertex); atom != nullptr && atom->size == 1) continue;
        boundary += graph_.boundary(vertex) - 2 * across;
        if (boundary > lightest + parameters_.tightening_detour) break;
        flip(vertex, bit);
        moves_.push_back(vertex);
        if (boundary < lightest - epsilon) {
            lightest = boundary;
            kept = moves_.size();
        }
        for (const Neighbour& neighbour : graph_.neighbours(vertex)) consider(neighbour.node);
    }
    for (; moves_.size() > kept; moves_.pop_back()) flip(moves_.back(), bit);
    for (const int vertex : moves_) {
        for (const Neighbour& neighbour : graph_.neighbours(vertex))
            boundary_nodes_.push_back(neighbour.node);
        boundary_nodes_.push_back(vertex);
    }
    return lightest;
}

/// Adds the set's boundary to `total`, after making it as light as it can.
double Tightener::lighten(const std::vector<int>& set, Membership bit, double total) {
    boundary_nodes_.clear();
    double boundary = 0;
    for (const int vertex : set) {
        for (const auto& [other, via, x] : graph_.neighbours(vertex)) {
            if ((membership_[other] & bit) != 0) continue;
            boundary += x;
            boundary_nodes_.push_back(vertex);
            boundary_nodes_.push_back(other);
        }
    }
    for (const bool growing : {false, true}) {
        if (boundary > 2 + epsilon) boundary = sweep(bit, growing, boundary);
    }
    return total + boundary;
}

/// No move empties an atom, so each still has a vertex to stand for it.
DerivationPtr Tightener::new_representatives() const {
    if (represented_.empty()) return nullptr;
    VertexSet chosen;
    for (const Membership sets : represented_) {
        const auto node = std::ranges::find(membership_, sets) - membership_.begin();
        chosen.push_back(graph_.vertices(static_cast<int>(node)).front());
    }
    std::ranges::sort(chosen);
    chosen.erase(std::unique(chosen.begin(), chosen.end()), chosen.end());
    return std::make_shared<const Derivation>(Derivation{Representatives{std::move(chosen)}});
}

void Tightener::tighten(const Cut& cut) {
    const std::size_t count = cut.sets().size();
    if (!cut.may_be_tightened() || !load(cut)) return;
    double crossings = 0;
    for (std::size_t set = 0; set < count; ++set) {
        crossings = lighten(sets_[set], Membership{1} << set, crossings);
    }
    if (crossings < cut.crossings() - least_violation) {
        std::vector<VertexSet> sets(count);
        for (const int vertex : touched_) {
            for (Membership left = membership_[vertex]; left != 0; left &= left - 1) {
                std::ranges::copy(graph_.vertices(vertex),
                                  std::back_inserter(sets[std::countr_zero(left)]));
            }
        }
        collector_.offer(cut.family(), std::move(sets), cut.crossings(), new_representatives());
    }
    for (const int vertex : touched_) membership_[vertex] = is_touched_[vertex] = 0;
    touched_.clear();
}

}  // namespace

void tighten_cuts(const SeparationInput& input, std::span<const CutPtr> cuts, CutCollector& found) {
    Tightener tightener(input.sides, input.parameters, found);
    for (const CutPtr& cut : cuts) {
        if (input.stop.stop_requested()) return;
        tightener.tighten(*cut);
    }
}

namespace {

class TighteningSeparator final : public Separator {
public:
    TighteningSeparator() : Separator("tightened_cuts", SeparationLevel::thorough) {}

    [[nodiscard]] int tasks(const SeparationInput& input) const override {
        return input.shares_of_rows();
    }

    void separate(const SeparationInput& input, Task task, CutCollector& found) const override {
        tighten_cuts(input, task.share_of(input.cuts_in_rows(CutFamily::comb)), found);
        tighten_cuts(input, task.share_of(input.cuts_in_rows(CutFamily::local)), found);
    }
};

}  // namespace

SeparatorPtr make_tightening_separator() { return std::make_unique<TighteningSeparator>(); }

}  // namespace bisectour::detail
