#include "mpi/coordinator.hpp"

#include "mpi/wake_signal.hpp"
#include "parallel/thread_timer.hpp"

#include <bisectour/error.hpp>

#include <set>
#include <utility>

namespace bisectour::mpi {

using detail::Oracle;
using detail::OracleCallbacks;
using detail::Search;
using detail::SharedSearch;

/// The lp oracle, and for as long as it lives the thread that handles messages.
class Coordinator::CoordinatorOracle final : public Oracle {
public:
    CoordinatorOracle(Coordinator& coordinator, const JobConfig& config, SharedSearch search)
        : coordinator_(coordinator),
          search_(std::move(search)),
          job_(++coordinator.jobs_),
          assignments_(coordinator.transport_, job_, config, search_.bracket, search_.state,
                       coordinator.traffic_),
          t_(search_.bracket.lower()),
          thread_([this](const std::stop_token& end) { handle_messages(end); }) {}

    [[nodiscard]] OracleKind kind() const override { return search_.oracle->kind(); }

    [[nodiscard]] std::unique_ptr<Search> open(Cost t, std::stop_token cancelled) override {
        return std::make_unique<Probe>(*this, t, search_.oracle->open(t, std::move(cancelled)));
    }

    bool await_work() override { return wake_signal_.wait(search_.context.stop); }

private:
    class Probe final : public Search {
    public:
        Probe(CoordinatorOracle& oracle, Cost t, std::unique_ptr<Search> search)
            : oracle_(oracle), t_(t), search_(std::move(search)) {
            oracle_.note_probe(t_, true);
        }
        ~Probe() override { oracle_.note_probe(t_, false); }
        Probe(const Probe&) = delete;
        Probe& operator=(const Probe&) = delete;

        bool run_task(OracleCallbacks& callbacks) override {
            oracle_.wake_signal_.answer(oracle_.search_.context.arena);
            if (oracle_.failed_) std::rethrow_exception(oracle_.failure_);
            return search_->run_task(callbacks);
        }

    private:
        CoordinatorOracle& oracle_;
        Cost t_;
        std::unique_ptr<Search> search_;
    };

    /// Workers work on the middle one of the probes in flight.
    void note_probe(Cost t, bool opened) {
        const std::scoped_lock lock(probes_mutex_);
        if (opened) {
            probes_.insert(t);
        } else {
            probes_.erase(probes_.find(t));
        }
        if (!probes_.empty()) t_ = *std::next(probes_.begin(), std::ssize(probes_) / 2);
    }

    void handle_messages(const std::stop_token& end) {
        const double start = detail::processor_seconds();
        try {
            for (Backoff backoff(coordinator_.transport_); !end.stop_requested();) {
                if (exchange_messages()) {
                    backoff.reset();
                } else {
                    backoff.sleep();
                }
            }
            assignments_.close();
        } catch (...) {
            failure_ = std::current_exception();
            failed_ = true;
            wake_signal_.raise();
        }
        const std::scoped_lock lock(coordinator_.mutex_);
        coordinator_.traffic_.seconds += detail::processor_seconds() - start;
    }

    /// False if nothing came.
    bool exchange_messages() {
        const std::optional<Message> message = coordinator_.transport_.poll();
        const std::scoped_lock lock(coordinator_.mutex_);
        if (message) {
            ByteReader in(message->bytes);
            const Heading heading = read_heading(in);
            if (heading.kind == Kind::interrupted) {
                coordinator_.interruption_.request_stop();
            } else if (heading.job == job_) {
                assignments_.receive(message->from, heading.kind, in);
                wake_signal_.raise();
            }
        }
        assignments_.serve(t_);
        return message.has_value();
    }

    Coordinator& coordinator_;
    SharedSearch search_;
    std::uint32_t job_;
    WorkAssignments assignments_;
    WakeSignal wake_signal_;
    std::mutex probes_mutex_;
    std::multiset<Cost> probes_;
    std::atomic<Cost> t_;
    std::exception_ptr failure_;
    std::atomic<bool> failed_ = false;
    std::jthread thread_;
};

Result Coordinator::solve(const Instance& instance, Options options,
                          const detail::InternalOptions& internals) {
    traffic_ = {};
    if (transport_.ranks() == 1) return solve_with(instance, options, internals);
    if (!options.proof.empty())
        throw InputError("several ranks cannot write a proof; use one rank with many threads");

    interruption_ = {};
    const std::stop_callback pass_on(std::exchange(options.stop, interruption_.get_token()),
                                     [this] { interruption_.request_stop(); });
    if (options.progress) {
        options.progress = [this, show = options.progress](Progress progress) {
            std::unique_lock lock(mutex_);
            progress.nodes += traffic_.nodes;
            progress.threads += traffic_.threads;
            progress.busy_threads += traffic_.busy_threads;
            for (auto& note : std::exchange(traffic_.warnings, {})) progress.notes.push_back(note);
            lock.unlock();
            show(progress);
        };
    }
    const auto distribute = [&](SharedSearch search) {
        const JobConfig config{search.context.problem.size(), options.threads, options.seed,
                               options.memory_limit.value_or(0), internals.parameters.overrides()};
        return std::make_unique<CoordinatorOracle>(*this, config, std::move(search));
    };
    Result result = solve_with(instance, options, internals, distribute);
    result.nodes += traffic_.nodes;
    result.threads += traffic_.threads;
    return result;
}

void Coordinator::dismiss() {
    for (int rank = 1; rank < transport_.ranks(); ++rank) {
        transport_.send(rank, begin_message({Kind::quit, jobs_}).bytes());
    }
    Backoff backoff(transport_);
    for (int left = transport_.ranks() - 1; left > 0;) {
        if (const std::optional<Message> message = transport_.poll()) {
            ByteReader in(message->bytes);
            if (read_heading(in).kind == Kind::bye) --left;
        } else {
            backoff.sleep();
        }
    }
}

}  // namespace bisectour::mpi
