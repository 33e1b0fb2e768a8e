#include "simplex/ratio_test.hpp"

#include <algorithm>
#include <cmath>

namespace bisectour::detail {

RatioTest::Result RatioTest::run(DualView duals, double infeasibility) {
    slots_.resize(duals.size);
    const int count = kernels_.list_breakpoints(duals, infeasibility, slots_.data());
    breakpoints_.resize(count);
    for (int i = 0; i < count; ++i) {
        const int slot = slots_[i];
        const double rate = std::abs(duals.pivot_row[slot]);
        const double room = std::max(0.0, duals.reduced_cost[slot] * duals.direction[slot]);
        breakpoints_[i] = {room / rate, rate, slot};
    }
    std::ranges::sort(breakpoints_, [](const Breakpoint& a, const Breakpoint& b) {
        return a.step < b.step || (a.step == b.step && a.slot < b.slot);
    });

    groups_.clear();
    double slope = std::abs(infeasibility);
    double largest_rate = 0;
    for (int i = 0; i < count && slope > primal_tolerance;) {
        Group group{i, i};
        for (double limit = breakpoints_[i].step + dual_tolerance / breakpoints_[i].rate;
             i < count && breakpoints_[i].step <= limit; ++i) {
            const auto [step, rate, slot] = breakpoints_[i];
            limit = std::min(limit, step + dual_tolerance / rate);
            slope -= rate * duals.range[slot];
            if (rate > breakpoints_[group.largest].rate) group.largest = i;
        }
        largest_rate = std::max(largest_rate, breakpoints_[group.largest].rate);
        groups_.push_back(group);
    }
    if (slope > primal_tolerance) return {};

    // A shorter step is better than a much smaller pivot.
    constexpr double share = 0.3;
    const double least_rate = share * std::min(largest_rate, 1.0);
    while (breakpoints_[groups_.back().largest].rate < least_rate) groups_.pop_back();
    Result result{&breakpoints_[groups_.back().largest],
                  std::span(breakpoints_).first(groups_.back().start), 0};
    result.gain = result.entering->step * std::abs(infeasibility);
    for (const auto [step, rate, slot] : result.flipped) {
        result.gain -= (result.entering->step - step) * rate * duals.range[slot];
    }
    return result;
}

}  // namespace bisectour::detail
