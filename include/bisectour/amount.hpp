#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace bisectour {

/// A length in the input's units, kept as a decimal so that no digit of a long tour is lost.
class Amount {
public:
    Amount() = default;
    /// The shortest decimal that reads back as `value`. Throws InputError unless it is finite.
    Amount(double value);  // NOLINT(google-explicit-constructor): a number is an amount
    /// digits × 10^exponent.
    Amount(std::int64_t digits, int exponent);

    /// Reads "12", "-0.5" or "1e3"; empty if `text` is anything else.
    [[nodiscard]] static std::optional<Amount> parse(std::string_view text);

    [[nodiscard]] std::int64_t digits() const { return digits_; }
    [[nodiscard]] int exponent() const { return exponent_; }
    /// The nearest double.
    [[nodiscard]] double value() const;
    /// Every digit, as a valid JSON number.
    [[nodiscard]] std::string to_string() const;

    friend bool operator==(const Amount&, const Amount&) = default;
    friend std::strong_ordering operator<=>(const Amount& left, const Amount& right);

private:
    std::int64_t digits_ = 0;  // never a multiple of ten, except for zero
    int exponent_ = 0;
};

}  // namespace bisectour
