// The commands. Each returns its exit code, and throws for what ends it early.
#pragma once

#include "cli/console.hpp"
#include "cli/program.hpp"
#include "cli/settings.hpp"

namespace bisectour::cli {

[[nodiscard]] int solve_command(const Settings& settings, Console& console, const Solver& solver);
[[nodiscard]] int decide_command(const Settings& settings, Console& console);
[[nodiscard]] int check_command(const Settings& settings, Console& console);
[[nodiscard]] int tune_command(const Settings& settings, Console& console);
[[nodiscard]] int generate_command(const Settings& settings);

}  // namespace bisectour::cli
