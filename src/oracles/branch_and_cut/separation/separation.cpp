#include "oracles/branch_and_cut/separation/separation.hpp"

#include "oracles/branch_and_cut/separation/separators.hpp"

#include <algorithm>
#include <unordered_set>

namespace bisectour::detail {

Separation::Separation(Statistics& statistics) {
    for (const auto make : separator_makers) {
        SeparatorPtr separator = make();
        PartCounters& counters = statistics.add(separator->name(), "kept");
        separators_.push_back({std::move(separator), &counters});
    }
}

std::vector<Separation::Job> Separation::list_jobs(const SeparationInput& input,
                                                   LevelRange levels) const {
    std::vector<Job> jobs;
    for (int index = 0; index < std::ssize(separators_); ++index) {
        const Separator& separator = *separators_[index].separator;
        const bool runs = separator.runs_in(levels) && levels.takes(separator.lasts());
        const int tasks = runs ? separator.tasks(input) : 0;
        for (int task = 0; task < tasks; ++task) jobs.push_back({index, {task, levels, tasks}, {}});
    }
    return jobs;
}

/// The clock decides only when a job runs, and never what is found.
std::vector<Separation::Job*> Separation::longest_first(std::vector<Job>& jobs) const {
    std::vector<std::uint64_t> mean_times;
    mean_times.reserve(separators_.size());
    for (const auto& [separator, counters] : separators_) {
        mean_times.push_back(counters->nanoseconds / (counters->calls + 1));
    }
    std::vector<Job*> order;
    order.reserve(jobs.size());
    for (Job& job : jobs) order.push_back(&job);
    std::ranges::stable_sort(order, std::greater(),
                             [&](const Job* job) { return mean_times[job->separator]; });
    return order;
}

void Separation::run_job(const SeparationInput& input, Job& job) const {
    const auto& [separator, counters] = separators_[job.separator];
    const TimedCall call(*counters);
    CutCollector collector(input.formulation, input.support);
    separator->separate(input, job.task, collector);
    job.found = std::move(collector).cuts();
}

std::vector<ViolatedCut> Separation::run(const SeparationInput& input, LevelRange levels,
                                         const std::vector<ViolatedCut>& earlier, TaskArena& arena,
                                         const std::function<void()>& beside) const {
    std::vector<Job> jobs = list_jobs(input, levels);
    if (input.threads > 1) {
        const std::vector<Job*> order = longest_first(jobs);
        const int first = beside ? 1 : 0;
        arena.for_each(first + static_cast<int>(order.size()), [&](int number) {
            return number < first ? beside() : run_job(input, *order[number - first]);
        });
    } else {
        if (beside) beside();
        for (Job& job : jobs) run_job(input, job);
    }

    std::vector<ViolatedCut> all = earlier;
    std::unordered_set<std::uint64_t> seen;
    for (const ViolatedCut& cut : earlier) seen.insert(cut.cut->hash());
    for (Job& job : jobs) {
        const std::size_t before = all.size();
        for (ViolatedCut& cut : job.found) {
            cut.separator = job.separator;
            if (seen.insert(cut.cut->hash()).second) all.push_back(std::move(cut));
        }
        separators_[job.separator].counters->results += all.size() - before;
    }
    return all;
}

}  // namespace bisectour::detail
