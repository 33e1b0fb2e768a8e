// The coordinator's books for one job: which nodes each worker answers for, and what it has asked
// for.
#pragma once

#include "mpi/peer_state.hpp"
#include "mpi/protocol.hpp"
#include "mpi/transport.hpp"

#include <deque>
#include <mutex>
#include <string>
#include <vector>

namespace bisectour::mpi {

/// What the workers have added to a solve, and what that has cost the coordinator.
struct Traffic {
    std::uint64_t nodes = 0;     ///< solved by the workers
    std::uint64_t messages = 0;  ///< work messages and reports
    std::uint64_t bytes = 0;
    double seconds = 0;  ///< of processor time, on the coordinator's thread for messages
    int threads = 0;
    int busy_threads = 0;
    std::vector<std::string> warnings;
};

/// For one thread at a time.
class WorkAssignments {
public:
    /// Announces the job. All references outlive this object.
    WorkAssignments(Transport& transport, std::uint32_t job, const JobConfig& config,
                    detail::Bracket& bracket, detail::SearchState& state, Traffic& traffic);

    /// `in` is past the message's heading, which named this job.
    void receive(int from, Kind kind, ByteReader& in);
    /// Sends each worker whatever it is due: nodes, a tour, new orders or a receipt.
    void serve(Cost t);
    /// Tells the workers that the job is over. Their nodes stay in the frontier.
    void close();

private:
    using NodeIds = std::vector<detail::Frontier::NodeId>;

    struct WorkerRecord {
        int rank;
        PeerState peer;
        bool open = false;   // from its first report until it fails
        Report latest{};     // less what it has been assigned since
        WorkMessage sent{};  // the last
        std::uint64_t reports_seen = 0;
        std::uint64_t assignments_sent = 0;
        std::uint64_t last_discard = 0;  // The nodes of a report that has seen fewer are void.
        NodeIds kept{};
        std::deque<NodeIds> unseen{};  // for each work message after those that `latest` has seen
    };

    void send_rows(int to, int first);
    void take_report(WorkerRecord& worker, ByteReader& in);
    void discard_superseded(WorkerRecord& worker);
    void drop_worker(WorkerRecord& worker, std::string_view why);
    [[nodiscard]] std::vector<detail::Frontier::Claim> nodes_for(WorkerRecord& worker, Cost t);
    void send_assignment(WorkerRecord& worker, const SearchControl& control,
                         std::vector<detail::Frontier::Claim> claims);
    void count_threads();

    Transport& transport_;
    std::uint32_t job_;
    detail::Bracket& bracket_;
    detail::SearchState& state_;
    Traffic& traffic_;
    detail::Interner interner_;
    std::vector<WorkerRecord> workers_;  // of rank 1 and up
    std::size_t turn_ = 0;               // whom to serve first
};

}  // namespace bisectour::mpi
