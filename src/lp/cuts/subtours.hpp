// Subtour cuts: a tour crosses the border of every set at least twice.
#pragma once

#include "lp/cuts/harvest.hpp"

namespace bisectour::detail {

/// Exact: if any subtour cut is violated, at least one is offered.
void separate_subtours(const Graph& graph, Harvest& harvest);

}  // namespace bisectour::detail
