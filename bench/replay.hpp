// Runs a recorded task graph on simulated cores.
#pragma once

#include "parallel/trace.hpp"

#include <algorithm>
#include <functional>
#include <queue>
#include <vector>

namespace bisectour::detail {

/// The seconds that `stretches` take on `cores`, if a free core always takes the ready stretch that
/// ended first in the recording.
[[nodiscard]] inline double replay(const std::vector<Trace::Stretch>& stretches, int cores) {
    std::vector<std::vector<std::size_t>> followers(stretches.size());
    std::vector<std::size_t> waiting_for(stretches.size());
    std::priority_queue<std::size_t, std::vector<std::size_t>, std::greater<>> ready;
    for (std::size_t i = 0; i < stretches.size(); ++i) {
        waiting_for[i] = stretches[i].after.size();
        for (const std::uint32_t id : stretches[i].after) followers[id - 1].push_back(i);
        if (waiting_for[i] == 0) ready.push(i);
    }
    using Ending = std::pair<double, std::size_t>;
    std::priority_queue<Ending, std::vector<Ending>, std::greater<>> running;
    double now = 0;
    while (!ready.empty() || !running.empty()) {
        for (; !ready.empty() && std::ssize(running) < cores; ready.pop()) {
            running.emplace(now + stretches[ready.top()].seconds, ready.top());
        }
        now = running.top().first;
        for (const std::size_t follower : followers[running.top().second]) {
            if (--waiting_for[follower] == 0) ready.push(follower);
        }
        running.pop();
    }
    return now;
}

}  // namespace bisectour::detail
