#include "solver/account.hpp"

#include "model/route.hpp"

#include <cmath>

namespace bisectour::detail {

std::optional<Amount> Account::length(const Tour& tour) const {
    if (tour.empty()) return std::nullopt;
    return running_totals(instance_, route_, reduction_.to_order(tour)).back();
}

std::optional<Amount> Account::lower_bound(Cost lower, bool has_tour) const {
    if (!has_tour && lower > reduction_.problem().greatest_length()) return std::nullopt;
    return reduction_.to_amount(lower);
}

std::vector<ProbeRecord> Account::probes(std::size_t skip) const {
    std::vector<ProbeRecord> records;
    if (run_.bisection() == nullptr) return records;
    for (const EndedProbe& probe : run_.bisection()->ended(skip)) {
        records.push_back({reduction_.to_amount(probe.t),
                           probe.answer,
                           probe.start,
                           probe.seconds,
                           probe.nodes,
                           lower_bound(probe.lower, probe.upper.has_value()),
                           {}});
        if (probe.upper) records.back().upper = reduction_.to_amount(*probe.upper);
    }
    return records;
}

Progress Account::progress(std::size_t probes_seen) const {
    Progress progress;
    progress.seconds = limits_.clock().seconds();
    progress.finished = probes(probes_seen);
    const Bracket::State now = run_.bracket().state();
    progress.lower = lower_bound(now.lower, !now.tour.empty());
    progress.upper = length(now.tour);
    progress.threads = run_.threads();
    progress.busy_threads = 1;
    if (const Bisection* bisection = run_.bisection()) {
        for (const Cost t : bisection->in_flight())
            progress.in_flight.push_back(reduction_.to_amount(t));
        for (const ThreadRecord& thread : bisection->thread_records())
            progress.nodes += thread.nodes;
        progress.busy_threads = bisection->busy_threads();
    }
    return progress;
}

Status Account::status(const Result& result) const {
    if (!run_.finished()) return limits_.reason();
    if (!result.length) return Status::infeasible;
    const bool optimal = reduction_.rounding() == 0 ? result.length == result.lower_bound
                                                    : result.gap && *result.gap <= real_precision;
    return optimal ? Status::optimal : Status::within_tolerance;
}

Result Account::result() const {
    Result result;
    const Bracket::State last = run_.bracket().state();
    result.length = length(last.tour);
    result.lower_bound = lower_bound(last.lower, !last.tour.empty());
    if (result.length && result.lower_bound) {
        result.tour = reduction_.to_order(last.tour);
        // Summing real costs in floating point can land a last digit below an exact bound.
        result.lower_bound = std::min(result.lower_bound, result.length);
        const double open = reduction_.rounding() == 0
                                ? reduction_.to_amount(last.upper - last.lower).value()
                                : result.length->value() - result.lower_bound->value();
        if (open == 0) {
            result.gap = 0;
        } else if (*result.length != Amount()) {
            result.gap = open / std::abs(result.length->value());
        }
    }
    result.status = status(result);

    const Bracket::State& first = run_.first_bracket();
    result.initial_lower = lower_bound(first.lower, !first.tour.empty());
    result.initial_upper = length(first.tour);
    if (const Cost root = run_.state().root_bound; root != no_bound) {
        result.root_bound = lower_bound(root, !last.tour.empty());
    }
    result.threads = run_.threads();
    result.oracle = run_.oracle_kind();
    result.probes = probes(0);
    result.per_thread = run_.thread_records();
    for (const ThreadRecord& thread : result.per_thread) result.nodes += thread.nodes;
    return result;
}

}  // namespace bisectour::detail
