// A local cut (Applegate, Bixby, Chvátal and Cook, 2006) weighs the arcs between a few disjoint,
// non-empty groups of cities, and some city is in none of them.
//
// If a tour visits each group once, its arcs between groups form paths, which weigh no more than
// the heaviest path through all groups. A further visit to a group costs the tour one of the edges
// inside it. Those edges get a weight that is at least what any such visit can gain over a shortcut
// past it (Balas and Fischetti, 1993), so the bound holds for every tour.
//
// This is all that the cut's validity rests on: it holds whatever weights the separator chose.
#pragma once

#include "oracles/branch_and_cut/cuts/derivation.hpp"
#include "oracles/branch_and_cut/cuts/live_graph.hpp"

namespace bisectour::detail {

// The result of each is null if the groups are not as described above. `paths` is scratch.

/// Returns a general cut.
[[nodiscard]] CutPtr directed_local_cut(const Formulation& formulation, const LiveGraph& live,
                                        const LocalWeights& local, HeaviestPaths& paths);
/// Returns a cut in hypergraph form, which holds for all tours and may be tightened. The weights
/// are split into cliques, so that an edge weighs as many as the sets that it lies inside.
[[nodiscard]] CutPtr undirected_local_cut(const Formulation& formulation, const LocalWeights& local,
                                          HeaviestPaths& paths);

}  // namespace bisectour::detail
