// Combs whose handle is grown from a node along fractional strands, always by the node that is most
// strongly tied to it. Teeth are tried wherever the handle's border dips.
#pragma once

#include "lp/cuts/harvest.hpp"

#include <stop_token>

namespace bisectour::detail {

void separate_grown_combs(const Graph& graph, const std::stop_token& stop, Harvest& harvest);

}  // namespace bisectour::detail
