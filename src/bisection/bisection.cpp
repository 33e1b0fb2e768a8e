#include "bisection/bisection.hpp"

#include "bisection/schedule.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace bisectour::detail {
namespace {

/// A "no" above `last` would prove more than was asked for.
OpenRange open_range(const Bracket& bracket, const BisectionPlan& plan) {
    const bool has_tour = bracket.has_tour();
    const Cost upper = bracket.upper();
    return {bracket.lower(), upper - 1 - (has_tour ? plan.tolerance(upper) : 0)};
}

}  // namespace

bool narrow_enough(const Bracket& bracket, const BisectionPlan& plan) {
    const OpenRange range = open_range(bracket, plan);
    return range.first > range.last;
}

/// One question in flight. Its tasks may outlive its answer, and still report through it.
class Bisection::Probe final : public OracleCallbacks {
public:
    Probe(Bisection& loop, Cost value)
        : t(value),
          start(loop.clock_.seconds()),
          search(loop.oracle_.open(t, cancellation.get_token())),
          loop_(loop) {}

    void found(const Tour& tour) override {
        if (!loop_.bracket_.offer(tour)) return;
        loop_.latest_news_ = loop_.arena_.end_interval();
        loop_.review(this);
    }
    void proved(Cost bound) override {
        if (loop_.bracket_.raise(bound)) loop_.review(this);
    }
    void count_nodes(std::uint64_t count) override {
        const std::scoped_lock lock(loop_.mutex_);
        (record ? loop_.ended_[*record].nodes : nodes) += count;
        loop_.threads_[loop_.arena_.thread_index()].nodes += count;
        loop_.nodes_ += count;
    }

    Cost t;
    double start;
    std::stop_source cancellation;
    std::unique_ptr<Search> search;

    // Guarded by the loop's mutex.
    double share = 1;
    std::uint64_t turns = 0;
    std::uint64_t nodes = 0;
    std::optional<std::size_t> record;  // its place in ended_

private:
    Bisection& loop_;
};

Bisection::Bisection(Bracket& bracket, Oracle& oracle, TaskArena& arena, BisectionPlan plan,
                     const Stopwatch& clock)
    : bracket_(bracket),
      oracle_(oracle),
      arena_(arena),
      plan_(std::move(plan)),
      clock_(clock),
      threads_(arena.threads()) {}

void Bisection::run(std::stop_source stop) {
    const std::stop_callback on_stop(stop.get_token(), [this] { cancel_all(); });
    const auto task = [&] {
        try {
            const bool worked = run_task();
            if (!narrow_enough(bracket_, plan_)) plan_.goes_on();
            return worked;
        } catch (...) {
            stop.request_stop();
            throw;
        }
    };
    const auto over = [&] {
        return stop.stop_requested() || past_node_limit() || narrow_enough(bracket_, plan_);
    };
    do {
        arena_.run_stream(task);
    } while (!over() && oracle_.await_work());
    review(nullptr);
    cancel_all();  // no search outlives this call
    if (!over()) throw std::logic_error("the oracle left a probe unanswered");
}

/// Step 1.
void Bisection::start_probes() {
    const OpenRange range = open_range(bracket_, plan_);
    if (stopped_ || range.first > range.last) return;
    std::vector<Cost> values;
    values.reserve(probes_.size());
    for (const auto& probe : probes_) {
        // The bracket may have moved again since step 2; its reporter is about to review it.
        values.push_back(std::clamp(probe->t, range.first, range.last));
    }
    values.erase(std::unique(values.begin(), values.end()), values.end());
    // Without a tour, the one useful question is whether there is any.
    const Schedule schedule = bracket_.has_tour() ? plan_.schedule : Schedule::netter;
    for (const Cost t : next_values(schedule, range, values, plan_.probes)) {
        probes_.push_back(std::make_shared<Probe>(*this, t));
    }
    std::ranges::sort(probes_, {}, &Probe::t);
    for (std::size_t rank = 0; rank < probes_.size(); ++rank) {
        probes_[rank]->share =
            std::pow(plan_.top_probe_share,
                     static_cast<double>(rank + 1) / static_cast<double>(probes_.size()));
        probes_[rank]->turns = 0;
    }
}

