// The threads of one solve: a TBB arena of exactly that many, and the two ways to use it.
//
// A *shift* is a stream of TBB tasks, at most one for each thread. Each task does one piece of
// work and spawns its successor, so no thread ever waits inside a task for another probe's work. A
// *loop* spreads the work of one task over the threads that happen to be idle.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

namespace bisectour::detail {

class Trace;

class Crew {
public:
    /// Until `solo_seconds` for each thread have passed, everything runs on the calling thread, so
    /// that a small instance never pays for starting the others. `trace`, if any, must outlive the
    /// crew.
    explicit Crew(int threads, double solo_seconds = 0, Trace* trace = nullptr);
    ~Crew();
    Crew(const Crew&) = delete;
    Crew& operator=(const Crew&) = delete;

    [[nodiscard]] int threads() const;
    /// From 0 to threads() − 1, inside a shift or a loop. No two running threads share one.
    [[nodiscard]] int thread_index() const;
    /// How many threads have nothing to do. Cheap, and only a hint.
    [[nodiscard]] int idle_threads() const;

    /// Runs `work` as task after task until it has returned false, for "nothing is ready", on every
    /// thread with no wake() since. The first exception ends the shift and is rethrown.
    void run_shift(const std::function<bool()>& work);
    /// From inside a shift: `tasks` more pieces of work are ready.
    void wake(int tasks = 1);

    /// Calls body(0) … body(count − 1), in parallel where threads are idle, and waits. The caller
    /// runs no other task meanwhile. May be used inside or outside a shift.
    void for_each(int count, const std::function<void(int)>& body);

    /// Names the running task, for a later task's follows(). Zero without a trace.
    [[nodiscard]] std::uint32_t task_id();
    /// Tells the trace that the running task needed the work done before task_id() gave `earlier`.
    void follows(std::uint32_t earlier);

    /// For each thread, the time it has spent in tasks and loop bodies.
    [[nodiscard]] std::vector<double> busy_seconds() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace bisectour::detail
