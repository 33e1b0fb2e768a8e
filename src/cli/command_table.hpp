// The commands and the exit codes, as the help and the man page describe them.
#pragma once

#include "cli/settings.hpp"

#include <string>
#include <vector>

namespace bisectour::cli {

struct Definition {
    std::string term;
    std::string meaning;
};

struct CommandSpec {
    Command command = Command::solve;
    std::string name;
    std::vector<std::string> operands;
    std::string summary;
    std::string description;
    std::vector<Definition> examples;  ///< the term is what follows the command's name
};

namespace exit_code {
inline constexpr int success = 0;
inline constexpr int failure = 1;
inline constexpr int bad_input = 2;
inline constexpr int proved_no = 3;
inline constexpr int no_answer = 4;
/// Plus the number of the signal, as shells report it.
inline constexpr int signalled = 128;
}  // namespace exit_code

[[nodiscard]] std::vector<CommandSpec> command_table();
[[nodiscard]] std::vector<Definition> exit_code_table();

}  // namespace bisectour::cli
