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

ByteWriter begin_message(std::uint32_t job, const JobConfig& config) {
    ByteWriter out = begin_message({Kind::job, job});
    out.put_all(config.cities, config.threads, config.seed, config.memory_limit);
    out.put_bytes(config.parameters);
    return out;
}

JobConfig read_config(ByteReader& in) {
    JobConfig config;
    in.get_all(config.cities, config.threads, config.seed, config.memory_limit);
    config.parameters = in.rest();
    return config;
}

ByteWriter begin_message(std::uint32_t job, const WorkMessage& assignment) {
    ByteWriter out = begin_message({Kind::assignment, job});
    out.put_all(assignment.control.t, assignment.control.scarce, assignment.control.depth_first,
                assignment.reports_seen, assignment.discard);
    return out;
}

WorkMessage read_assignment(ByteReader& in) {
    WorkMessage assignment;
    in.get_all(assignment.control.t, assignment.control.scarce, assignment.control.depth_first,
               assignment.reports_seen, assignment.discard);
    return assignment;
}

ByteWriter begin_message(std::uint32_t job, const Report& report) {
    ByteWriter out = begin_message({Kind::report, job});
    out.put_all(report.assignments_seen, report.nodes_solved, report.kept, report.wanted,
                report.needed, report.threads, report.busy_threads);
    return out;
}

Report read_report(ByteReader& in) {
    Report report;
    in.get_all(report.assignments_seen, report.nodes_solved, report.kept, report.wanted,
               report.needed, report.threads, report.busy_threads);
    return report;
}

}  // namespace bisectour::mpi
