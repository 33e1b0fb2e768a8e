#include "mpi/protocol.hpp"

#include <algorithm>

namespace bisectour::mpi {
namespace {

/// Nodes bring the cuts that they need. Passing on every other one would cost the lender time in
/// the square of the ranks, and push each rank's own out of its pool.
constexpr std::size_t most_cuts_per_parcel = 64;

}  // namespace

ByteWriter begin_message(Heading heading) {
    ByteWriter out;
    out.put_all(static_cast<std::uint8_t>(heading.kind), heading.job);
    return out;
}

Heading read_heading(ByteReader& in) {
    return {static_cast<Kind>(in.get<std::uint8_t>()), in.get<std::uint32_t>()};
}

std::string encode(std::uint32_t job, const Terms& terms) {
    ByteWriter out = begin_message({Kind::job, job});
    out.put_all(terms.cities, terms.threads, terms.seed, terms.memory_limit);
    return std::move(out).bytes();
}

Terms read_terms(ByteReader& in) {
    Terms terms;
    in.get_all(terms.cities, terms.threads, terms.seed, terms.memory_limit);
    return terms;
}

std::string encode(std::uint32_t job, const Loan& loan, const Parcel& parcel) {
    ByteWriter out = begin_message({Kind::loan, job});
    out.put_all(loan.orders.t, loan.orders.root_bound, loan.orders.scarce, loan.orders.depth_first,
                loan.reports_seen);
    write_parcel(parcel, out);
    return std::move(out).bytes();
}

Loan read_loan(ByteReader& in) {
    Loan loan;
    in.get_all(loan.orders.t, loan.orders.root_bound, loan.orders.scarce, loan.orders.depth_first,
               loan.reports_seen);
    return loan;
}

std::string encode(std::uint32_t job, const Report& report, const Parcel& parcel) {
    ByteWriter out = begin_message({Kind::report, job});
    out.put_all(report.loans_seen, report.nodes_solved, report.kept, report.wanted, report.needed,
                report.threads, report.busy_threads);
    write_parcel(parcel, out);
    return std::move(out).bytes();
}

Report read_report(ByteReader& in) {
    Report report;
    in.get_all(report.loans_seen, report.nodes_solved, report.kept, report.wanted, report.needed,
               report.threads, report.busy_threads);
    return report;
}

Parcel Acquaintance::pack(std::vector<Node> nodes) {
    Parcel parcel;
    parcel.nodes = std::move(nodes);
    detail::Bracket::State now = bracket_.state();
    parcel.lower = now.lower;
    if (!now.tour.empty() && now.upper < upper_) {
        upper_ = now.upper;
        parcel.tour = std::move(now.tour);
    }
    if (parcel.nodes.empty()) return parcel;

    if (cuts_.size() > 4 * detail::SearchState::pool_capacity) cuts_.clear();
    std::vector<detail::CutPtr> newest_first = pool_.cuts();
    std::ranges::reverse(newest_first);
    for (const detail::CutPtr& cut : newest_first) {
        if (parcel.cuts.size() == most_cuts_per_parcel) break;
        if (cuts_.insert(cut->hash()).second) parcel.cuts.push_back(cut);
    }
    return parcel;
}

std::vector<Node> Acquaintance::unpack(Parcel parcel) {
    if (!parcel.tour.empty()) {
        upper_ = std::min(upper_, bracket_.problem().length(parcel.tour).value());
        bracket_.offer(parcel.tour);
    }
    bracket_.raise(parcel.lower);
    for (const detail::CutPtr& cut : parcel.cuts) cuts_.insert(cut->hash());
    pool_.keep(parcel.cuts);
    return std::move(parcel.nodes);
}

}  // namespace bisectour::mpi
