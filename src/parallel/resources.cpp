#include "parallel/resources.hpp"

#include "util/stopwatch.hpp"

#include <oneapi/tbb/task_arena.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <limits>
#include <map>
#include <string>
#include <vector>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace bisectour::detail {
namespace {

namespace fs = std::filesystem;

/// The numbers that a file starts with. A word such as "max" ends them.
std::vector<std::int64_t> leading_numbers(const fs::path& file) {
    std::ifstream input(file);
    std::vector<std::int64_t> numbers;
    for (std::int64_t number = 0; input >> number;) numbers.push_back(number);
    return numbers;
}

/// The folders of this process's group for `controller` and of the groups above it, any of which
/// may set the limit. Version 2 of control groups has one tree and names no controller.
std::vector<fs::path> control_groups(const fs::path& root, const std::string& controller) {
    std::vector<fs::path> folders;
    std::ifstream input(root / "proc/self/cgroup");
    for (std::string line; std::getline(input, line);) {
        const std::size_t first = line.find(':');
        const std::size_t second = line.find(':', first + 1);
        if (second == std::string::npos) continue;
        const std::string names = line.substr(first + 1, second - first - 1);
        fs::path folder = root / "sys/fs/cgroup";
        if (!names.empty()) {
            if (("," + names + ",").find("," + controller + ",") == std::string::npos) continue;
            folder /= controller;
        }
        folders.push_back(folder);
        for (const fs::path& part : fs::path(line.substr(second + 1)).relative_path()) {
            folders.push_back(folder /= part);
        }
    }
    return folders;
}

std::uint64_t page_bytes() { return static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE)); }

std::uint64_t machine_memory(const fs::path& root) {
    std::ifstream input(root / "proc/meminfo");
    std::uint64_t kilobytes = 0;
    for (std::string key; input >> key >> kilobytes;) {
        if (key == "MemAvailable:") return kilobytes * 1024;
        input.ignore(std::numeric_limits<std::streamsize>::max(), '\n');
    }
    return static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) * page_bytes();
}

/// Empty if there is no such file, or if it says "max" or version 1's huge number for the same.
std::optional<std::uint64_t> bytes_in(const fs::path& file) {
    constexpr std::int64_t unlimited = std::int64_t{1} << 62U;
    const std::vector<std::int64_t> numbers = leading_numbers(file);
    if (numbers.empty() || numbers[0] < 0 || numbers[0] >= unlimited) return {};
    return numbers[0];
}

std::map<std::string, std::uint64_t> memory_statistics(const fs::path& group) {
    std::ifstream input(group / "memory.stat");
    std::map<std::string, std::uint64_t> statistics;
    std::uint64_t value = 0;
    for (std::string key; input >> key >> value;) statistics[key] = value;
    return statistics;
}

/// What all processes in and below a group hold, less the caches that the kernel would give up.
/// The totals named "file" and "cache" will not do: they include tmpfs, which cannot be dropped.
std::uint64_t group_usage(const fs::path& group) {
    std::optional<std::uint64_t> usage = bytes_in(group / "memory.current");
    if (!usage) usage = bytes_in(group / "memory.usage_in_bytes");
    if (!usage) return resident_memory();
    auto statistics = memory_statistics(group);
    // Version 1 counts the groups below only under these names.
    const std::string prefix = statistics.contains("total_inactive_file") ? "total_" : "";
    const std::uint64_t caches = statistics[prefix + "inactive_file"] +
                                 statistics[prefix + "active_file"] +
                                 statistics["slab_reclaimable"];
    return *usage - std::min(*usage, caches);
}

/// Version 1 also tells the least limit of the groups above, which a container may not see.
std::optional<std::uint64_t> hard_limit(const fs::path& group, bool topmost) {
    if (const auto limit = bytes_in(group / "memory.max")) return limit;
    if (topmost) {
        const auto statistics = memory_statistics(group);
        const auto inherited = statistics.find("hierarchical_memory_limit");
        if (inherited != statistics.end()) return inherited->second;
    }
    return bytes_in(group / "memory.limit_in_bytes");
}

/// Bytes that a group's limits leave.
std::uint64_t group_headroom(const fs::path& group, bool topmost) {
    // Above memory.high a group is only slowed, and may stay there. A small solve should still run.
    constexpr std::uint64_t least_under_high = 32U << 20U;
    const std::optional<std::uint64_t> hard = hard_limit(group, topmost);
    const std::optional<std::uint64_t> high = bytes_in(group / "memory.high");
    std::uint64_t bytes = std::numeric_limits<std::uint64_t>::max();
    if (!hard && !high) return bytes;
    const std::uint64_t used = group_usage(group);
    if (hard) bytes = *hard - std::min(*hard, used);
    if (high) bytes = std::min(bytes, std::max(*high - std::min(*high, used), least_under_high));
    return bytes;
}

/// Reading the control groups takes as long as a small solve, so a thread that solves many
/// instances keeps each reading for a moment.
template <class Read>
auto recent(Read read) {
    constexpr double lifetime = 0.1;
    thread_local auto value = read();
    thread_local Stopwatch age;
    if (age.seconds() > lifetime) {
        value = read();
        age = {};
    }
    return value;
}

}  // namespace

std::optional<int> quota_cores(const fs::path& root) {
    std::optional<int> cores;
    for (const fs::path& folder : control_groups(root, "cpu")) {
        std::vector<std::int64_t> quota = leading_numbers(folder / "cpu.max");
        if (quota.empty()) {
            quota = leading_numbers(folder / "cpu.cfs_quota_us");
            if (quota.empty() || quota[0] <= 0) continue;
            for (const auto period : leading_numbers(folder / "cpu.cfs_period_us")) {
                quota.push_back(period);
            }
        }
        if (quota.size() != 2 || quota[0] <= 0 || quota[1] <= 0) continue;
        const auto whole = static_cast<int>((quota[0] + quota[1] - 1) / quota[1]);
        cores = std::min(cores.value_or(whole), whole);
    }
    return cores;
}

int default_threads() {
    const int cores = tbb::this_task_arena::max_concurrency();  // TBB reads the affinity mask
    return std::min(cores, recent([] { return quota_cores(); }).value_or(cores));
}

std::uint64_t recently_available_memory() {
    return recent([] { return available_memory(); });
}

std::uint64_t available_memory(const fs::path& root) {
    std::uint64_t bytes = machine_memory(root);
    for (const fs::path& folder : control_groups(root, "memory")) {
        const bool topmost = folder == root / "sys/fs/cgroup/memory";
        bytes = std::min(bytes, group_headroom(folder, topmost));
    }
    return bytes;
}

std::uint64_t resident_memory() {
    const std::vector<std::int64_t> pages = leading_numbers("/proc/self/statm");
    return pages.size() < 2 ? 0 : static_cast<std::uint64_t>(pages[1]) * page_bytes();
}

void keep_freed_memory() {
#ifdef __GLIBC__
    // The most that glibc would choose by itself.
    constexpr int largest_block = 32 << 20;
    mallopt(M_MMAP_THRESHOLD, largest_block);  // NOLINT(concurrency-mt-unsafe): no thread yet
    // Otherwise a thread's heap grows page by page, and each step holds up all page faults.
    constexpr int heap_step = 8 << 20;
    mallopt(M_TOP_PAD, heap_step);                 // NOLINT(concurrency-mt-unsafe)
    mallopt(M_TRIM_THRESHOLD, 2 * largest_block);  // NOLINT(concurrency-mt-unsafe)
#endif
}

}  // namespace bisectour::detail
