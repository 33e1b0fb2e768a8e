// The HTML report: one page that needs no other file, no script and no network.
#pragma once

#include <bisectour/instance.hpp>
#include <bisectour/options.hpp>
#include <bisectour/result.hpp>

#include <string>

namespace bisectour::detail {

/// The outcome, the tour, the bracket closing over time and the itinerary, as UTF-8.
[[nodiscard]] std::string render_report(const Instance& instance, const Route& route,
                                        const Result& result);

}  // namespace bisectour::detail
