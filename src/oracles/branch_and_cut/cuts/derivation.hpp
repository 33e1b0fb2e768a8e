// Why a cut is valid, in a form that can be checked without the search. Subtour cuts and combs need
// none, since their sets show it.
#pragma once

#include "oracles/branch_and_cut/cuts/cut.hpp"
#include "oracles/branch_and_cut/cuts/heaviest_path.hpp"

#include <utility>
#include <variant>
#include <vector>

namespace bisectour::detail {

/// A {0, ½}-cut is half of this, rounded down on the live edges of its scope.
struct ZeroHalfSum {
    std::vector<CutPtr> cuts;
    /// They tell how often the degree equation of a vertex is added, which may be negative.
    std::vector<std::pair<Vertex, int>> multipliers;
};

/// A local cut on arcs lifts these weights, as local_cut.hpp describes.
struct LocalWeights {
    std::vector<VertexSet> groups;  ///< They hold cities.
    SmallWeights weights;           ///< On edges they are symmetric.
};

/// Every cycle through these few vertices alone crosses the sets of a local cut on edges often
/// enough. A tour is such a cycle with detours, and no detour saves a crossing.
struct Representatives {
    VertexSet vertices;
};

struct Derivation {
    std::variant<ZeroHalfSum, LocalWeights, Representatives> form;
    int rank = 0;  ///< This is the longest chain of {0, ½}-cuts that ends in this one.
};

[[nodiscard]] inline int rank_of(const Cut& cut) {
    return cut.derivation() == nullptr ? 0 : cut.derivation()->rank;
}

}  // namespace bisectour::detail
