#include "parallel/resources.hpp"
#include "parallel/task_arena.hpp"
#include "parallel/traced_mutex.hpp"
#include "support/catch.hpp"
#include "support/solving.hpp"

#include <atomic>
#include <latch>
#include <mutex>
#include <set>
#include <thread>

namespace bisectour::test {
namespace {

using detail::TaskArena;

TEST_CASE("an arena runs exactly as many threads as asked, whatever the cores") {
    const TaskArena another(3);  // must not cap them
    for (const int threads : {1, 2, 7}) {
        TaskArena arena(threads);
        std::latch together(threads);
        std::atomic<int> begun = 0;
        std::mutex mutex;
        std::set<int> indices;
        arena.run_stream([&] {
            const int number = begun++;
            if (number >= threads) return false;
            if (number == 0) arena.wake(100);
            together.arrive_and_wait();
            const std::scoped_lock lock(mutex);
            indices.insert(arena.thread_index());
            return true;
        });
        CHECK(std::ssize(indices) == threads);
        CHECK(*indices.rbegin() == threads - 1);
    }
}

TEST_CASE("a stream ends only when all the work that its tasks and loops made is done") {
    for (int round = 0; round < repeats(60); ++round) {
        TaskArena arena(1 + round % 6);
        constexpr int total = 200;
        std::atomic<int> ready = 1;
        std::atomic<int> made = 1;
        std::atomic<int> done = 0;
        arena.run_stream([&] {
            int seen = ready;
            while (seen > 0 && !ready.compare_exchange_weak(seen, seen - 1)) {
            }
            if (seen == 0) return false;
            arena.for_each(1 + round % 2, [&](int) {
                if (++made > total) return;
                ++ready;
                arena.wake();
            });
            ++done;
            return true;
        });
        REQUIRE(done == total);
    }
}

TEST_CASE("a loop rethrows a failure, and the arena can be used again") {
    TaskArena arena(3);
    const auto fail_once = [](int i) {
        if (i == 5) throw std::range_error("");
    };
    CHECK_THROWS_AS(arena.for_each(9, fail_once), std::range_error);
    std::atomic<int> sum = 0;
    arena.for_each(10, [&](int i) { arena.for_each(10, [&](int j) { sum += 10 * i + j; }); });
    CHECK(sum == 4950);
}

TEST_CASE("a loop may count on the idle threads, unless it runs in the background") {
    TaskArena arena(5);
    std::vector<int> counts;
    arena.run_stream([&] {
        counts.push_back(arena.loop_threads());
        arena.in_background([&] { counts.push_back(arena.loop_threads()); });
        counts.push_back(arena.loop_threads());
        return false;
    });
    CHECK(counts == std::vector{5, 1, 5});
}

TEST_CASE("a trace counts the time for which a lock is held, and no other") {
    detail::Trace trace;
    const TaskArena arena(1, 0, &trace);
    const auto work = [] {
        const double end = detail::processor_seconds() + 0.002;
        while (detail::processor_seconds() < end) {
        }
    };
    detail::TracedMutex mutex;
    std::unique_lock lock(mutex);
    work();
    lock.unlock();
    const double locked = trace.locked_seconds();
    CHECK(locked >= 0.002);
    work();
    CHECK(trace.locked_seconds() == locked);
}

TEST_CASE("a young arena keeps its work on the calling thread") {
    TaskArena arena(8, 1e6);
    std::atomic<int> elsewhere = 0;
    int tasks = 0;
    const auto caller = std::this_thread::get_id();
    arena.run_stream([&] {
        if (++tasks > 50) return false;
        arena.wake(8);
        arena.for_each(8, [&](int) { elsewhere += std::this_thread::get_id() == caller ? 0 : 1; });
        return true;
    });
    CHECK(elsewhere == 0);
}

TEST_CASE("the CPU quota is the least along the control group's path, rounded up") {
    const ScratchFolder root;
    CHECK(!detail::quota_cores(root.path()));
    SECTION("version 2") {
        root.write("proc/self/cgroup", "0::/jobs/mine\n");
        root.write("sys/fs/cgroup/jobs/mine/cpu.max", "max 100000\n");
        CHECK(!detail::quota_cores(root.path()));
        root.write("sys/fs/cgroup/jobs/cpu.max", "250000 100000\n");
        CHECK(detail::quota_cores(root.path()) == 3);
        root.write("sys/fs/cgroup/cpu.max", "1000 100000\n");
        CHECK(detail::quota_cores(root.path()) == 1);
    }
    SECTION("version 1") {
        root.write("proc/self/cgroup", "5:cpuset:/other\n4:cpu,cpuacct:/box\nnonsense\n");
        root.write("sys/fs/cgroup/cpu/box/cpu.cfs_quota_us", "-1\n");
        root.write("sys/fs/cgroup/cpu/box/cpu.cfs_period_us", "50000\n");
        CHECK(!detail::quota_cores(root.path()));
        root.write("sys/fs/cgroup/cpu/box/cpu.cfs_quota_us", "200000\n");
        CHECK(detail::quota_cores(root.path()) == 4);
    }
}

TEST_CASE("available memory is the lesser of the machine's and the container's") {
    const ScratchFolder root;
    constexpr std::uint64_t gigabyte = 1U << 30U;
    root.write("proc/meminfo", "MemTotal: 99999999 kB\nMemAvailable: 16777216 kB\n");
    root.write("proc/self/cgroup", "0::/\n");
    root.write("sys/fs/cgroup/memory.max", "max\n");
    CHECK(detail::available_memory(root.path()) == 16 * gigabyte);
    root.write("sys/fs/cgroup/memory.max", std::to_string(4 * gigabyte));
    CHECK(detail::available_memory(root.path()) < 4 * gigabyte);
    CHECK(detail::available_memory(root.path()) > 3 * gigabyte);
}

TEST_CASE("available memory leaves out what the control groups use, except for file cache") {
    const ScratchFolder root;
    const auto megabytes = [](std::uint64_t count) { return std::to_string(count << 20U) + '\n'; };
    const auto available = [&] { return detail::available_memory(root.path()) >> 20U; };
    root.write("proc/meminfo", "MemAvailable: 16777216 kB\n");
    SECTION("version 2") {
        const std::string jobs = "sys/fs/cgroup/jobs/";
        root.write("proc/self/cgroup", "0::/jobs/mine\n");
        root.write(jobs + "mine/memory.max", megabytes(4000));
        root.write(jobs + "mine/memory.high", "max\n");
        root.write(jobs + "mine/memory.current", megabytes(1000));
        CHECK(available() == 3000);
        root.write(jobs + "mine/memory.stat", "file " + megabytes(700) + "shmem " + megabytes(200) +
                                                  "inactive_file " + megabytes(400) +
                                                  "active_file " + megabytes(100));
        CHECK(available() == 3500);
        root.write(jobs + "mine/memory.high", megabytes(2000));
        CHECK(available() == 1500);
        root.write(jobs + "memory.high", megabytes(30000));
        root.write(jobs + "memory.current", megabytes(29800));
        CHECK(available() == 200);
        root.write(jobs + "memory.current", megabytes(30100));
        CHECK(available() == 32);
        root.write(jobs + "memory.max", megabytes(30100));
        CHECK(available() == 0);
    }
    SECTION("version 1") {
        const std::string top = "sys/fs/cgroup/memory/";
        root.write("proc/self/cgroup", "4:memory:/box\n0::/\n");
        root.write(top + "box/memory.limit_in_bytes", "9223372036854771712\n");
        root.write(top + "box/memory.usage_in_bytes", megabytes(1000));
        CHECK(available() == 16384);
        root.write(top + "box/memory.limit_in_bytes", megabytes(4000));
        root.write(top + "box/memory.stat", "inactive_file " + megabytes(1) +
                                                "total_inactive_file " + megabytes(400) +
                                                "total_active_file " + megabytes(100));
        CHECK(available() == 3500);
        root.write(top + "memory.usage_in_bytes", megabytes(5000));
        root.write(top + "memory.limit_in_bytes", megabytes(7000));
        CHECK(available() == 2000);
        root.write(top + "memory.stat", "hierarchical_memory_limit " + megabytes(6000));
        CHECK(available() == 1000);
    }
}

}  // namespace
}  // namespace bisectour::test
