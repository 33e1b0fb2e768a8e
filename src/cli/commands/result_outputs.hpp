// The files that a command line names for writing: checked before the search, written after it.
#pragma once

#include "cli/commands/job.hpp"
#include "cli/options/settings.hpp"
#include "cli/terminal/console.hpp"

#include <functional>
#include <optional>
#include <span>
#include <string>

namespace bisectour::cli {

/// Throws UsageError if a file to be written is also an input or another output, and
/// std::system_error if it cannot be written.
void check_outputs(const Settings& settings);

/// A result in each of its forms. A form is made only if it is asked for.
struct ResultOutputs {
    std::span<const int> tour;  ///< empty where there is none
    std::string tour_comment;
    std::function<std::string()> text;
    std::function<std::string()> json;
    std::function<std::string()> report;
    bool has_answer = false;  ///< Without one, a missing proof is no failure.
    std::string proof_error;  ///< The library writes the proof, and says here if it could not.
};

/// Writes the files and prints the result. One that fails is reported and does not keep the others
/// from being written; the answer is then false. A pipe that nobody reads fails soon after the time
/// limit or a signal.
[[nodiscard]] bool write_outputs(const ResultOutputs& outputs, const std::optional<Job>& job,
                                 const Settings& settings, Console& console);

}  // namespace bisectour::cli
