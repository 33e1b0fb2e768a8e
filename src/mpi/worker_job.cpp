#include "mpi/worker_job.hpp"

#include "solver/oracle_choice.hpp"

#include <algorithm>
#include <stdexcept>

namespace bisectour::mpi {
namespace {

using detail::OracleCallbacks;
using detail::Search;

/// How stale the coordinator's bound, checkpoint and pseudo-cost updates may be. A report costs
/// each side about a millisecond, so they grow rarer as the job grows old.
double seconds_between_reports(double age) { return std::clamp(age / 30, 0.1, 1.0); }

}  // namespace

/// The lp oracle at the coordinator's t. The least bound of this frontier says nothing of the
/// others' nodes, so after the race it is kept from the bracket.
class WorkerJob::WorkerOracle final : public detail::Oracle {
public:
    WorkerOracle(WorkerJob& worker_job, detail::SharedSearch search)
        : worker_job_(worker_job), search_(std::move(search)) {}

    [[nodiscard]] OracleKind kind() const override { return search_.oracle->kind(); }
    [[nodiscard]] std::unique_ptr<Search> open(Cost, std::stop_token) override {
        return std::make_unique<Probe>(worker_job_, search_);
    }
    bool await_work() override { return worker_job_.wake_signal_.wait(search_.context.stop); }

private:
    class LocalCallbacks final : public OracleCallbacks {
    public:
        LocalCallbacks(WorkerJob& worker_job, OracleCallbacks& callbacks)
            : worker_job_(worker_job), callbacks_(callbacks) {}
        void found(const detail::Tour& tour) override { callbacks_.found(tour); }
        void proved(Cost) override { worker_job_.raise_racing_bound(callbacks_); }
        void count_nodes(std::uint64_t nodes) override { worker_job_.nodes_solved_ += nodes; }

    private:
        WorkerJob& worker_job_;
        OracleCallbacks& callbacks_;
    };

    class Probe final : public Search {
    public:
        Probe(WorkerJob& worker_job, const detail::SharedSearch& search)
            : worker_job_(worker_job), search_(search) {}

        bool run_task(OracleCallbacks& callbacks) override {
            worker_job_.ready_ = true;
            worker_job_.wake_signal_.answer(search_.context.arena);
            LocalCallbacks local(worker_job_, callbacks);
            return search_.oracle->open(worker_job_.t_, search_.context.stop)->run_task(local);
        }

    private:
        WorkerJob& worker_job_;
        const detail::SharedSearch& search_;
    };

    WorkerJob& worker_job_;
    detail::SharedSearch search_;
};

WorkerJob::WorkerJob(std::uint32_t job, detail::Problem problem, Options options,
                     detail::InternalOptions internals)
    : job_(job),
      problem_(std::move(problem)),
      options_(std::move(options)),
      internals_(std::move(internals)),
      limits_(options_, internals_.memory_in_use),
      state_(problem_, internals_.force_arcs, internals_.parameters),
      run_(problem_, detail::no_tours, {Schedule::netter}, options_, internals_, limits_),
      frontier_(state_.frontier),
      coordinator_(coordinator_rank, run_.bracket(), state_),
      racing_(internals_.parameters.racing_ranks) {
    if (!racing_) frontier_.discard();
    thread_ = std::jthread([this] { search(); });
}

WorkerJob::~WorkerJob() { limits_.stop(Status::interrupted); }

void WorkerJob::search() {
    try {
        run_.execute(detail::oracle_factory(
            options_, internals_, &state_, [this](detail::SharedSearch search) {
                return std::make_unique<WorkerOracle>(*this, std::move(search));
            }));
        if (!run_.finished()) throw std::runtime_error("it has reached its memory limit");
    } catch (...) {
        failure_ = std::current_exception();
    }
    ended_ = true;
}

/// The lock makes sure that the bound is read while the frontier still covers every better tour.
void WorkerJob::raise_racing_bound(OracleCallbacks& callbacks) {
    if (!racing_) return;
    std::unique_lock lock(racing_mutex_);
    const Cost bound = racing_ ? frontier_.bound() : detail::no_bound;
    lock.unlock();
    callbacks.proved(bound);
}

void WorkerJob::end_race() {
    const std::scoped_lock lock(racing_mutex_);
    if (racing_.exchange(false)) frontier_.discard();
}

void WorkerJob::accept(ByteReader& in) {
    latest_ = read_assignment(in);
    std::vector<Node> nodes = coordinator_.read(in);
    ++assignments_seen_;
    t_ = latest_.control.t;
    if (latest_.control.depth_first) frontier_.go_depth_first();
    if (latest_.discard || !nodes.empty()) end_race();
    if (latest_.discard) frontier_.discard();
    if (nodes.empty()) return;
    holding_ = true;
    asking_ = false;
    frontier_.replace({}, std::move(nodes), 0);
    wake_signal_.raise();
}

/// Enough open nodes to keep every thread busy while a request for more is under way.
std::size_t WorkerJob::reserve() const { return 2 * static_cast<std::size_t>(run_.threads()) + 2; }

bool WorkerJob::report_due() const {
    // One report at a time, so that a busy coordinator gets fewer.
    if (latest_.reports_seen != reports_sent_) return false;
    // A search that has ended holds a whole proof, which the coordinator must hear of.
    if (ended_ && coordinator_.lacks_best_bound()) return true;
    if (!ready_) return false;
    if (reports_sent_ == 0 || coordinator_.lacks_best_tour()) return true;
    const bool is_time = since_report_.seconds() >= seconds_between_reports(age_.seconds());
    if (racing_) return is_time;
    if (!holding_) return false;
    if (frontier_.bound() == detail::no_tours) return true;
    if (latest_.control.scarce && frontier_.open_count() > 1) return true;
    if (nodes_solved_ == 0) return false;
    const auto threads = static_cast<std::size_t>(run_.threads());
    if (!asking_ && frontier_.open_within(t_, threads) < threads) return true;
    return is_time;
}

std::optional<std::string> WorkerJob::report() {
    if (ended_ && failure_) std::rethrow_exception(failure_);
    if (!report_due()) return std::nullopt;
    const auto short_of = [](std::size_t enough, std::size_t count) {
        return static_cast<std::uint32_t>(enough - std::min(enough, count));
    };
    const auto threads = static_cast<std::uint32_t>(run_.threads());
    const std::size_t fair_share =
        latest_.control.scarce ? (frontier_.open_count() + 1) / 2 : reserve();
    detail::Frontier::NodeBatch batch;
    if (!racing_) batch = frontier_.split_off(std::min(reserve(), fair_share));

    Report report{assignments_seen_, nodes_solved_.exchange(0),
                  static_cast<std::uint32_t>(batch.kept)};
    report.threads = threads;
    report.busy_threads = static_cast<std::uint32_t>(batch.claimed);
    // What is given back to a coordinator in need is not asked for again.
    if (!latest_.control.scarce || batch.kept == batch.nodes.size()) {
        report.wanted = short_of(reserve(), racing_ ? 0 : frontier_.open_within(t_, reserve()));
        report.needed = short_of(2 * std::size_t{threads}, batch.kept);
    }
    holding_ = batch.kept > 0;
    asking_ = report.wanted > 0;
    since_report_ = {};
    ++reports_sent_;
    ByteWriter out = begin_message(job_, report);
    coordinator_.write(std::move(batch.nodes), out);
    return std::move(out).bytes();
}

}  // namespace bisectour::mpi
