// A mutex whose time held goes into the trace, if the thread records one. A projection counts that
// time as serial.
#pragma once

#include "parallel/thread_timer.hpp"

#include <mutex>
#include <shared_mutex>

namespace bisectour::detail {

template <class Mutex>
class Traced : public Mutex {
public:
    void lock() {
        Mutex::lock();
        if (ThreadTimer::running_trace() != nullptr) locked_at_ = processor_seconds();
    }

    void unlock() {
        Trace* const trace = ThreadTimer::running_trace();
        if (trace != nullptr) trace->add_locked(processor_seconds() - locked_at_);
        Mutex::unlock();
    }

private:
    double locked_at_ = 0;
};

using TracedMutex = Traced<std::mutex>;
/// Readers do not wait for each other, so only the time of writers counts.
using TracedSharedMutex = Traced<std::shared_mutex>;

}  // namespace bisectour::detail
