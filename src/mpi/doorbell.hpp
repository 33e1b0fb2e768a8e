// How the thread that handles messages tells the searching threads that it has changed their
// frontier or their bracket. It is not one of the crew, and so cannot wake them itself.
#pragma once

#include "parallel/crew.hpp"

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <stop_token>

namespace bisectour::mpi {

class Doorbell {
public:
    void ring() {
        {
            const std::scoped_lock lock(mutex_);
            rung_ = true;
        }
        bell_.notify_one();
    }

    /// At the start of a task, before it looks at the frontier.
    void answer(detail::Crew& crew) {
        if (rung_.load() && rung_.exchange(false)) crew.wake(crew.threads());
    }

    /// Between shifts: sleeps until a ring, or until a stop, which returns false.
    bool wait(const std::stop_token& stop) {
        std::unique_lock lock(mutex_);
        return bell_.wait(lock, stop, [this] { return rung_.load(); });
    }

private:
    std::mutex mutex_;
    std::condition_variable_any bell_;
    std::atomic<bool> rung_ = false;
};

}  // namespace bisectour::mpi
