// Combs as blossoms of shrunk graphs. Which tight sets to shrink is not known, so they are shrunk
// in random order, a few at a time, with a look for blossoms after each stage.
#pragma once

#include "lp/cuts/harvest.hpp"
#include "model/random.hpp"

#include <stop_token>

namespace bisectour::detail {

void separate_shrunk_combs(const Graph& graph, Random& random, const std::stop_token& stop,
                           Harvest& harvest);

}  // namespace bisectour::detail
