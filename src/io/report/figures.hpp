// The pictures of the report, each drawn by a file of its own.
#pragma once

#include "io/output/itinerary.hpp"
#include "io/report/markup.hpp"

#include <bisectour/instance.hpp>
#include <bisectour/result.hpp>

#include <span>

namespace bisectour::detail::report {

/// The cities at their coordinates, joined by the visits if there are any.
[[nodiscard]] Markup tour_figure(const Instance& instance, std::span<const ItineraryRow> visits);

/// The cost of each leg in order. Needs at least two visits.
[[nodiscard]] Markup legs_figure(std::span<const ItineraryRow> visits);

/// The bracket over time, with a bar for each probe. Needs at least one probe.
[[nodiscard]] Markup bracket_figure(const Result& result);

}  // namespace bisectour::detail::report
