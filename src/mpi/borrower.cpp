#include "mpi/borrower.hpp"

#include "model/cost_table.hpp"
#include "mpi/errand.hpp"

#include <new>
#include <utility>

namespace bisectour::mpi {
namespace {

class Borrower {
public:
    Borrower(Link& link, const detail::Tuning& tuning) : link_(link), tuning_(tuning) {}

    void run(const std::stop_token& interrupted) {
        bool told = false;
        for (Backoff backoff(link_); !dismissed_;) {
            if (interrupted.stop_requested() && !std::exchange(told, true)) say(Kind::interrupted);
            if (exchange_or_give_up()) {
                backoff.reset();
            } else {
                backoff.sleep();
            }
        }
        say(Kind::bye);
    }

private:
    void say(Kind kind, std::string_view text = {}) {
        ByteWriter out = begin_message({kind, job_});
        out.put_bytes(text);
        link_.send(lender_rank, std::move(out).bytes());
    }

    /// The lender still has every node that was lent, so giving up loses nothing.
    bool exchange_or_give_up() {
        std::string why;
        try {
            return exchange();
        } catch (const std::bad_alloc&) {
            why = "it is out of memory";
        } catch (const std::exception& failure) {
            why = failure.what();
        }
        drop_job();
        say(Kind::failed, why);
        return true;
    }

    /// False if nothing came or went.
    bool exchange() {
        if (const std::optional<Message> message = link_.poll()) {
            ByteReader in(message->bytes);
            receive(in);
            return true;
        }
        std::optional<std::string> report = errand_ ? errand_->report() : std::nullopt;
        if (!report) return false;
        link_.send(lender_rank, std::move(*report));
        return true;
    }

    void receive(ByteReader& in) {
        const Heading heading = read_heading(in);
        if (heading.kind == Kind::loan) {
            if (errand_) errand_->accept(in);
        } else if (heading.kind == Kind::rows) {
            if (costs_) take_rows(in);
        } else {
            drop_job();
            job_ = heading.job;
            dismissed_ = heading.kind == Kind::quit;
            if (heading.kind == Kind::job) begin_job(read_terms(in));
        }
    }

    void drop_job() {
        errand_.reset();
        costs_.reset();
    }

    void begin_job(const Terms& terms) {
        options_ = {};
        options_.oracle = OracleKind::lp;
        options_.threads = terms.threads;
        options_.seed = terms.seed + link_.rank();  // so that each rank finds other tours
        if (terms.memory_limit != 0) options_.memory_limit = terms.memory_limit;
        costs_ = detail::allocate_costs(terms.cities);
        rows_ = 0;
        ask_for_rows();
    }

    void ask_for_rows() {
        ByteWriter out = begin_message({Kind::want_rows, job_});
        out.put<std::int32_t>(rows_);
        link_.send(lender_rank, std::move(out).bytes());
    }

    void take_rows(ByteReader& in) {
        for (; rows_ < costs_->size() && !in.rest().empty(); ++rows_) {
            for (Cost& cost : costs_->row(rows_)) cost = in.get<Cost>();
        }
        if (rows_ < costs_->size()) return ask_for_rows();
        errand_.emplace(job_, detail::Problem(std::exchange(costs_, {})), options_, tuning_);
    }

    Link& link_;
    const detail::Tuning& tuning_;
    bool dismissed_ = false;
    std::uint32_t job_ = 0;
    Options options_;
    std::shared_ptr<detail::CostMatrix> costs_;  // while they are being fetched
    int rows_ = 0;
    std::optional<Errand> errand_;
};

}  // namespace

void borrow(Link& link, const std::stop_token& interrupted, const detail::Tuning& tuning) {
    Borrower(link, tuning).run(interrupted);
}

}  // namespace bisectour::mpi
