// The commands. Each returns its exit code, and throws for what ends it early.
#pragma once

#include "cli/options/settings.hpp"
#include "cli/terminal/console.hpp"

#include <bisectour/result.hpp>

#include <functional>

namespace bisectour::cli {

/// Solves an instance. The options are those of the settings, with all that needs the instance.
using Solver = std::function<Result(const Instance&, const Options&, const Settings&)>;

[[nodiscard]] int solve_command(const Settings& settings, Console& console, const Solver& solver);
[[nodiscard]] int decide_command(const Settings& settings, Console& console);
[[nodiscard]] int check_command(const Settings& settings, Console& console);
[[nodiscard]] int verify_command(const Settings& settings, Console& console);
[[nodiscard]] int tune_command(const Settings& settings, Console& console);
[[nodiscard]] int generate_command(const Settings& settings);

}  // namespace bisectour::cli
