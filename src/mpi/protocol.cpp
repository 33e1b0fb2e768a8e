#include "mpi/protocol.hpp"

namespace bisectour::mpi {

ByteWriter begin_message(Heading heading) {
    ByteWriter out;
    out.put_all(static_cast<std::uint8_t>(heading.kind), heading.job);
    return out;
}

Heading read_heading(ByteReader& in) {
    return {static_cast<Kind>(in.get<std::uint8_t>()), in.get<std::uint32_t>()};
}

ByteWriter begin_message(std::uint32_t job, const Terms& terms) {
    ByteWriter out = begin_message({Kind::job, job});
    out.put_all(terms.cities, terms.threads, terms.seed, terms.memory_limit);
    return out;
}

Terms read_terms(ByteReader& in) {
    Terms terms;
    in.get_all(terms.cities, terms.threads, terms.seed, terms.memory_limit);
    return terms;
}

ByteWriter begin_message(std::uint32_t job, const Loan& loan) {
    ByteWriter out = begin_message({Kind::loan, job});
    out.put_all(loan.orders.t, loan.orders.scarce, loan.orders.depth_first, loan.reports_seen);
    return out;
}

Loan read_loan(ByteReader& in) {
    Loan loan;
    in.get_all(loan.orders.t, loan.orders.scarce, loan.orders.depth_first, loan.reports_seen);
    return loan;
}

ByteWriter begin_message(std::uint32_t job, const Report& report) {
    ByteWriter out = begin_message({Kind::report, job});
    out.put_all(report.loans_seen, report.nodes_solved, report.kept, report.wanted, report.needed,
                report.threads, report.busy_threads);
    return out;
}

Report read_report(ByteReader& in) {
    Report report;
    in.get_all(report.loans_seen, report.nodes_solved, report.kept, report.wanted, report.needed,
               report.threads, report.busy_threads);
    return report;
}

}  // namespace bisectour::mpi
