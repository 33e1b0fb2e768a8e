#include "mpi/lender.hpp"

#include "mpi/doorbell.hpp"
#include "parallel/timesheet.hpp"

#include <set>
#include <utility>

namespace bisectour::mpi {

using detail::Findings;
using detail::Oracle;
using detail::Search;
using detail::SharedSearch;

/// The lp oracle, and for as long as it lives the thread that handles messages.
class Lender::LendingOracle final : public Oracle {
public:
    LendingOracle(Lender& lender, const Terms& terms, SharedSearch search)
        : lender_(lender),
          search_(std::move(search)),
          job_(++lender.jobs_),
          ledger_(lender.link_, job_, terms, search_.bracket, search_.state, lender.traffic_),
          t_(search_.bracket.lower()),
          thread_([this](const std::stop_token& end) { correspond(end); }) {}

    [[nodiscard]] OracleKind kind() const override { return search_.oracle->kind(); }

    [[nodiscard]] std::unique_ptr<Search> open(Cost t, std::stop_token cancelled) override {
        return std::make_unique<Probe>(*this, t, search_.oracle->open(t, std::move(cancelled)));
    }

    bool await_work() override { return doorbell_.wait(search_.context.stop); }

private:
    class Probe final : public Search {
    public:
        Probe(LendingOracle& oracle, Cost t, std::unique_ptr<Search> search)
            : oracle_(oracle), t_(t), search_(std::move(search)) {
            oracle_.note_probe(t_, true);
        }
        ~Probe() override { oracle_.note_probe(t_, false); }
        Probe(const Probe&) = delete;
        Probe& operator=(const Probe&) = delete;

        bool run_task(Findings& findings) override {
            oracle_.doorbell_.answer(oracle_.search_.context.crew);
            if (oracle_.failed_) std::rethrow_exception(oracle_.failure_);
            return search_->run_task(findings);
        }

    private:
        LendingOracle& oracle_;
        Cost t_;
        std::unique_ptr<Search> search_;
    };

    /// Borrowers work on the middle one of the probes in flight.
    void note_probe(Cost t, bool opened) {
        const std::scoped_lock lock(probes_mutex_);
        if (opened) {
            probes_.insert(t);
        } else {
            probes_.erase(probes_.find(t));
        }
        if (!probes_.empty()) t_ = *std::next(probes_.begin(), std::ssize(probes_) / 2);
    }

    void correspond(const std::stop_token& end) {
        const double start = detail::processor_seconds();
        try {
            for (Backoff backoff(lender_.link_); !end.stop_requested();) {
                if (exchange_messages()) {
                    backoff.reset();
                } else {
                    backoff.sleep();
                }
            }
            ledger_.close();
        } catch (...) {
            failure_ = std::current_exception();
            failed_ = true;
            doorbell_.ring();
        }
        const std::scoped_lock lock(lender_.mutex_);
        lender_.traffic_.seconds += detail::processor_seconds() - start;
    }

    /// False if nothing came.
    bool exchange_messages() {
        const std::optional<Message> message = lender_.link_.poll();
        const std::scoped_lock lock(lender_.mutex_);
        if (message) {
            ByteReader in(message->bytes);
            const Heading heading = read_heading(in);
            if (heading.kind == Kind::interrupted) {
                lender_.interruption_.request_stop();
            } else if (heading.job == job_) {
                ledger_.receive(message->from, heading.kind, in);
                doorbell_.ring();
            }
        }
        ledger_.serve(t_);
        return message.has_value();
    }

    Lender& lender_;
    SharedSearch search_;
    std::uint32_t job_;
    Ledger ledger_;
    Doorbell doorbell_;
    std::mutex probes_mutex_;
    std::multiset<Cost> probes_;
    std::atomic<Cost> t_;
    std::exception_ptr failure_;
    std::atomic<bool> failed_ = false;
    std::jthread thread_;
};

Result Lender::solve(const Instance& instance, Options options, detail::Tuning tuning) {
    traffic_ = {};
    if (link_.ranks() == 1) return solve_tuned(instance, options, tuning);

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
    tuning.share_search = [&](SharedSearch search) {
        const Terms terms{search.context.problem.size(), options.threads, options.seed,
                          options.memory_limit.value_or(0)};
        return std::make_unique<LendingOracle>(*this, terms, std::move(search));
    };
    Result result = solve_tuned(instance, options, tuning);
    result.nodes += traffic_.nodes;
    result.threads += traffic_.threads;
    return result;
}

void Lender::dismiss() {
    for (int rank = 1; rank < link_.ranks(); ++rank) {
        link_.send(rank, begin_message({Kind::quit, jobs_}).bytes());
    }
    Backoff backoff(link_);
    for (int left = link_.ranks() - 1; left > 0;) {
        if (const std::optional<Message> message = link_.poll()) {
            ByteReader in(message->bytes);
            if (read_heading(in).kind == Kind::bye) --left;
        } else {
            backoff.sleep();
        }
    }
}

}  // namespace bisectour::mpi
