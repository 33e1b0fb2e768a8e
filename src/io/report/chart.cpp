#include "io/report/chart.hpp"

#include "io/output/escape.hpp"

#include <algorithm>
#include <cmath>

namespace bisectour::detail::report {
namespace {

constexpr int most_ticks = 8;          // more would crowd the long numbers of a time axis
constexpr double tick_gap = 8;         // pixels between a plot and the names of its ticks
constexpr double finest_view = 1e-13;  // of a value; doubles cannot place ticks in less

bool starts_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U; }

/// The least of 1, 2 or 5 times a power of ten that reaches `rough`.
double round_step(double rough) {
    const double power = std::pow(10.0, std::floor(std::log10(rough)));
    for (const double factor : {1.0, 2.0, 5.0})
        if (factor * power >= rough) return factor * power;
    return 10 * power;
}

Markup grid_line(Pixel from, Pixel to) {
    return {"path", {{"class", "grid"}, {"d", "M" + coordinates(from) + coordinates(to)}}};
}

}  // namespace

void Extent::include(double value) {
    low = std::min(low, value);
    high = std::max(high, value);
}

Extent Extent::padded(double share) const {
    const double least = std::abs(middle()) * finest_view;
    const double pad = std::max(length() > 0 ? length() * share : 1, least);
    return {low - pad, high + pad};
}

std::vector<Tick> round_ticks(const Extent& extent, std::string_view unit, double period) {
    const double step = round_step(extent.length() / most_ticks);
    if (!std::isnormal(step)) return {};
    const int decimals = std::max(0, static_cast<int>(std::ceil(-std::log10(step) - 0.01)));
    std::vector<Tick> ticks;
    for (int i = 0; i <= most_ticks; ++i) {
        const double value = (std::ceil(extent.low / step) + i) * step;
        if (value > extent.high) break;
        const double shown = period > 0 ? std::remainder(value, period) : value;
        ticks.push_back({value, with_decimals(shown, decimals).append(unit)});
    }
    return ticks;
}

double margin_for(const std::vector<Tick>& ticks) {
    double widest = 0;
    for (const Tick& tick : ticks) widest = std::max(widest, text_width(tick.text));
    return widest + 3 * tick_gap;
}

Markup grid(const Scale& x, const std::vector<Tick>& x_ticks, const Scale& y,
            const std::vector<Tick>& y_ticks) {
    Markup lines;
    for (const Tick& tick : x_ticks) {
        const double at = x(tick.value);
        lines += grid_line({at, y.first}, {at, y.last});
        lines += text_at({at, y.first + 2 * tick_gap}, "middle", tick.text, "tick");
    }
    for (const Tick& tick : y_ticks) {
        const double at = y(tick.value);
        lines += grid_line({x.first, at}, {x.last, at});
        lines += text_at({x.first - tick_gap, at}, "end", tick.text, "tick");
    }
    return lines;
}

std::string coordinates(Pixel at) {
    return with_decimals(at.x, 1) + ',' + with_decimals(at.y, 1) + ' ';
}

Markup text_at(Pixel at, std::string_view anchor, std::string_view text,
               std::string_view css_class) {
    return {"text",
            {{"class", css_class}, {"x", at.x}, {"y", at.y}, {"text-anchor", anchor}},
            Markup(text)};
}

Markup bar(Pixel corner, Pixel opposite, std::string_view css_class, std::string_view tooltip) {
    return {"rect",
            {{"class", css_class},
             {"x", std::min(corner.x, opposite.x)},
             {"y", std::min(corner.y, opposite.y)},
             {"width", std::abs(corner.x - opposite.x)},
             {"height", std::abs(corner.y - opposite.y)}},
            element("title", tooltip)};
}

std::string shortened(std::string_view text, std::size_t limit) {
    std::size_t characters = 0;
    std::size_t last_kept = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (!starts_character(text[i])) continue;
        if (++characters > limit) return std::string(text.substr(0, last_kept)) + "…";
        last_kept = i;
    }
    return std::string(text);
}

double text_width(std::string_view text) {
    return character_width *
           static_cast<double>(std::ranges::count_if(printable(text), starts_character));
}

Markup figure(std::string_view id, double height, const Markup& drawing, const Markup& caption) {
    const std::string caption_id = std::string(id) + "-caption";
    const Markup picture("svg",
                         {{"viewBox", "0 0 " + coordinates({canvas_width, height})},
                          {"role", "img"},
                          {"aria-labelledby", caption_id}},
                         drawing);
    return {"figure", {{"id", id}}, picture + Markup("figcaption", {{"id", caption_id}}, caption)};
}

}  // namespace bisectour::detail::report
