// What this process may use, as Linux and its control groups tell.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

namespace bisectour::detail {

/// The least of the calling arena's size, the affinity mask and the container's CPU quota.
[[nodiscard]] int default_threads();

/// The CPU quota in whole cores, rounded up. `root` is where /proc and /sys are found.
[[nodiscard]] std::optional<int> quota_cores(const std::filesystem::path& root = "/");

/// Bytes that can still be taken: the least that the machine, this process's control group and each
/// group above it have left. File cache counts as free.
[[nodiscard]] std::uint64_t available_memory(const std::filesystem::path& root = "/");
/// The same, up to a tenth of a second old.
[[nodiscard]] std::uint64_t recently_available_memory();

/// Bytes that this process holds in memory; zero if that cannot be told.
[[nodiscard]] std::uint64_t resident_memory();

/// For a program's main(). Each round of cuts frees and allocates large arrays, and by default
/// glibc hands the pages back to the kernel each time.
void keep_freed_memory();

}  // namespace bisectour::detail
