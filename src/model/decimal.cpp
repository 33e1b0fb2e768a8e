#include "model/decimal.hpp"

#include <cstdint>
#include <limits>

namespace bisectour::detail {
namespace {

/// Ten times 10^37 still fits 127 bits.
constexpr int widest_power = 37;

constexpr WideDigits wide_power(int exponent) {
    WideDigits power = 1;
    for (int i = 0; i < exponent; ++i) power *= 10;
    return power;
}

}  // namespace

int magnitude(const Amount& amount) {
    int count = 0;
    for (std::int64_t rest = amount.digits(); rest != 0; rest /= 10) ++count;
    return count + amount.exponent();
}

WideDigits floor_units(const Amount& amount, int exponent) {
    const WideDigits digits = amount.digits();
    if (digits == 0) return 0;
    const int size = magnitude(amount) - exponent;
    if (size > widest_power) return (digits < 0 ? -1 : 1) * wide_power(widest_power);
    if (size <= 0) return digits < 0 ? -1 : 0;
    const int shift = amount.exponent() - exponent;
    if (shift >= 0) return digits * wide_power(shift);
    const WideDigits divisor = wide_power(-shift);
    return digits / divisor - (digits % divisor < 0 ? 1 : 0);
}

Amount nearest_amount(WideDigits units, int exponent) {
    const WideDigits size = units < 0 ? -units : units;
    WideDigits divisor = 1;
    const auto limit = [&] {
        constexpr WideDigits of_a_double = wide_power(std::numeric_limits<double>::max_digits10);
        return exponent < 0 ? of_a_double : std::numeric_limits<std::int64_t>::max();
    };
    for (; size / divisor >= limit(); divisor *= 10) ++exponent;
    const auto digits = static_cast<std::int64_t>((size + divisor / 2) / divisor);
    return {units < 0 ? -digits : digits, exponent};
}

}  // namespace bisectour::detail
