// A schedule picks the values of t to ask about.
#pragma once

#include "model/problem.hpp"

#include <bisectour/result.hpp>

#include <span>
#include <vector>

namespace bisectour::detail {

/// The values whose answer is still open and of use, both ends included.
struct OpenRange {
    Cost first = 0;
    Cost last = 0;
};

/// The values to probe now, beside those `in_flight`, which are sorted and within `range`.
/// `probes` is how many a speculative schedule keeps in flight.
[[nodiscard]] std::vector<Cost> next_values(Schedule schedule, OpenRange range,
                                            std::span<const Cost> in_flight, int probes);

}  // namespace bisectour::detail
