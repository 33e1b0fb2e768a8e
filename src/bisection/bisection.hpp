// The bisection method (Sysło, 1978). Until the bracket is narrow enough:
//
//   Step 1. Pick t inside the bracket.
//   Step 2. If there is a tour of length at most t, that length is the new upper end; otherwise
//           t + 1 is the new lower end.
//
// The steps are driven by events: the task that answers a probe takes step 2 and then step 1, so
// no thread waits for a probe, and several probes can be in flight on any number of threads.
#pragma once

#include "bisection/bracket.hpp"
#include "bisection/oracle.hpp"
#include "parallel/task_arena.hpp"
#include "parallel/traced_mutex.hpp"
#include "util/stopwatch.hpp"

#include <atomic>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

namespace bisectour::detail {

struct BisectionPlan {
    Schedule schedule = Schedule::bisect;
    int probes = 1;
    /// The paper's ε for a given upper end. `upper − tolerance(upper)` must not fall as upper
    /// rises.
    std::function<Cost(Cost upper)> tolerance = [](Cost) { return 0; };
    /// The loop ends after this many nodes, however wide the bracket still is.
    std::optional<std::uint64_t> node_limit{};
    double top_probe_share = default_parameters.top_probe_share;
    /// It is called after each task that has left the bracket too wide.
    std::function<void()> goes_on = [] {};
};

struct EndedProbe {
    Cost t = 0;
    Answer answer = Answer::unknown;
    double start = 0;
    double seconds = 0;
    std::uint64_t nodes = 0;
    Cost lower = 0;
    std::optional<Cost> upper;
};

class Bisection {
public:
    Bisection(Bracket& bracket, Oracle& oracle, TaskArena& arena, BisectionPlan plan,
              const Stopwatch& clock);

    /// Returns when the bracket is narrow enough, or soon after `stop` is requested. A failing task
    /// requests it, and its exception is rethrown.
    void run(std::stop_source stop);

    // These may be called from any thread at any time.
    /// Does one task of a probe, and returns false if none was ready. run() is a stream of these.
    bool run_task();
    [[nodiscard]] std::vector<Cost> in_flight() const;
    /// In order of ending, without the first `skip`.
    [[nodiscard]] std::vector<EndedProbe> ended(std::size_t skip = 0) const;
    /// Each thread's nodes and reaction time.
    [[nodiscard]] std::vector<ThreadRecord> thread_records() const;
    [[nodiscard]] int busy_threads() const;

private:
    class Probe;

    void review(const Probe* reporter);
    void end_settled_probes(const Probe* reporter);
    void start_probes();
    void end(Probe& probe, Answer answer);
    void cancel_all();
    [[nodiscard]] bool past_node_limit() const;

    Bracket& bracket_;
    Oracle& oracle_;
    TaskArena& arena_;
    BisectionPlan plan_;
    const Stopwatch& clock_;

    /// The interval of the trace that last found a tour or opened a probe. Later tasks rest on it.
    std::atomic<std::uint32_t> latest_news_ = 0;

    mutable TracedMutex mutex_;  // guards everything below; taken once or twice a task
    std::vector<std::shared_ptr<Probe>> probes_;  // in flight, by rising t
    std::vector<EndedProbe> ended_;
    std::vector<ThreadRecord> threads_;
    int busy_threads_ = 0;
    std::uint64_t nodes_ = 0;
    bool stopped_ = false;
};

/// Whether no probe is left to ask.
[[nodiscard]] bool narrow_enough(const Bracket& bracket, const BisectionPlan& plan);

}  // namespace bisectour::detail
