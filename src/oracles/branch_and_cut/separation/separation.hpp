// Runs the separators on a fractional solution, in parallel where threads are idle, and keeps each
// one's statistics.
#pragma once

#include "oracles/branch_and_cut/separation/separator.hpp"
#include "parallel/task_arena.hpp"
#include "util/statistics.hpp"

#include <functional>
#include <memory>
#include <vector>

namespace bisectour::detail {

/// Every call is safe from any thread.
class Separation {
public:
    explicit Separation(Statistics& statistics);

    /// Returns `earlier` and every other violated cut that the separators of `levels` find. The
    /// result depends on the input alone. `beside`, if any, runs at the same time.
    [[nodiscard]] std::vector<ViolatedCut> run(const SeparationInput& input, LevelRange levels,
                                               const std::vector<ViolatedCut>& earlier,
                                               TaskArena& arena,
                                               const std::function<void()>& beside = {}) const;
    /// Credits a cut that has entered a program to the separator that found it.
    void count_kept(const ViolatedCut& cut) const { ++separators_[cut.separator].counters->extra; }

private:
    struct Entry {
        std::unique_ptr<const Separator> separator;
        PartCounters* counters;
    };
    struct Job {
        int separator;
        Separator::Task task;
        std::vector<ViolatedCut> found;
    };

    [[nodiscard]] std::vector<Job> list_jobs(const SeparationInput& input, LevelRange levels) const;
    [[nodiscard]] std::vector<Job*> longest_first(std::vector<Job>& jobs) const;
    void run_job(const SeparationInput& input, Job& job) const;

    std::vector<Entry> separators_;
};

}  // namespace bisectour::detail
