// What the report's pictures share: a canvas, scales from values to pixels, and grids.
#pragma once

#include "io/report/markup.hpp"

#include <cstddef>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

namespace bisectour::detail::report {

/// The width of the page's column, so that a unit of SVG is a pixel on a wide screen.
inline constexpr double canvas_width = 900;
/// The mean width of a character of the pictures' 12-pixel type, rounded up.
inline constexpr double character_width = 7.2;

struct Pixel {
    double x = 0;
    double y = 0;
};

/// The least range that holds some values.
struct Extent {
    double low = std::numeric_limits<double>::infinity();
    double high = -std::numeric_limits<double>::infinity();

    void include(double value);
    [[nodiscard]] double length() const { return high - low; }
    [[nodiscard]] double middle() const { return (low + high) / 2; }
    /// Wider by this share at each end, and never of length zero.
    [[nodiscard]] Extent padded(double share) const;
};

/// Maps `values` linearly onto the pixels from `first` to `last`.
struct Scale {
    Extent values;
    double first = 0;
    double last = 0;

    [[nodiscard]] double operator()(double value) const {
        return first + (value - values.low) / values.length() * (last - first);
    }
};

struct Tick {
    double value = 0;
    std::string text;
};

/// A handful of round values within `extent`. With a `period`, as for longitudes, each is named by
/// its equal nearest to zero.
[[nodiscard]] std::vector<Tick> round_ticks(const Extent& extent, std::string_view unit = {},
                                            double period = 0);
/// The room that the ticks of a vertical axis need at the left of the canvas.
[[nodiscard]] double margin_for(const std::vector<Tick>& ticks);
/// Lines across the plot, named at its left and below it.
[[nodiscard]] Markup grid(const Scale& x, const std::vector<Tick>& x_ticks, const Scale& y,
                          const std::vector<Tick>& y_ticks);

/// "x,y " for a path or a polygon.
[[nodiscard]] std::string coordinates(Pixel at);
/// `anchor` is "start", "middle" or "end".
[[nodiscard]] Markup text_at(Pixel at, std::string_view anchor, std::string_view text,
                             std::string_view css_class = {});
/// The rectangle between two corners, with a tooltip.
[[nodiscard]] Markup bar(Pixel corner, Pixel opposite, std::string_view css_class,
                         std::string_view tooltip);
/// At most `limit` characters of UTF-8 text, the last an ellipsis if some were cut.
[[nodiscard]] std::string shortened(std::string_view text, std::size_t limit);
[[nodiscard]] double text_width(std::string_view text);

[[nodiscard]] Markup figure(std::string_view id, double height, const Markup& drawing,
                            const Markup& caption);

}  // namespace bisectour::detail::report
