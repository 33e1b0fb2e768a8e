// One job on a borrower: the same run as on one machine, on a thread of its own, over a frontier
// that holds only what was lent. Reports are taken from it while it runs, so no thread waits.
#pragma once

#include "mpi/acquaintance.hpp"
#include "mpi/doorbell.hpp"
#include "mpi/protocol.hpp"
#include "solver/run.hpp"

#include <atomic>
#include <optional>
#include <string>
#include <thread>

namespace bisectour::mpi {

/// For one thread at a time.
class Errand {
public:
    Errand(std::uint32_t job, detail::Problem problem, Options options, detail::Tuning tuning);
    ~Errand();
    Errand(const Errand&) = delete;
    Errand& operator=(const Errand&) = delete;

    /// `in` is past the heading of a loan.
    void accept(ByteReader& in);
    /// The message to send now, if any. Throws what has ended the search before its time.
    [[nodiscard]] std::optional<std::string> report();

private:
    class BorrowingOracle;

    void search();
    [[nodiscard]] bool report_due() const;
    [[nodiscard]] std::size_t reserve() const;

    std::uint32_t job_;
    detail::Problem problem_;
    Options options_;
    detail::Tuning tuning_;
    detail::Limits limits_;
    detail::Run run_;
    detail::Frontier& frontier_;
    Acquaintance lender_;

    // Shared with the searching threads.
    Doorbell doorbell_;
    std::atomic<Cost> t_ = 0;
    std::atomic<std::uint64_t> nodes_solved_ = 0;
    std::atomic<bool> ready_ = false;
    std::atomic<bool> ended_ = false;
    std::exception_ptr failure_;  // set before ended_

    Loan latest_;
    std::uint64_t loans_seen_ = 0;
    std::uint64_t reports_sent_ = 0;
    bool holding_ = false;  // whether the lender believes that there are nodes here
    bool asking_ = false;   // whether it owes nodes that were asked for
    detail::Stopwatch age_;
    detail::Stopwatch since_report_;
    std::jthread thread_;
};

}  // namespace bisectour::mpi
