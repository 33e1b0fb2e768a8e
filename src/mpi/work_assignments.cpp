#include "mpi/work_assignments.hpp"

#include <algorithm>

namespace bisectour::mpi {
namespace {

using detail::Frontier;

/// Workers fetch the costs a megabyte at a time, so the coordinator never holds a second matrix.
constexpr int costs_per_message = 1 << 17;

}  // namespace

WorkAssignments::WorkAssignments(Transport& transport, std::uint32_t job, const JobConfig& config,
                                 detail::Bracket& bracket, detail::SearchState& state,
                                 Traffic& traffic)
    : transport_(transport), job_(job), bracket_(bracket), state_(state), traffic_(traffic) {
    for (int rank = 1; rank < transport.ranks(); ++rank) {
        workers_.push_back({rank, PeerState(rank, bracket, state)});
        transport.send(rank, begin_message(job, config).bytes());
    }
}

void WorkAssignments::receive(int from, Kind kind, ByteReader& in) {
    WorkerRecord& worker = workers_.at(from - 1);
    if (kind == Kind::want_rows) return send_rows(from, in.get<std::int32_t>());
    if (kind == Kind::failed) return drop_worker(worker, in.rest());
    ByteReader::require(kind == Kind::report, "a message is of an unknown kind");
    ++traffic_.messages;
    traffic_.bytes += in.rest().size();
    take_report(worker, in);
}

void WorkAssignments::send_rows(int to, int first) {
    const detail::Problem& problem = bracket_.problem();
    ByteReader::require(first >= 0 && first < problem.size(), "a row is out of range");
    const int end = std::min(problem.size(), first + costs_per_message / problem.size());
    ByteWriter out = begin_message({Kind::rows, job_});
    for (int from = first; from < end; ++from) {
        for (const Cost cost : problem.row(from)) out.put(cost);
    }
    transport_.send(to, std::move(out).bytes());
}

void WorkAssignments::take_report(WorkerRecord& worker, ByteReader& in) {
    const Report report = read_report(in);
    const std::uint64_t seen = report.assignments_seen - worker.latest.assignments_seen;
    // The tour goes in first, since it is why some nodes do not come back.
    std::vector<Node> nodes = worker.peer.read(in, &interner_);
    ByteReader::require(seen <= worker.unseen.size() && report.kept <= nodes.size(),
                        "a report does not match the work messages");
    discard_superseded(worker);
    if (report.assignments_seen < worker.last_discard) nodes.clear();
    NodeIds replaced = std::move(worker.kept);
    for (std::uint64_t assignment = 0; assignment < seen; ++assignment, worker.unseen.pop_front()) {
        replaced.insert(replaced.end(), worker.unseen[0].begin(), worker.unseen[0].end());
    }
    worker.kept = state_.frontier.replace(replaced, std::move(nodes), report.kept);

    worker.open = true;
    worker.latest = report;
    ++worker.reports_seen;
    for (const NodeIds& in_flight : worker.unseen) {
        const auto count = static_cast<std::uint32_t>(in_flight.size());
        worker.latest.wanted -= std::min(worker.latest.wanted, count);
        worker.latest.needed -= std::min(worker.latest.needed, count);
    }
    traffic_.nodes += report.nodes_solved;
    count_threads();
}

/// If a restart covers all the nodes that `worker` answers for, its next message ends them.
void WorkAssignments::discard_superseded(WorkerRecord& worker) {
    NodeIds ids = worker.kept;
    for (const NodeIds& more : worker.unseen) ids.insert(ids.end(), more.begin(), more.end());
    if (ids.empty() || !state_.frontier.is_superseded(std::ranges::max(ids))) return;
    state_.frontier.replace(ids, {}, 0);
    worker.kept.clear();
    for (NodeIds& gone : worker.unseen) gone.clear();
    worker.last_discard = worker.assignments_sent + 1;
}

void WorkAssignments::drop_worker(WorkerRecord& worker, std::string_view why) {
    worker.unseen.push_back(std::exchange(worker.kept, {}));
    for (const NodeIds& ids : std::exchange(worker.unseen, {})) {
        state_.frontier.release(ids);
    }
    worker.open = false;
    worker.latest = {};
    count_threads();
    traffic_.warnings.push_back("warning: the search goes on without rank " +
                                std::to_string(worker.rank) + ": " + std::string(why));
}

void WorkAssignments::count_threads() {
    traffic_.threads = traffic_.busy_threads = 0;
    for (const WorkerRecord& worker : workers_) {
        traffic_.threads += static_cast<int>(worker.latest.threads);
        traffic_.busy_threads += static_cast<int>(worker.latest.busy_threads);
    }
}

std::vector<Frontier::Claim> WorkAssignments::nodes_for(WorkerRecord& worker, Cost t) {
    Report& asked = worker.latest;
    if (asked.wanted == 0 && asked.needed == 0) return {};
    // The other half is for this rank's own threads and for the next worker.
    const std::size_t spare = (state_.frontier.open_count() + 1) / 2;
    const Cost last = bracket_.upper() - 1;
    auto claims =
        state_.frontier.claim_batch(std::min<std::size_t>(asked.wanted, spare), std::min(t, last));
    if (claims.empty())
        claims = state_.frontier.claim_batch(std::min<std::size_t>(asked.needed, spare), last);
    const auto count = static_cast<std::uint32_t>(claims.size());
    asked.wanted -= std::min(asked.wanted, count);
    asked.needed -= std::min(asked.needed, count);
    return claims;
}

void WorkAssignments::serve(Cost t) {
    const SearchControl control{t, state_.frontier.open_count() == 0,
                                !state_.frontier.best_first()};
    for (std::size_t served = 0, first = turn_; served < workers_.size(); ++served) {
        const std::size_t index = (first + served) % workers_.size();
        WorkerRecord& worker = workers_[index];
        if (!worker.open) continue;
        discard_superseded(worker);
        std::vector<Frontier::Claim> claims = nodes_for(worker, t);
        if (!claims.empty()) turn_ = index + 1;
        if (!claims.empty() || worker.sent.reports_seen != worker.reports_seen ||
            worker.sent.control != control || worker.last_discard > worker.assignments_sent ||
            worker.peer.lacks_best_tour()) {
            send_assignment(worker, control, std::move(claims));
        }
    }
}

void WorkAssignments::send_assignment(WorkerRecord& worker, const SearchControl& control,
                                      std::vector<Frontier::Claim> claims) {
    NodeIds& ids = worker.unseen.emplace_back();
    std::vector<Node> nodes;
    for (Frontier::Claim& claim : claims) {
        ids.push_back(claim.id);
        nodes.push_back(std::move(claim.node));
    }
    worker.sent = {control, worker.reports_seen, ++worker.assignments_sent == worker.last_discard};
    ByteWriter out = begin_message(job_, worker.sent);
    worker.peer.write(std::move(nodes), out);
    ++traffic_.messages;
    traffic_.bytes += out.bytes().size();
    transport_.send(worker.rank, std::move(out).bytes());
}

void WorkAssignments::close() {
    for (const WorkerRecord& worker : workers_) {
        transport_.send(worker.rank, begin_message({Kind::cancel, job_}).bytes());
    }
}

}  // namespace bisectour::mpi
