// The pictures of the report, each drawn by a file of its own.
#pragma once

#include "io/report/markup.hpp"

#include <bisectour/instance.hpp>
#include <bisectour/result.hpp>

#include <optional>
#include <span>
#include <string>

namespace bisectour::detail::report {

/// An arrival at a city. A round trip ends with its first city again.
struct Visit {
    int city = 0;
    std::string name;           ///< the label, or else the number from 1
    std::optional<Amount> leg;  ///< from the visit before; the first has none
    Amount total;
};

/// The cities at their coordinates, joined by the visits if there are any.
[[nodiscard]] Markup tour_figure(const Instance& instance, std::span<const Visit> visits);

/// The cost of each leg in order. Needs at least two visits.
[[nodiscard]] Markup legs_figure(std::span<const Visit> visits);

/// The bracket over time, with a bar for each probe. Needs at least one probe.
[[nodiscard]] Markup bracket_figure(const Result& result);

/// The label of a city, or else its number from 1.
[[nodiscard]] inline std::string city_name(const Instance& instance, int city) {
    return instance.labels().empty() ? std::to_string(city + 1) : instance.labels()[city];
}

/// How a probe's answer is named, in the text and as a class of the style sheet.
[[nodiscard]] inline std::string answer_name(Answer answer) {
    if (answer == Answer::unknown) return "cancelled";
    return answer == Answer::yes ? "yes" : "no";
}

}  // namespace bisectour::detail::report