/// Step 2. The oracle's report has already moved the bracket; every probe that is now outside it
/// is over. One of them has earned the answer, and the rest have become pointless.
void Bisection::end_settled_probes(const Probe* reporter) {
    const OpenRange range = open_range(bracket_, plan_);
    const auto answer = [&](const Probe& probe) {
        if (probe.t < range.first) return Answer::no;
        return probe.t >= bracket_.upper() ? Answer::yes : Answer::unknown;
    };
    std::vector<std::shared_ptr<Probe>> settled;
    std::erase_if(probes_, [&](const auto& probe) {
        const bool open = range.first <= probe->t && probe->t <= range.last;
        if (!open) settled.push_back(probe);
        return !open;
    });
    // The reporter's own probe goes first, then the one closest to the bracket.
    std::ranges::sort(settled, {}, [&](const auto& probe) {
        return std::pair(probe.get() != reporter, std::abs(probe->t - range.first));
    });
    bool answered = false;
    for (const auto& probe : settled) {
        end(*probe, answered ? Answer::unknown : answer(*probe));
        answered = answered || ended_.back().answer != Answer::unknown;
    }
}

void Bisection::review(const Probe* reporter) {
    {
        const std::scoped_lock lock(mutex_);
        const std::size_t ended_before = ended_.size();
        end_settled_probes(reporter);
        if (!probes_.empty() && ended_.size() == ended_before) return;
        start_probes();
        if (probes_.empty()) return;
    }
    latest_news_ = arena_.end_interval();
    arena_.wake(arena_.threads());
}

void Bisection::end(Probe& probe, Answer answer) {
    probe.cancellation.request_stop();
    probe.record = ended_.size();
    const std::optional upper =
        bracket_.has_tour() ? std::optional(bracket_.upper()) : std::nullopt;
    ended_.push_back({probe.t, answer, probe.start, clock_.seconds() - probe.start, probe.nodes,
                      bracket_.lower(), upper});
}

void Bisection::cancel_all() {
    const std::scoped_lock lock(mutex_);
    stopped_ = true;
    for (const auto& probe : probes_) end(*probe, Answer::unknown);
    probes_.clear();
}

bool Bisection::past_node_limit() const {
    if (!plan_.node_limit) return false;
    const std::scoped_lock lock(mutex_);
    return nodes_ > *plan_.node_limit;
}

/// Gives the calling thread to the probe that is furthest behind its share of the tasks.
bool Bisection::run_task() {
    if (past_node_limit()) return false;
    review(nullptr);  // opens the first probes, and sees what others have done to the bracket
    arena_.depends_on(latest_news_);
    std::unique_lock lock(mutex_);
    std::vector<std::shared_ptr<Probe>> choices = probes_;
    std::ranges::stable_sort(choices, {}, [](const auto& probe) {
        return static_cast<double>(probe->turns + 1) / probe->share;
    });
    for (const auto& probe : choices) {
        ++probe->turns;
        ++busy_threads_;
        lock.unlock();
        const bool worked = probe->search->run_task(*probe);
        lock.lock();

        --busy_threads_;
        if (probe->record) {
            const EndedProbe& record = ended_[*probe->record];
            double& reaction = threads_[arena_.thread_index()].reaction_seconds;
            reaction = std::max(reaction, clock_.seconds() - record.start - record.seconds);
        }
        if (worked || probe->record) {
            lock.unlock();  // the last owner of a probe frees its search
            return true;
        }
    }
    lock.unlock();
    return false;
}

std::vector<Cost> Bisection::in_flight() const {
    const std::scoped_lock lock(mutex_);
    std::vector<Cost> values;
    values.reserve(probes_.size());
    for (const auto& probe : probes_) values.push_back(probe->t);
    return values;
}

std::vector<EndedProbe> Bisection::ended(std::size_t skip) const {
    const std::scoped_lock lock(mutex_);
    return {ended_.begin() + static_cast<std::ptrdiff_t>(skip), ended_.end()};
}

std::vector<ThreadRecord> Bisection::thread_records() const {
    const std::scoped_lock lock(mutex_);
    return threads_;
}

int Bisection::busy_threads() const {
    const std::scoped_lock lock(mutex_);
    return busy_threads_;
}

}  // namespace bisectour::detail
