// Drive times between stops in a town laid out as a square grid.
#pragma once

#include "cli/families.hpp"

namespace bisectour::cli {

enum class Traffic { same_both_ways, differs_by_direction };

[[nodiscard]] RowSource drive_times(Recipe recipe, Traffic traffic);

}  // namespace bisectour::cli
