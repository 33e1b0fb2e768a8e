// Turns the halves of a tour into the tour. The dynamic program forgets its layers as it goes, so
// the order within each half is found again, which on half the cities takes next to no time.
#pragma once

#include "subsets/halves.hpp"
#include "subsets/kernel.hpp"

namespace bisectour::detail {

/// A tour of the kernel with these halves and their length.
[[nodiscard]] Tour order_halves(const Kernel& kernel, const Halves& halves);

}  // namespace bisectour::detail
