#include "heuristics/neighbours.hpp"

#include <algorithm>
#include <numeric>

namespace bisectour::detail {
namespace {

/// A hub, such as the free end of a path, is a candidate of every city and would slow every step
/// that passes it. The arcs cut from its list are still found from their other ends.
constexpr int max_neighbours = 24;

}  // namespace

Neighbours::Neighbours(const ReducedCosts& costs, std::span<const Arc> arcs, bool both_ways)
    : begin_(costs.problem().size() + 1) {
    const Problem& problem = costs.problem();
    for (const Arc arc : arcs) {
        ++begin_[arc.from + 1];
        if (both_ways) ++begin_[arc.to + 1];
    }
    std::partial_sum(begin_.begin(), begin_.end(), begin_.begin());
    entries_.resize(begin_.back());
    end_ = begin_;
    for (const auto [from, to] : arcs) {
        if (!problem.has_arc(from, to)) continue;
        Cost cost = costs(from, to);
        if (both_ways && !problem.symmetric()) cost = std::min(cost, costs(to, from));
        entries_[end_[from]++] = {cost, to};
        if (both_ways) entries_[end_[to]++] = {cost, from};
    }
    for (int city = 0; city < problem.size(); ++city) {
        const auto first = entries_.begin() + begin_[city];
        const auto last = entries_.begin() + end_[city];
        std::sort(first, last);
        const auto distinct = static_cast<int>(std::unique(first, last) - first);
        end_[city] = begin_[city] + std::min(distinct, max_neighbours);
    }
}

}  // namespace bisectour::detail
