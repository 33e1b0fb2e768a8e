#include "model/reduction.hpp"

#include "model/decimal.hpp"
#include "model/instance_data.hpp"
#include "model/obstacle.hpp"
#include "model/route.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace bisectour::detail {
namespace {

/// No arc of a route of length `ceiling` is dearer, even if every other city is left by its most
/// negative arc. One limit for all arcs keeps a symmetric instance symmetric.
double dearest_usable(const Amount& ceiling, double refunds) {
    constexpr double margin = 1e-9;  // far above the error of summing 10,000 doubles
    const double length = ceiling.value();
    if (!std::isfinite(length)) return length;
    return length + refunds + (std::abs(length) + refunds) * margin;
}

ScaledCosts scaled_costs(const InstanceData& data, const std::optional<Amount>& ceiling,
                         const std::stop_token& stop) {
    if (data.exact) return {*data.exact, data.decimals, true};
    CostTable table(data.size);
    std::vector<double> cheapest(data.size);
    for (int from = 0; from < data.size; ++from) {
        honour(stop);
        for (int to = 0; to < (data.real_symmetric ? from : data.size); ++to) {
            const double cost = data.real(from, to);
            table.set(from, to, cost);
            if (cost >= 0) continue;
            cheapest[from] = std::min(cheapest[from], cost);
            if (data.real_symmetric) cheapest[to] = std::min(cheapest[to], cost);
        }
    }
    if (data.real_symmetric) table.mirror(true, stop);
    const double refunds = -std::accumulate(cheapest.begin(), cheapest.end(), 0.0);
    return std::move(table).scale(ceiling ? dearest_usable(*ceiling, refunds) : no_arc, stop);
}

/// A problem with room for more cities, which start without any arc.
class WiderMatrix {
public:
    WiderMatrix(const Problem& base, int added, const std::stop_token& stop)
        : cities_(base.size()), cells_(allocate_costs(cities_ + added)) {
        for (int from = 0; from < cells_->size(); ++from) {
            honour(stop);
            const auto row = cells_->row(from);
            auto rest = row.begin();
            if (from < cities_) rest = std::ranges::copy(base.row(from), rest).out;
            std::fill(rest, row.end(), missing);
        }
    }

    /// The only way through `middle` is the edge, at the edge's cost.
    void bridge(Arc edge, int middle) {
        const auto [a, b] = edge;
        const Cost forth = at(a, b);
        const Cost back = at(b, a);
        link(b, middle);
        at(a, middle) = forth;
        at(middle, a) = forth == back ? back : 0;
        if (forth != back) at(b, middle) = back;
        // Two cities need the edge a second time, to come back.
        if (cities_ > 2) at(a, b) = at(b, a) = missing;
    }

    void join_directed(const Route& route, int terminal) {
        for (int city = 0; city < cities_; ++city) {
            if (route.start.value_or(city) == city) at(terminal, city) = 0;
            if (route.end.value_or(city) == city) at(city, terminal) = 0;
        }
    }

    /// With one end given, a second terminal stands for the free end.
    void join_symmetric(const Route& route, int terminal) {
        if (route.start && route.end) {
            link(terminal, *route.start);
            link(terminal, *route.end);
            return;
        }
        const int given = route.start.value_or(route.end.value_or(-1));
        for (int city = 0; city < cities_; ++city) {
            if (city != given || cities_ == 1) link(terminal, city);
        }
        if (given < 0) return;
        link(terminal, terminal + 1);
        link(terminal + 1, given);
    }

    /// Drops every other way out of its tail and into its head.
    void force(Arc arc) {
        for (int city = 0; city < cells_->size(); ++city) {
            if (city != arc.to) at(arc.from, city) = missing;
            if (city != arc.from) at(city, arc.to) = missing;
        }
    }

    /// Leaves no tour.
    void isolate(int city) {
        for (int other = 0; other < cells_->size(); ++other) {
            at(city, other) = at(other, city) = missing;
        }
    }

