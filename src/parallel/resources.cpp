#include "parallel/resources.hpp"

#include <oneapi/tbb/task_arena.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <limits>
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
    return std::min(cores, quota_cores().value_or(cores));
}

std::uint64_t available_memory(const fs::path& root) {
    std::uint64_t bytes = machine_memory(root);
    for (const fs::path& folder : control_groups(root, "memory")) {
        for (const char* file : {"memory.max", "memory.limit_in_bytes"}) {
            for (const auto number : leading_numbers(folder / file)) {
                // The group's own usage counts the file cache, which the kernel would give up.
                const auto limit = static_cast<std::uint64_t>(number);
                bytes = std::min(bytes, limit - std::min(limit, resident_memory()));
            }
        }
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
    mallopt(M_MMAP_THRESHOLD, largest_block);      // NOLINT(concurrency-mt-unsafe): no thread yet
    mallopt(M_TRIM_THRESHOLD, 2 * largest_block);  // NOLINT(concurrency-mt-unsafe)
#endif
}

}  // namespace bisectour::detail
