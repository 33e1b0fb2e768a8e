// Combs whose handle is a block (a biconnected component) of the fractional strands.
#pragma once

#include "lp/cuts/harvest.hpp"

namespace bisectour::detail {

void separate_block_combs(const Graph& graph, Harvest& harvest);

}  // namespace bisectour::detail
