// The files that are made from the tables of commands and options when the program is built.
#pragma once

#include <string>

namespace bisectour::cli {

[[nodiscard]] std::string man_page();
[[nodiscard]] std::string bash_completion();

}  // namespace bisectour::cli
