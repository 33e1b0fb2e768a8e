// What a fractional solution could be branched on: an edge, which is used or not, or a set, whose
// border is crossed at most 2k times or at least 2k + 2 times. Sets are what nearly symmetric costs
// need, where banning an arc only makes the solution run the other way, and what twins need.
#pragma once

#include "lp/cuts/graph.hpp"
#include "lp/node.hpp"
#include "lp/restriction.hpp"
#include "lp/twins.hpp"

#include <vector>

namespace bisectour::detail {

struct BranchCandidate {
    Edge edge;
    CutPtr set;        ///< if not an edge: "at least 2k crossings", whose slack is the value
    double value = 0;  ///< strictly between 0 and 1
    /// A guess at its gains, around 1: they are larger where the cuts that it touches are dear.
    double promise = 1;

    [[nodiscard]] std::uint64_t key() const {
        return set ? set->hash() : std::uint64_t{edge.u} << 16U | edge.v;
    }
    /// The side on which the value is 1 or more, or else 0 or less.
    [[nodiscard]] Choice side(const Formulation& formulation, bool up) const;
};

/// Empty if no free edge of `support` is fractional.
[[nodiscard]] std::vector<BranchCandidate> branch_candidates(const Formulation& formulation,
                                                             const Twins& twins,
                                                             const std::vector<Row>& rows,
                                                             const Restriction& restriction,
                                                             const Graph& support);

}  // namespace bisectour::detail
