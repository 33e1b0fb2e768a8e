// Decimal amounts: reading, printing and comparing them without a detour through binary.
#include "model/decimal.hpp"

#include <bisectour/amount.hpp>
#include <bisectour/error.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>

namespace bisectour {
namespace {

/// Far beyond any double, and small enough that sums of exponents cannot overflow.
constexpr std::int64_t farthest_exponent = 100'000;
/// Amounts from 10^-7 to 10^21 are printed in full, as JavaScript does.
constexpr int least_plain_magnitude = -6;
constexpr int greatest_plain_magnitude = 21;

bool all_digits(std::string_view text) {
    return std::ranges::all_of(text, [](char c) { return c >= '0' && c <= '9'; });
}

/// Removes a leading sign and tells whether it was a minus.
bool take_minus(std::string_view& text) {
    const bool minus = text.starts_with('-');
    if (minus || text.starts_with('+')) text.remove_prefix(1);
    return minus;
}

std::optional<std::int64_t> parse_exponent(std::string_view text) {
    const bool minus = take_minus(text);
    if (text.empty() || !all_digits(text)) return std::nullopt;
    std::int64_t value = 0;
    for (const char c : text) value = std::min(value * 10 + (c - '0'), farthest_exponent);
    return minus ? -value : value;
}

Amount shortest_decimal(double value) {
    std::array<char, 32> text{};
    const auto end = std::to_chars(text.begin(), text.end(), value, std::chars_format::scientific);
    const auto amount = Amount::parse({text.data(), end.ptr});
    if (!amount) throw InputError("an amount must be a finite number");
    return *amount;
}

}  // namespace

Amount::Amount(double value) : Amount(shortest_decimal(value)) {}

Amount::Amount(std::int64_t digits, int exponent)
    : digits_(digits), exponent_(digits == 0 ? 0 : exponent) {
    for (; digits_ != 0 && digits_ % 10 == 0; digits_ /= 10) ++exponent_;
}

std::optional<Amount> Amount::parse(std::string_view text) {
    const bool minus = take_minus(text);
    const std::size_t mark = text.find_first_of("eE");
    auto exponent = mark == std::string_view::npos ? 0 : parse_exponent(text.substr(mark + 1));
    text = text.substr(0, mark);
    const std::string_view whole = text.substr(0, text.find('.'));
    const std::string_view fraction = text.substr(std::min(text.size(), whole.size() + 1));
    if (!exponent || (whole.empty() && fraction.empty())) return std::nullopt;
    if (!all_digits(whole) || !all_digits(fraction)) return std::nullopt;

    // Digits that do not fit round the amount down, so "at most this" never admits more.
    constexpr std::int64_t most = std::numeric_limits<std::int64_t>::max() - 1;
    std::int64_t digits = 0;
    std::int64_t dropped = 0;
    bool inexact = false;
    for (const std::string_view part : {whole, fraction}) {
        for (const char c : part) {
            if (dropped == 0 && digits <= (most - (c - '0')) / 10) {
                digits = digits * 10 + (c - '0');
            } else {
                ++dropped;
                inexact = inexact || c != '0';
            }
        }
    }
    if (minus) digits = -digits - (inexact ? 1 : 0);
    const std::int64_t power = *exponent + dropped - std::ssize(fraction);
    return Amount(digits,
                  static_cast<int>(std::clamp(power, -farthest_exponent, farthest_exponent)));
}

double Amount::value() const {
    const std::string text = std::to_string(digits_) + 'e' + std::to_string(exponent_);
    double nearest = 0;
    if (std::from_chars(text.data(), text.data() + text.size(), nearest).ec == std::errc{}) {
        return nearest;
    }
    return std::copysign(exponent_ > 0 ? HUGE_VAL : 0.0, static_cast<double>(digits_));
}

std::string Amount::to_string() const {
    const std::string sign = digits_ < 0 ? "-" : "";
    std::string text = std::to_string(digits_).substr(sign.size());
    const int point = detail::magnitude(*this);
    if (point < least_plain_magnitude || point > greatest_plain_magnitude) {
        if (text.size() > 1) text.insert(1, ".");
        return sign + text + 'e' + std::to_string(point - 1);
    }
    if (exponent_ >= 0) return sign + text + std::string(exponent_, '0');
    if (point <= 0) return sign + "0." + std::string(-point, '0') + text;
    return sign + text.insert(point, ".");
}

std::strong_ordering operator<=>(const Amount& left, const Amount& right) {
    const int exponent = std::min(left.exponent_, right.exponent_);
    return detail::floor_units(left, exponent) <=> detail::floor_units(right, exponent);
}

}  // namespace bisectour
