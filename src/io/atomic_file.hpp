// Files that are replaced whole or not at all.
#pragma once

#include <filesystem>
#include <string_view>

namespace bisectour::detail {

/// Throws std::system_error, naming the file and the cause, if write_atomically is bound to fail.
/// Leaves nothing behind.
void require_writable(const std::filesystem::path& file);

/// Writes beside `file`, flushes to disk and renames. On failure it throws std::system_error, and
/// what `file` held is untouched.
void write_atomically(const std::filesystem::path& file, std::string_view content);

/// Whether the two paths lead to one file, through links too, whether or not it exists yet.
[[nodiscard]] bool same_file(const std::filesystem::path& one, const std::filesystem::path& other);

}  // namespace bisectour::detail
