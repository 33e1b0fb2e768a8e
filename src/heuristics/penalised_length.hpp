// The measure that the heuristics minimise, which is defined for orders that are no tours.
#pragma once

#include "model/problem.hpp"

#include <span>

namespace bisectour::detail {

/// The length of a round trip in this order, with `missing` for each missing arc.
[[nodiscard]] inline Cost penalised_length(const Problem& problem, std::span<const int> order) {
    if (order.size() < 2) return 0;
    Cost length = 0;
    int from = order.back();
    for (const int to : order) {
        length += problem.cost(from, to);
        from = to;
    }
    return length;
}

}  // namespace bisectour::detail
