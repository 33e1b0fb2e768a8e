// Combs (Chvátal; Grötschel and Padberg): a handle, and an odd number k ≥ 3 of disjoint teeth that
// each reach into it and out of it. A tour crosses their borders at least 3k + 1 times in all.
#pragma once

#include "lp/cuts/harvest.hpp"

#include <vector>

namespace bisectour::detail {

/// In the nodes of some graph.
struct Comb {
    std::vector<int> handle;
    std::vector<std::vector<int>> teeth;
};

/// Offers `comb` if it is one. Every comb passes through here, so no heuristic has to be right.
void offer_comb(const Graph& graph, const Comb& comb, Harvest& harvest);

}  // namespace bisectour::detail
