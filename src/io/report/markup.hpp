// HTML and SVG as a type. Plain strings become markup only by being escaped, so no label from an
// input file can add an element to the page.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

namespace bisectour::detail::report {

/// `value` with this many decimals, whatever the locale.
[[nodiscard]] std::string with_decimals(double value, int decimals);

struct Attribute {
    Attribute(std::string_view key, std::string_view text) : name(key), value(text) {}
    /// A position or size in pixels.
    Attribute(std::string_view key, double pixels) : name(key), value(with_decimals(pixels, 1)) {}

    std::string_view name;
    std::string value;
};

class Markup {
public:
    Markup() = default;
    /// Text to be shown as it is.
    explicit Markup(std::string_view text);
    /// An element around `content`.
    Markup(std::string_view tag, std::initializer_list<Attribute> attributes,
           const Markup& content = {});

    Markup& operator+=(const Markup& next);
    friend Markup operator+(Markup first, const Markup& next) {
        first += next;
        return first;
    }

    [[nodiscard]] const std::string& html() const { return html_; }

private:
    std::string html_;
};

/// An element that holds only text.
[[nodiscard]] Markup element(std::string_view tag, std::string_view text,
                             std::string_view css_class = {});

}  // namespace bisectour::detail::report