    [[nodiscard]] Problem problem(const std::stop_token& stop) const {
        return Problem(cells_, stop);
    }

private:
    Cost& at(int from, int to) { return cells_->row(from)[to]; }
    void link(int a, int b) { at(a, b) = at(b, a) = 0; }

    int cities_;
    std::shared_ptr<CostMatrix> cells_;
};

}  // namespace

Reduction::Reduction(Instance instance, Route route, std::optional<Amount> ceiling,
                     const std::stop_token& stop)
    : instance_(std::move(instance)),
      route_(route),
      costs_(scaled_costs(instance_.data(), ceiling, stop)),
      complete_(problem().missing_arcs() == 0) {
    check_route(instance_, route_);
    if (is_open(route_) || !instance_.data().fixed.empty()) reshape(stop);
}

void Reduction::reshape(const std::stop_token& stop) {
    const InstanceData& data = instance_.data();
    // Hopeless fixed edges may be far more than the cities, so they get no cities of their own.
    const bool hopeless = fixed_obstacle(data, route_).has_value();
    std::vector<Arc> forced;
    if (!hopeless) (data.fixed_directed ? forced : bridges_) = distinct_fixed(data);
    const bool symmetric = problem().symmetric() && forced.empty();
    if (is_open(route_)) {
        terminals_ = symmetric && route_.start.has_value() != route_.end.has_value() ? 2 : 1;
    }

    WiderMatrix matrix(problem(), static_cast<int>(bridges_.size()) + terminals_, stop);
    int added = data.size;
    for (const Arc edge : bridges_) matrix.bridge(edge, added++);
    if (terminals_ > 0 && symmetric) matrix.join_symmetric(route_, added);
    if (terminals_ > 0 && !symmetric) matrix.join_directed(route_, added);
    for (const Arc arc : forced) {
        honour(stop);
        matrix.force(arc);
    }
    if (hopeless) matrix.isolate(0);
    costs_.problem = matrix.problem(stop);
}

std::optional<std::string> Reduction::obstacle(const std::stop_token& stop) const {
    if (auto reason = fixed_obstacle(instance_.data(), route_)) return reason;
    return complete_ ? std::nullopt : arc_obstacle(instance_.data(), route_, stop);
}

std::vector<int> Reduction::to_order(const Tour& tour) const {
    const bool open = is_open(route_);
    const int anchor = open ? problem().size() - 1 : route_.start.value_or(0);
    std::vector<int> order = tour;
    std::ranges::rotate(order, std::ranges::find(order, anchor));
    std::erase_if(order, [&](int city) { return city >= instance_.size(); });
    if (open && !order.empty()) {
        const bool forward = route_.start.value_or(order.front()) == order.front() &&
                             route_.end.value_or(order.back()) == order.back();
        if (!forward) std::ranges::reverse(order);
    }
    return order;
}

Tour Reduction::to_tour(std::span<const int> order) const {
    Tour tour;
    for (std::size_t i = 0; i < order.size(); ++i) {
        tour.push_back(order[i]);
        const bool last = i + 1 == order.size();
        if (last && (is_open(route_) || order.size() == 2)) break;
        const auto [low, high] = std::minmax(order[i], order[last ? 0 : i + 1]);
        const auto bridge = std::ranges::lower_bound(bridges_, Arc{low, high});
        if (bridge != bridges_.end() && *bridge == Arc{low, high}) {
            tour.push_back(instance_.size() + static_cast<int>(bridge - bridges_.begin()));
        }
    }
    // The last terminal lies next to the given end of the path.
    for (int k = 0; k < terminals_; ++k) {
        tour.push_back(problem().size() - (route_.start ? terminals_ - k : k + 1));
    }
    return tour;
}

Amount Reduction::to_amount(Cost cost) const { return {cost, -costs_.decimals}; }

Cost Reduction::to_cost(const Amount& amount) const {
    constexpr WideDigits farthest = Cost{1} << 61U;
    return static_cast<Cost>(
        std::clamp(floor_units(amount, -costs_.decimals), -farthest, farthest));
}

Cost Reduction::rounding() const {
    return costs_.exact ? 0 : instance_.size() + instance_.size() / 128 + 1;
}

}  // namespace bisectour::detail
