// One thread's record of its work, as intervals between the points where it forks or joins.
#pragma once

#include "parallel/trace.hpp"
#include "util/stopwatch.hpp"

#include <cstdint>
#include <ctime>
#include <utility>
#include <vector>

namespace bisectour::detail {

/// Of the calling thread. Unlike wall time, it stays meaningful with more threads than cores.
inline double processor_seconds() {
    timespec now{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

/// Aligned so that no two threads write to one cache line.
class alignas(64) ThreadTimer {
public:
    explicit ThreadTimer(Trace* trace) : trace_(trace) {}

    /// Begins an interval that needs the interval `earlier`.
    void begin(std::uint32_t earlier) {
        wall_ = Stopwatch();
        if (trace_ != nullptr) processor_start_ = processor_seconds();
        running_trace_ = trace_;
        depend_on(earlier);
    }

    void depend_on(std::uint32_t earlier) {
        if (earlier != 0) after_.push_back(earlier);
    }

    /// Ends the interval and returns its id in the trace, or zero without one.
    std::uint32_t end() {
        busy_seconds_ += wall_.seconds();
        running_trace_ = nullptr;
        if (trace_ == nullptr) return 0;
        return trace_->add({processor_seconds() - processor_start_, std::exchange(after_, {})});
    }

    [[nodiscard]] double busy_seconds() const { return busy_seconds_; }
    /// The trace of the calling thread's interval, if any.
    [[nodiscard]] static Trace* running_trace() { return running_trace_; }

private:
    static inline thread_local Trace* running_trace_ = nullptr;

    Trace* trace_;
    Stopwatch wall_;
    double processor_start_ = 0;
    double busy_seconds_ = 0;
    std::vector<std::uint32_t> after_;
};

}  // namespace bisectour::detail
