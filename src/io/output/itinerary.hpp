// A route stop by stop, with each leg and the running total.
#pragma once

#include <bisectour/instance.hpp>
#include <bisectour/options.hpp>

#include <span>
#include <string>
#include <vector>

namespace bisectour::detail {

struct ItineraryRow {
    int city = 0;
    std::string label;  ///< the city's number from 1, where the input names none
    Amount leg;         ///< from the stop before
    Amount total;
};

/// The stops of a valid order. A round trip ends with a row for the return.
[[nodiscard]] std::vector<ItineraryRow> itinerary_rows(const Instance& instance, const Route& route,
                                                       std::span<const int> order);

[[nodiscard]] std::string format_itinerary_csv(std::span<const ItineraryRow> rows);

}  // namespace bisectour::detail
