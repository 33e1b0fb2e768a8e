// Block combs of shrunk graphs. Which tight sets to shrink is not known, so they are shrunk in
// random order, a few at a time, with a look for combs after each stage.
#pragma once

#include "lp/cuts/harvest.hpp"

#include <stop_token>

namespace bisectour::detail {

void separate_shrunk_combs(const Graph& graph, std::uint64_t seed, const std::stop_token& stop,
                           Harvest& harvest);

}  // namespace bisectour::detail
