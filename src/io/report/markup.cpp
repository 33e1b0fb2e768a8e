#include "io/report/markup.hpp"

#include "io/output/escape.hpp"

#include <array>
#include <charconv>

namespace bisectour::detail::report {
namespace {

std::string escaped(std::string_view text) {
    std::string html;
    for (const char c : printable(text)) {
        if (c == '&')
            html += "&amp;";
        else if (c == '<')
            html += "&lt;";
        else if (c == '>')
            html += "&gt;";
        else if (c == '"')
            html += "&quot;";
        else
            html += c;
    }
    return html;
}

}  // namespace

std::string with_decimals(double value, int decimals) {
    std::array<char, 64> digits{};
    auto written = std::to_chars(digits.begin(), digits.end(), value + 0.0,
                                 std::chars_format::fixed, decimals);
    // What is too long in full is short with an exponent.
    if (written.ec != std::errc()) written = std::to_chars(digits.begin(), digits.end(), value);
    return {digits.begin(), written.ptr};
}

Markup::Markup(std::string_view text) : html_(escaped(text)) {}

Markup::Markup(std::string_view tag, std::initializer_list<Attribute> attributes,
               const Markup& content) {
    html_.append("<").append(tag);
    for (const Attribute& attribute : attributes) {
        if (attribute.value.empty()) continue;
        html_.append(" ").append(attribute.name).append("=\"");
        html_.append(escaped(attribute.value)).append("\"");
    }
    html_.append(">").append(content.html_).append("</").append(tag).append(">");
}

Markup& Markup::operator+=(const Markup& next) {
    html_ += next.html_;
    return *this;
}

Markup element(std::string_view tag, std::string_view text, std::string_view css_class) {
    return {tag, {{"class", css_class}}, Markup(text)};
}

}  // namespace bisectour::detail::report
