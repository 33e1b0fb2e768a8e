// What rank 0, the coordinator, and each other rank, a worker, say to each other.
//
// An assigned node stays claimed in the coordinator's frontier. A report lists every node that the
// worker still holds or gives back, and replaces all that it was assigned up to then, in one step.
// So the coordinator's frontier covers every better tour at all times, whatever is in flight or is
// lost. A restart replaces those nodes too, and reports count again once the worker has heard of
// it.
#pragma once

#include "oracles/branch_and_cut/tree/node.hpp"
#include "util/bytes.hpp"

#include <string>

namespace bisectour::mpi {

using detail::ByteReader;
using detail::ByteWriter;
using detail::Cost;
using detail::Node;

inline constexpr int coordinator_rank = 0;

enum class Kind : std::uint8_t {
    // To a worker:
    job,         ///< JobConfig
    rows,        ///< the rows of costs that it asked for
    assignment,  ///< WorkMessage, then what a PeerState writes
    cancel,      ///< the job is over
    quit,
    // To the coordinator:
    want_rows,    ///< the first row that it lacks
    report,       ///< Report, then what a PeerState writes
    failed,       ///< why; it takes no more part in the job
    interrupted,  ///< it got a signal, which is meant for the whole job
    bye,          ///< its last message
};

/// Begins every message. One solve may run several jobs, and ignores the stragglers of the last.
struct Heading {
    Kind kind = Kind::quit;
    std::uint32_t job = 0;
};

struct JobConfig {
    std::int32_t cities = 0;
    std::int32_t threads = 0;  ///< 0: the rank's own default
    std::uint64_t seed = 0;
    std::uint64_t memory_limit = 0;  ///< 0: the rank's own default
    std::string parameters{};        ///< These are the overrides, as Parameters::assign reads them.
};

/// What the coordinator wants of everyone.
struct SearchControl {
    Cost t = 0;                ///< a new value cancels the probe before it
    bool scarce = false;       ///< someone is short of nodes, so give back half
    bool depth_first = false;  ///< the coordinator's memory is nearly used up
    friend bool operator==(const SearchControl&, const SearchControl&) = default;
};

/// Its snapshot has any number of nodes, often none.
struct WorkMessage {
    SearchControl control;
    std::uint64_t reports_seen = 0;
    bool discard = false;  ///< The coordinator has restarted, and covers all earlier nodes itself.
};

struct Report {
    std::uint64_t assignments_seen = 0;
    std::uint64_t nodes_solved = 0;  ///< since the last report
    std::uint32_t kept = 0;          ///< the first nodes of the snapshot; the rest are given back
    std::uint32_t wanted = 0;        ///< more nodes with a bound of at most t
    std::uint32_t needed = 0;        ///< more nodes of any bound, lest a thread be idle
    std::uint32_t threads = 0;
    std::uint32_t busy_threads = 0;
};

[[nodiscard]] ByteWriter begin_message(Heading heading);
[[nodiscard]] ByteWriter begin_message(std::uint32_t job, const JobConfig& config);
[[nodiscard]] ByteWriter begin_message(std::uint32_t job, const WorkMessage& assignment);
[[nodiscard]] ByteWriter begin_message(std::uint32_t job, const Report& report);

// These throw MalformedBytes.
[[nodiscard]] Heading read_heading(ByteReader& in);
[[nodiscard]] JobConfig read_config(ByteReader& in);
[[nodiscard]] WorkMessage read_assignment(ByteReader& in);
[[nodiscard]] Report read_report(ByteReader& in);

}  // namespace bisectour::mpi
