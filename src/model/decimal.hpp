// Exact arithmetic on amounts, in 128 bits.
#pragma once

#include <bisectour/amount.hpp>

namespace bisectour::detail {

__extension__ using WideDigits = __int128;

/// The k with 10^(k−1) ≤ |amount| < 10^k; 0 for zero.
[[nodiscard]] int magnitude(const Amount& amount);

/// The amount in units of 10^exponent, rounded down. Saturates at ±10^37.
[[nodiscard]] WideDigits floor_units(const Amount& amount, int exponent);

/// units × 10^exponent. Decimals past the 17 digits of a double are rounded away; whole digits are
/// kept as long as they fit.
[[nodiscard]] Amount nearest_amount(WideDigits units, int exponent);

}  // namespace bisectour::detail
