// One job on a worker: the same run as on one machine, on a thread of its own, over a frontier
// that holds only what was assigned. Reports are taken from it while it runs, so no thread waits.
//
// Until its first nodes come, it races the coordinator from a root of its own. It reports that
// search's tours, cuts and bounds, but none of its nodes.
#pragma once

#include "mpi/peer_state.hpp"
#include "mpi/protocol.hpp"
#include "mpi/wake_signal.hpp"
#include "solver/run.hpp"

#include <atomic>
#include <mutex>
#include <optional>
#include <string>
#include <thread>

namespace bisectour::mpi {

/// For one thread at a time.
class WorkerJob {
public:
    WorkerJob(std::uint32_t job, detail::Problem problem, Options options,
              detail::InternalOptions internals);
    ~WorkerJob();
    WorkerJob(const WorkerJob&) = delete;
    WorkerJob& operator=(const WorkerJob&) = delete;

    /// `in` is past the heading of a work message.
    void accept(ByteReader& in);
    /// The message to send now, if any. Throws what has ended the search before its time.
    [[nodiscard]] std::optional<std::string> report();

private:
    class WorkerOracle;

    void search();
    void end_race();
    void raise_racing_bound(detail::OracleCallbacks& callbacks);
    [[nodiscard]] bool report_due() const;
    [[nodiscard]] std::size_t reserve() const;

    std::uint32_t job_;
    detail::Problem problem_;
    Options options_;
    detail::InternalOptions internals_;
    detail::Limits limits_;
    detail::SearchState state_;
    detail::Run run_;
    detail::Frontier& frontier_;
    PeerState coordinator_;

    // Shared with the searching threads.
    WakeSignal wake_signal_;
    std::mutex racing_mutex_;
    std::atomic<bool> racing_;  // It changes only under that mutex.
    std::atomic<Cost> t_ = 0;
    std::atomic<std::uint64_t> nodes_solved_ = 0;
    std::atomic<bool> ready_ = false;
    std::atomic<bool> ended_ = false;
    std::exception_ptr failure_;  // set before ended_

    WorkMessage latest_;
    std::uint64_t assignments_seen_ = 0;
    std::uint64_t reports_sent_ = 0;
    bool holding_ = false;  // whether the coordinator believes that there are nodes here
    bool asking_ = false;   // whether it owes nodes that were asked for
    detail::Stopwatch age_;
    detail::Stopwatch since_report_;
    std::jthread thread_;
};

}  // namespace bisectour::mpi
