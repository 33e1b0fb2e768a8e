// What rank 0, the lender, and each other rank, a borrower, say to each other.
//
// A lent node stays claimed in the lender's frontier. A report lists every node that the borrower
// still holds or gives back, and replaces all that it was lent up to then, in one step. So the
// lender's frontier covers every better tour at all times, whatever is in flight or is lost.
#pragma once

#include "lp/bytes.hpp"
#include "lp/node.hpp"

#include <string>

namespace bisectour::mpi {

using detail::ByteReader;
using detail::ByteWriter;
using detail::Cost;
using detail::Node;

inline constexpr int lender_rank = 0;

enum class Kind : std::uint8_t {
    // To a borrower:
    job,     ///< Terms
    rows,    ///< the rows of costs that it asked for
    loan,    ///< Loan, then what an Acquaintance writes
    cancel,  ///< the job is over
    quit,
    // To the lender:
    want_rows,    ///< the first row that it lacks
    report,       ///< Report, then what an Acquaintance writes
    failed,       ///< why; it takes no more part in the job
    interrupted,  ///< it got a signal, which is meant for the whole job
    bye,          ///< its last message
};

/// Begins every message. One solve may run several jobs, and ignores the stragglers of the last.
struct Heading {
    Kind kind = Kind::quit;
    std::uint32_t job = 0;
};

struct Terms {
    std::int32_t cities = 0;
    std::int32_t threads = 0;  ///< 0: the rank's own default
    std::uint64_t seed = 0;
    std::uint64_t memory_limit = 0;  ///< 0: the rank's own default
};

/// What the lender wants of everyone.
struct Orders {
    Cost t = 0;                ///< a new value cancels the probe before it
    bool scarce = false;       ///< someone is short of nodes, so give back half
    bool depth_first = false;  ///< the lender's memory is nearly used up
    friend bool operator==(const Orders&, const Orders&) = default;
};

/// Its parcel has any number of nodes, often none.
struct Loan {
    Orders orders;
    std::uint64_t reports_seen = 0;
};

struct Report {
    std::uint64_t loans_seen = 0;
    std::uint64_t nodes_solved = 0;  ///< since the last report
    std::uint32_t kept = 0;          ///< the first nodes of the parcel; the rest are given back
    std::uint32_t wanted = 0;        ///< more nodes with a bound of at most t
    std::uint32_t needed = 0;        ///< more nodes of any bound, lest a thread be idle
    std::uint32_t threads = 0;
    std::uint32_t busy_threads = 0;
};

[[nodiscard]] ByteWriter begin_message(Heading heading);
[[nodiscard]] ByteWriter begin_message(std::uint32_t job, const Terms& terms);
[[nodiscard]] ByteWriter begin_message(std::uint32_t job, const Loan& loan);
[[nodiscard]] ByteWriter begin_message(std::uint32_t job, const Report& report);

// These throw MalformedBytes.
[[nodiscard]] Heading read_heading(ByteReader& in);
[[nodiscard]] Terms read_terms(ByteReader& in);
[[nodiscard]] Loan read_loan(ByteReader& in);
[[nodiscard]] Report read_report(ByteReader& in);

}  // namespace bisectour::mpi
