// The task graph of one solve: how much processor time each interval of work took, and which
// intervals had to come before it. Replayed on more cores, it projects the solver's scaling.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <mutex>
#include <vector>

namespace bisectour::detail {

class Trace {
public:
    struct Interval {
        double seconds = 0;
        std::vector<std::uint32_t> after;  ///< the ids of earlier intervals
    };

    /// Returns the interval's id, which is its index plus one.
    std::uint32_t add(Interval interval) {
        const std::scoped_lock lock(mutex_);
        double start = 0;
        for (const std::uint32_t id : interval.after) start = std::max(start, ends_[id - 1]);
        ends_.push_back(start + interval.seconds);
        intervals_.push_back(std::move(interval));
        return static_cast<std::uint32_t>(intervals_.size());
    }

    /// When the interval would end if there were a core for each.
    [[nodiscard]] double earliest_end(std::uint32_t id) {
        const std::scoped_lock lock(mutex_);
        return ends_[id - 1];
    }

    void add_locked(double seconds) { locked_seconds_ += seconds; }

    // Once the solve has returned:
    /// The time for which any lock was held. The intervals include it.
    [[nodiscard]] double locked_seconds() const { return locked_seconds_; }
    [[nodiscard]] const std::vector<Interval>& intervals() const { return intervals_; }

private:
    std::atomic<double> locked_seconds_ = 0;
    std::mutex mutex_;
    std::vector<Interval> intervals_;
    std::vector<double> ends_;
};

}  // namespace bisectour::detail
