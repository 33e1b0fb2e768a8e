// The hypergraph form of a cut (Applegate, Bixby, Chvátal and Cook, 2006): a tour crosses the
// boundaries of some sets of vertices at least so many times in all. A subtour cut has one set and
// 2 crossings. A comb with k teeth has k + 1 sets and 3k + 1 crossings.
//
// Since every vertex has two edges, the same inequality limits the edges inside the sets. Pricing
// uses that form, because an edge that lies inside no set then has no coefficient.
//
// A *general* cut has no sets, but a whole coefficient for each of some edges. It holds only within
// its scope.
#pragma once

#include "oracles/branch_and_cut/formulation/formulation.hpp"

#include <cstdint>
#include <memory>
#include <vector>

namespace bisectour::detail {

using VertexSet = std::vector<Vertex>;
using EdgeList = std::shared_ptr<const std::vector<Edge>>;

/// Says why a cut is valid. The values are those of the checkpoint format.
enum class CutFamily : std::uint8_t {
    branch,     ///< It is one side of a branch, and holds only below that.
    subtour,    ///< It has one set.
    comb,       ///< Its first set is the handle. Blossoms and tightened combs are combs too.
    zero_half,  ///< It is general: half the sum of some other cuts, rounded down.
    local,      ///< It was checked against all paths through a few groups of cities.
};

/// The tours for which a cut holds. The values are those of the checkpoint format.
enum class CutScope : std::uint8_t {
    all_tours,
    better_tours,  ///< Those that are shorter than the best: it rests on the root's live edges.
    subtree,       ///< The better tours of the node that found it.
};

struct Term {
    Edge edge;
    std::int16_t coefficient = 0;
    friend bool operator==(const Term&, const Term&) = default;
};

/// These limits keep the sums of exact pricing within 128 bits.
inline constexpr int largest_coefficient = 127;
inline constexpr int largest_right_hand_side = 1 << 24;

struct Derivation;
using DerivationPtr = std::shared_ptr<const Derivation>;

class Cut {
public:
    /// No set may be empty or hold every vertex. A negative `crossings` reverses the sense: the
    /// boundaries are then crossed at most −crossings times, as one side of a branch asks.
    Cut(const Formulation& formulation, CutFamily family, std::vector<VertexSet> sets,
        int crossings, DerivationPtr derivation = nullptr);
    /// The general cut Σ coefficient × edge ≤ `right_hand_side`. The terms are in order of edge.
    Cut(CutFamily family, CutScope scope, std::vector<Term> terms, int right_hand_side,
        DerivationPtr derivation = nullptr);

    [[nodiscard]] CutFamily family() const { return family_; }
    [[nodiscard]] bool is_general() const { return sets_.empty(); }
    [[nodiscard]] CutScope scope() const { return scope_; }
    /// Whether it holds at every node of the search.
    [[nodiscard]] bool may_be_pooled() const { return scope_ != CutScope::subtree; }
    /// Whether vertices may be moved in and out of its sets. That is valid only for an inequality
    /// that holds for every undirected cycle through the vertices, so never for a directed one.
    [[nodiscard]] bool may_be_tightened() const {
        return family_ == CutFamily::comb || (family_ == CutFamily::local && !is_general());
    }

    /// Each set is sorted, and is the smaller side of its boundary.
    [[nodiscard]] const std::vector<VertexSet>& sets() const { return sets_; }
    [[nodiscard]] int crossings() const { return crossings_; }
    [[nodiscard]] const std::vector<Term>& terms() const { return terms_; }
    /// The inequality is sign() × (the edges inside each set, summed) + terms ≤ right_hand_side().
    /// Links are not counted.
    [[nodiscard]] int sign() const { return crossings_ < 0 ? -1 : 1; }
    [[nodiscard]] int right_hand_side() const { return right_hand_side_; }
    /// Equal inequalities have equal hashes. A collision only hides a cut.
    [[nodiscard]] std::uint64_t hash() const { return hash_; }

    /// It is null for a cut that needs none, or that came from a checkpoint or another rank.
    [[nodiscard]] const Derivation* derivation() const { return derivation_.get(); }

    friend bool operator==(const Cut& a, const Cut& b) {
        return a.family_ == b.family_ && a.scope_ == b.scope_ && a.crossings_ == b.crossings_ &&
               a.right_hand_side_ == b.right_hand_side_ && a.sets_ == b.sets_ &&
               a.terms_ == b.terms_;
    }

private:
    std::vector<VertexSet> sets_;
    std::vector<Term> terms_;
    DerivationPtr derivation_;
    CutFamily family_;
    CutScope scope_;
    int crossings_ = 0;
    int right_hand_side_ = 0;
    std::uint64_t hash_ = 0;
};

using CutPtr = std::shared_ptr<const Cut>;

/// The vertices of the cities that `edge` joins.
[[nodiscard]] VertexSet ends_of(const Formulation& formulation, Edge edge);

}  // namespace bisectour::detail
