// Standard input, read below the C++ streams: a silent pipe or terminal would block those past any
// stop request.
#pragma once

#include <bisectour/read.hpp>

namespace bisectour::detail {

/// As read_instance.
[[nodiscard]] Instance read_standard_input(const ReadOptions& options);

}  // namespace bisectour::detail
