#include "mpi/ledger.hpp"

#include <algorithm>

namespace bisectour::mpi {
namespace {

using detail::Frontier;

/// Borrowers fetch the costs a megabyte at a time, so the lender never holds a second matrix.
constexpr int costs_per_message = 1 << 17;

}  // namespace

Ledger::Ledger(Link& link, std::uint32_t job, const Terms& terms, detail::Bracket& bracket,
               detail::SearchState& state, Traffic& traffic)
    : link_(link), job_(job), bracket_(bracket), state_(state), traffic_(traffic) {
    for (int rank = 1; rank < link.ranks(); ++rank) {
        accounts_.push_back({rank, Acquaintance(rank, bracket, state)});
        link.send(rank, begin_message(job, terms).bytes());
    }
}

void Ledger::receive(int from, Kind kind, ByteReader& in) {
    Account& account = accounts_.at(from - 1);
    if (kind == Kind::want_rows) return send_rows(from, in.get<std::int32_t>());
    if (kind == Kind::failed) return write_off(account, in.rest());
    ByteReader::require(kind == Kind::report, "a message is of an unknown kind");
    ++traffic_.messages;
    traffic_.bytes += in.rest().size();
    settle(account, in);
}

void Ledger::send_rows(int to, int first) {
    const detail::Problem& problem = bracket_.problem();
    ByteReader::require(first >= 0 && first < problem.size(), "a row is out of range");
    const int end = std::min(problem.size(), first + costs_per_message / problem.size());
    ByteWriter out = begin_message({Kind::rows, job_});
    for (int from = first; from < end; ++from) {
        for (const Cost cost : problem.row(from)) out.put(cost);
    }
    link_.send(to, std::move(out).bytes());
}

void Ledger::settle(Account& account, ByteReader& in) {
    const Report report = read_report(in);
    const std::uint64_t seen = report.loans_seen - account.latest.loans_seen;
    // The tour goes in first, since it is why some nodes do not come back.
    std::vector<Node> nodes = account.knows.read(in, &interner_);
    ByteReader::require(seen <= account.unseen.size() && report.kept <= nodes.size(),
                        "a report does not match the loans");
    Tickets replaced = std::move(account.kept);
    for (std::uint64_t loan = 0; loan < seen; ++loan, account.unseen.pop_front()) {
        replaced.insert(replaced.end(), account.unseen[0].begin(), account.unseen[0].end());
    }
    account.kept = state_.frontier.settle(replaced, std::move(nodes), report.kept);

    account.open = true;
    account.latest = report;
    ++account.reports_seen;
    for (const Tickets& in_flight : account.unseen) {
        const auto count = static_cast<std::uint32_t>(in_flight.size());
        account.latest.wanted -= std::min(account.latest.wanted, count);
        account.latest.needed -= std::min(account.latest.needed, count);
    }
    traffic_.nodes += report.nodes_solved;
    count_threads();
}

void Ledger::write_off(Account& account, std::string_view why) {
    account.unseen.push_back(std::exchange(account.kept, {}));
    for (const Tickets& tickets : std::exchange(account.unseen, {})) {
        state_.frontier.release(tickets);
    }
    account.open = false;
    account.latest = {};
    count_threads();
    traffic_.warnings.push_back("warning: the search goes on without rank " +
                                std::to_string(account.rank) + ": " + std::string(why));
}

void Ledger::count_threads() {
    traffic_.threads = traffic_.busy_threads = 0;
    for (const Account& account : accounts_) {
        traffic_.threads += static_cast<int>(account.latest.threads);
        traffic_.busy_threads += static_cast<int>(account.latest.busy_threads);
    }
}

std::vector<Frontier::Claim> Ledger::nodes_for(Account& account, Cost t) {
    Report& asked = account.latest;
    if (asked.wanted == 0 && asked.needed == 0) return {};
    // The other half is for this rank's own threads and for the next borrower.
    const std::size_t spare = (state_.frontier.parked() + 1) / 2;
    const Cost last = bracket_.upper() - 1;
    auto claims =
        state_.frontier.lend(std::min<std::size_t>(asked.wanted, spare), std::min(t, last));
    if (claims.empty())
        claims = state_.frontier.lend(std::min<std::size_t>(asked.needed, spare), last);
    const auto count = static_cast<std::uint32_t>(claims.size());
    asked.wanted -= std::min(asked.wanted, count);
    asked.needed -= std::min(asked.needed, count);
    return claims;
}

void Ledger::serve(Cost t) {
    const Orders orders{t, state_.frontier.parked() == 0, !state_.frontier.parking()};
    for (std::size_t served = 0, first = turn_; served < accounts_.size(); ++served) {
        const std::size_t index = (first + served) % accounts_.size();
        Account& account = accounts_[index];
        if (!account.open) continue;
        std::vector<Frontier::Claim> claims = nodes_for(account, t);
        if (!claims.empty()) turn_ = index + 1;
        if (!claims.empty() || account.sent.reports_seen != account.reports_seen ||
            account.sent.orders != orders || account.knows.lacks_best_tour()) {
            send_loan(account, orders, std::move(claims));
        }
    }
}

void Ledger::send_loan(Account& account, const Orders& orders,
                       std::vector<Frontier::Claim> claims) {
    Tickets& tickets = account.unseen.emplace_back();
    std::vector<Node> nodes;
    for (Frontier::Claim& claim : claims) {
        tickets.push_back(claim.ticket);
        nodes.push_back(std::move(claim.node));
    }
    account.sent = {orders, account.reports_seen};
    ByteWriter out = begin_message(job_, account.sent);
    account.knows.write(std::move(nodes), out);
    ++traffic_.messages;
    traffic_.bytes += out.bytes().size();
    link_.send(account.rank, std::move(out).bytes());
}

void Ledger::close() {
    for (const Account& account : accounts_) {
        link_.send(account.rank, begin_message({Kind::cancel, job_}).bytes());
    }
}

}  // namespace bisectour::mpi
