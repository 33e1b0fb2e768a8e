// TSPLIB's TSP and ATSP files. Keywords may come in any letter case, and in any order that lets
// each section be read when it is met.
#pragma once

#include "io/text_input.hpp"
#include "model/instance_data.hpp"

#include <string_view>

namespace bisectour::detail {

/// Whether the start of a file has TSPLIB's keywords.
[[nodiscard]] bool looks_like_tsplib(std::string_view head);

[[nodiscard]] InstanceData read_tsplib(TextInput& input);

}  // namespace bisectour::detail
