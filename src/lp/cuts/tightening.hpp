// Turns a cut that was once violated into one that is violated now, by moving vertices in and out
// of its sets.
//
// Vertices that belong to the same sets form an *atom*. Skipping a vertex never makes a tour cross
// more borders, so a cut stays valid under any moves that leave none of its atoms empty.
#pragma once

#include "lp/cuts/harvest.hpp"

#include <span>
#include <stop_token>

namespace bisectour::detail {

/// Each of `cuts` holds for every tour. Moves whole nodes of `graph`, and leaves alone a cut that
/// splits one.
void separate_by_tightening(const Graph& graph, std::span<const CutPtr> cuts,
                            const std::stop_token& stop, Harvest& harvest);

}  // namespace bisectour::detail
