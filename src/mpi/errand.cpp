#include "mpi/errand.hpp"

#include <algorithm>
#include <stdexcept>

namespace bisectour::mpi {
namespace {

using detail::Findings;
using detail::Search;

/// How stale the lender's bound, checkpoint and lessons may be. A report costs each side about a
/// millisecond, so they grow rarer as the job grows old.
double seconds_between_reports(double age) { return std::clamp(age / 30, 0.1, 1.0); }

}  // namespace

/// The lp oracle at the lender's t. The least bound of this frontier says nothing of the others'
/// nodes, so it is kept from the bracket.
class Errand::BorrowingOracle final : public detail::Oracle {
public:
    BorrowingOracle(Errand& errand, detail::SharedSearch search)
        : errand_(errand), search_(std::move(search)) {}

    [[nodiscard]] OracleKind kind() const override { return search_.oracle->kind(); }
    [[nodiscard]] std::unique_ptr<Search> open(Cost, std::stop_token) override {
        return std::make_unique<Probe>(errand_, search_);
    }
    bool await_work() override { return errand_.doorbell_.wait(search_.context.stop); }

private:
    class LocalFindings final : public Findings {
    public:
        LocalFindings(Errand& errand, Findings& findings) : errand_(errand), findings_(findings) {}
        void found(const detail::Tour& tour) override { findings_.found(tour); }
        void proved(Cost) override {}
        void count_nodes(std::uint64_t nodes) override { errand_.nodes_solved_ += nodes; }

    private:
        Errand& errand_;
        Findings& findings_;
    };

    class Probe final : public Search {
    public:
        Probe(Errand& errand, const detail::SharedSearch& search)
            : errand_(errand), search_(search) {}

        bool run_task(Findings& findings) override {
            errand_.ready_ = true;
            errand_.doorbell_.answer(search_.context.crew);
            LocalFindings local(errand_, findings);
            return search_.oracle->open(errand_.t_, search_.context.stop)->run_task(local);
        }

    private:
        Errand& errand_;
        const detail::SharedSearch& search_;
    };

    Errand& errand_;
    detail::SharedSearch search_;
};

Errand::Errand(std::uint32_t job, detail::Problem problem, Options options, detail::Tuning tuning)
    : job_(job),
      problem_(std::move(problem)),
      options_(std::move(options)),
      tuning_(std::move(tuning)),
      limits_(options_, tuning_.memory_in_use),
      run_(problem_, detail::no_tours, {Schedule::netter}, options_, tuning_, limits_),
      frontier_(run_.state().frontier),
      lender_(lender_rank, run_.bracket(), run_.state()) {
    frontier_.reset({});
    tuning_.share_search = [this](detail::SharedSearch search) {
        return std::make_unique<BorrowingOracle>(*this, std::move(search));
    };
    thread_ = std::jthread([this] { search(); });
}

Errand::~Errand() { limits_.stop(Status::interrupted); }

void Errand::search() {
    try {
        run_.execute();
        if (!run_.finished()) throw std::runtime_error("it has reached its memory limit");
    } catch (...) {
        failure_ = std::current_exception();
    }
    ended_ = true;
}

void Errand::accept(ByteReader& in) {
    latest_ = read_loan(in);
    std::vector<Node> nodes = lender_.read(in);
    ++loans_seen_;
    t_ = latest_.orders.t;
    if (latest_.orders.depth_first) frontier_.stop_parking();
    if (nodes.empty()) return;
    holding_ = true;
    asking_ = false;
    frontier_.settle({}, std::move(nodes), 0);
    doorbell_.ring();
}

/// Enough parked nodes to keep every thread busy while a request for more is under way.
std::size_t Errand::reserve() const { return 2 * static_cast<std::size_t>(run_.threads()) + 2; }

bool Errand::report_due() const {
    // One report at a time, so that a busy lender gets fewer.
    if (latest_.reports_seen != reports_sent_) return false;
    // A search that has ended holds a whole proof, which the lender must hear of.
    if (ended_ && lender_.lacks_best_bound()) return true;
    if (!ready_) return false;
    if (reports_sent_ == 0 || lender_.lacks_best_tour()) return true;
    if (!holding_) return false;
    if (frontier_.bound() == detail::no_tours) return true;
    if (latest_.orders.scarce && frontier_.parked() > 1) return true;
    if (nodes_solved_ == 0) return false;
    const auto threads = static_cast<std::size_t>(run_.threads());
    if (!asking_ && frontier_.parked_within(t_, threads) < threads) return true;
    return since_report_.seconds() >= seconds_between_reports(age_.seconds());
}

std::optional<std::string> Errand::report() {
    if (ended_ && failure_) std::rethrow_exception(failure_);
    if (!report_due()) return std::nullopt;
    const auto short_of = [](std::size_t enough, std::size_t count) {
        return static_cast<std::uint32_t>(enough - std::min(enough, count));
    };
    const auto threads = static_cast<std::uint32_t>(run_.threads());
    const std::size_t fair_share = latest_.orders.scarce ? (frontier_.parked() + 1) / 2 : reserve();
    detail::Frontier::Stock stock = frontier_.shed(std::min(reserve(), fair_share));

    Report report{loans_seen_, nodes_solved_.exchange(0), static_cast<std::uint32_t>(stock.kept)};
    report.threads = threads;
    report.busy_threads = static_cast<std::uint32_t>(stock.claimed);
    // What is given back to a lender in need is not asked for again.
    if (!latest_.orders.scarce || stock.kept == stock.nodes.size()) {
        report.wanted = short_of(reserve(), frontier_.parked_within(t_, reserve()));
        report.needed = short_of(2 * std::size_t{threads}, stock.kept);
    }
    holding_ = stock.kept > 0;
    asking_ = report.wanted > 0;
    since_report_ = {};
    ++reports_sent_;
    ByteWriter out = begin_message(job_, report);
    lender_.write(std::move(stock.nodes), out);
    return std::move(out).bytes();
}

}  // namespace bisectour::mpi
