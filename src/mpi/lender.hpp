// Rank 0: the ordinary solve, with one more thread that lends its frontier to the other ranks.
#pragma once

#include "mpi/ledger.hpp"
#include "solver/tuning.hpp"

#include <mutex>

namespace bisectour::mpi {

class Lender {
public:
    explicit Lender(Link& link) : link_(link) {}

    /// As solve_tuned. The nodes and threads of the result and of progress are those of all ranks.
    [[nodiscard]] Result solve(const Instance& instance, Options options, detail::Tuning tuning);
    /// Of the last solve.
    [[nodiscard]] const Traffic& traffic() const { return traffic_; }

    /// Ends every borrower and waits for its last message.
    void dismiss();

private:
    class LendingOracle;

    Link& link_;
    std::uint32_t jobs_ = 0;
    std::stop_source interruption_;
    std::mutex mutex_;  // guards the traffic during a solve
    Traffic traffic_;
};

}  // namespace bisectour::mpi
