// A {0, ½}-cut (Caprara and Fischetti, 1996). Add up some cuts and some degree equations, and halve
// the sum. No edge has a negative value, so each coefficient may be rounded down. The left-hand
// side is then a whole number for every tour, so the right-hand side may be rounded down too.
//
// This is all that the cut's validity rests on: it holds whatever the separator chose to add up.
#pragma once

#include "oracles/branch_and_cut/cuts/derivation.hpp"
#include "oracles/branch_and_cut/cuts/live_graph.hpp"

namespace bisectour::detail {

/// Each cut of `sum` holds in the scope of `live`. The result is null if one of its numbers would
/// be too large.
[[nodiscard]] CutPtr zero_half_cut(const Formulation& formulation, const LiveGraph& live,
                                   ZeroHalfSum sum);

}  // namespace bisectour::detail
