// Blossoms: combs whose teeth are single strands. In a shrunk graph they are general combs, and on
// arcs they include the odd closed alternating trails.
#pragma once

#include "lp/cuts/harvest.hpp"

#include <stop_token>

namespace bisectour::detail {

/// Tries as handles the components of the fractional strands. Linear time.
void separate_blossoms_quickly(const Graph& graph, Harvest& harvest);

/// Exact, after Letchford, Reinelt and Theis (2008).
void separate_blossoms_exactly(const Graph& graph, const std::stop_token& stop, Harvest& harvest);

}  // namespace bisectour::detail
