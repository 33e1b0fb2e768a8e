// Runs a recorded task graph on simulated cores.
#pragma once

#include "parallel/trace.hpp"

#include <algorithm>
#include <functional>
#include <queue>
#include <vector>

namespace bisectour::detail {

/// The seconds that `intervals` take on `cores`, if a free core always takes the ready interval
/// that ended first in the recording.
[[nodiscard]] inline double replay(const std::vector<Trace::Interval>& intervals, int cores) {
    std::vector<std::vector<std::size_t>> followers(intervals.size());
    std::vector<std::size_t> waiting_for(intervals.size());
    std::priority_queue<std::size_t, std::vector<std::size_t>, std::greater<>> ready;
    for (std::size_t i = 0; i < intervals.size(); ++i) {
        waiting_for[i] = intervals[i].after.size();
        for (const std::uint32_t id : intervals[i].after) followers[id - 1].push_back(i);
        if (waiting_for[i] == 0) ready.push(i);
    }
    using Ending = std::pair<double, std::size_t>;
    std::priority_queue<Ending, std::vector<Ending>, std::greater<>> running;
    double now = 0;
    while (!ready.empty() || !running.empty()) {
        for (; !ready.empty() && std::ssize(running) < cores; ready.pop()) {
            running.emplace(now + intervals[ready.top()].seconds, ready.top());
        }
        now = running.top().first;
        for (const std::size_t follower : followers[running.top().second]) {
            if (--waiting_for[follower] == 0) ready.push(follower);
        }
        running.pop();
    }
    return now;
}

/// The seconds on `cores`, as if every other core stood still while any lock is held.
[[nodiscard]] inline double project(const Trace& trace, int cores) {
    return replay(trace.intervals(), cores) + trace.locked_seconds() * (1 - 1.0 / cores);
}

}  // namespace bisectour::detail
