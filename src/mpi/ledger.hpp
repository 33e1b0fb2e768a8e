// The lender's books for one job: which nodes each borrower answers for, and what it has asked for.
#pragma once

#include "mpi/acquaintance.hpp"
#include "mpi/link.hpp"
#include "mpi/protocol.hpp"

#include <deque>
#include <mutex>
#include <string>
#include <vector>

namespace bisectour::mpi {

/// What the borrowers have added to a solve, and what that has cost the lender.
struct Traffic {
    std::uint64_t nodes = 0;     ///< solved by the borrowers
    std::uint64_t messages = 0;  ///< loans and reports
    std::uint64_t bytes = 0;
    double seconds = 0;  ///< of processor time, on the lender's thread for messages
    int threads = 0;
    int busy_threads = 0;
    std::vector<std::string> warnings;
};

/// For one thread at a time.
class Ledger {
public:
    /// Announces the job. All references outlive the ledger.
    Ledger(Link& link, std::uint32_t job, const Terms& terms, detail::Bracket& bracket,
           detail::SearchState& state, Traffic& traffic);

    /// `in` is past the message's heading, which named this job.
    void receive(int from, Kind kind, ByteReader& in);
    /// Sends each borrower whatever it is due: nodes, a tour, new orders or a receipt.
    void serve(Cost t);
    /// Tells the borrowers that the job is over. Their nodes stay in the frontier.
    void close();

private:
    using Tickets = std::vector<detail::Frontier::Ticket>;

    struct Account {
        int rank;
        Acquaintance knows;
        bool open = false;  // from its first report until it fails
        Report latest{};    // less what it has been lent since
        Loan sent{};        // the last
        std::uint64_t reports_seen = 0;
        Tickets kept{};
        std::deque<Tickets> unseen{};  // for each loan after those that `latest` has seen
    };

    void send_rows(int to, int first);
    void settle(Account& account, ByteReader& in);
    void write_off(Account& account, std::string_view why);
    [[nodiscard]] std::vector<detail::Frontier::Claim> nodes_for(Account& account, Cost t);
    void send_loan(Account& account, const Orders& orders,
                   std::vector<detail::Frontier::Claim> claims);
    void count_threads();

    Link& link_;
    std::uint32_t job_;
    detail::Bracket& bracket_;
    detail::SearchState& state_;
    Traffic& traffic_;
    detail::Interner interner_;
    std::vector<Account> accounts_;  // of rank 1 and up
    std::size_t turn_ = 0;           // whom to serve first
};

}  // namespace bisectour::mpi
