// The search as a picture: time runs to the right, lengths upward. The band is the bracket, which
// holds the optimum, and each probe is a bar at its value t for as long as it ran. The first
// bracket is often a hundred times as wide as the one that the search spends its time on, and is
// then cut off at the edges of the plot.
#include "io/output/names.hpp"
#include "io/report/chart.hpp"
#include "io/report/figures.hpp"

#include <algorithm>

namespace bisectour::detail::report {
namespace {

constexpr double bracket_height = 320;
constexpr double bracket_margin = 36;
constexpr double probe_thickness = 6;   // also the least length, so that an instant probe shows
constexpr double opening_share = 0.15;  // of the search's time; only this part may be cut off
constexpr double least_zoom = 4;        // a smaller gain is not worth hiding anything

/// The bracket from this moment until the next one.
struct Moment {
    double seconds = 0;
    std::optional<Amount> lower;
    std::optional<Amount> upper;
};

std::vector<Moment> moments_of(const Result& result) {
    const double first = std::ranges::min(result.probes, {}, &ProbeRecord::start).start;
    std::vector<Moment> moments{{first, result.initial_lower, result.initial_upper}};
    for (const ProbeRecord& probe : result.probes) {
        const double end = std::max(probe.start + probe.seconds, moments.back().seconds);
        moments.push_back({end, probe.lower, probe.upper});
    }
    return moments;
}

/// The lengths that the plot must hold to show all that lasts beyond this time.
Extent lengths_after(double seconds, const Result& result, std::span<const Moment> moments) {
    Extent lengths;
    for (std::size_t i = 0; i < moments.size(); ++i) {
        if (i + 1 < moments.size() && moments[i + 1].seconds < seconds) continue;
        if (i < result.probes.size()) lengths.include(result.probes[i].t.value());  // ends it
        if (moments[i].lower) lengths.include(moments[i].lower->value());
        if (moments[i].upper) lengths.include(moments[i].upper->value());
    }
    return lengths;
}

/// The height of a length, or of the plot's edge for one beyond it.
double level_of(const Amount& length, const Scale& y) {
    return std::clamp(y(length.value()), y.last, y.first);
}

std::vector<Tick> time_ticks(const Extent& seconds) {
    const auto [unit, name] = seconds.high < 1      ? std::pair(1e-3, " ms")
                              : seconds.high < 600  ? std::pair(1.0, " s")
                              : seconds.high < 36e3 ? std::pair(60.0, " min")
                                                    : std::pair(3600.0, " h");
    std::vector<Tick> ticks = round_ticks({seconds.low / unit, seconds.high / unit}, name);
    for (Tick& tick : ticks) tick.value *= unit;
    return ticks;
}

/// An end of the bracket that does not exist is infinite, and is put at the top. Only an end
/// within the plot gets a line.
Markup band(std::span<const Moment> moments, const Scale& x, const Scale& y) {
    std::string area;
    std::string ends;
    for (std::size_t i = 0; i + 1 < moments.size(); ++i) {
        const Moment& now = moments[i];
        const double left = x(now.seconds);
        const double right = x(moments[i + 1].seconds);
        const auto level = [&](const std::optional<Amount>& end) {
            return end ? level_of(*end, y) : y.last;
        };
        const auto edge = [&](const std::optional<Amount>& end) {
            return coordinates({left, level(end)}) + coordinates({right, level(end)});
        };
        area.append("M").append(edge(now.upper));
        area.append(coordinates({right, level(now.lower)}));
        area.append(coordinates({left, level(now.lower)})).append("Z");
        for (const auto end : {&Moment::lower, &Moment::upper}) {
            if (!(now.*end) || level(now.*end) != y((now.*end)->value())) continue;
            ends.append("M").append(edge(now.*end));
            ends.append(coordinates({right, level(moments[i + 1].*end)}));
        }
    }
    return Markup("path", {{"class", "band"}, {"d", area}}) +
           Markup("path", {{"class", "ends"}, {"d", ends}});
}

Markup probe_bar(const ProbeRecord& probe, const Scale& x, const Scale& y) {
    const double right = x(probe.start + probe.seconds);
    const double left = std::min(x(probe.start), right - probe_thickness);
    const double level = level_of(probe.t, y);
    const std::string answer = spell_outcome(probe);
    return bar({left, level - probe_thickness / 2}, {right, level + probe_thickness / 2},
               "probe " + answer, "At most " + probe.t.to_string() + "? " + answer);
}

Markup bracket_legend(bool cut_off) {
    return element("span", "the bracket, which holds the optimum", "key band") +
           element("span", "yes: a tour this short exists", "key yes") +
           element("span", "no: none does", "key no") +
           element("span", "cancelled", "key cancelled") +
           (cut_off ? element("p", "The first bracket and probes reach beyond the plot.")
                    : Markup());
}

}  // namespace

Markup bracket_figure(const Result& result) {
    const std::vector<Moment> moments = moments_of(result);
    const double start = moments.front().seconds;
    const Extent seconds{start, std::max(moments.back().seconds, start + 1e-6)};
    const Extent all = lengths_after(start, result, moments);
    const Extent later = lengths_after(start + opening_share * seconds.length(), result, moments);
    const bool cut_off = later.length() > 0 && later.length() * least_zoom < all.length();
    const Extent lengths = cut_off ? later.padded(0.2) : all.padded(0.06);
    const std::vector<Tick> ticks = round_ticks(lengths);
    const Scale x{seconds, margin_for(ticks), canvas_width - bracket_margin};
    const Scale y{lengths, bracket_height, bracket_margin / 2};

    Markup drawing = grid(x, time_ticks(seconds), y, ticks) + band(moments, x, y);
    for (const ProbeRecord& probe : result.probes) drawing += probe_bar(probe, x, y);
    return figure("bracket", bracket_height + bracket_margin, drawing, bracket_legend(cut_off));
}

}  // namespace bisectour::detail::report
