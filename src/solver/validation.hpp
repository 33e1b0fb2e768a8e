// The contract of solve() and decide(), checked at the door.
#pragma once

#include <bisectour/instance.hpp>
#include <bisectour/options.hpp>

namespace bisectour::detail {

/// Throws InputError, naming the option and its range.
void validate(const Instance& instance, const Options& options);

}  // namespace bisectour::detail
