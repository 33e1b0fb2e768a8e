#include "verify/tour_graph.hpp"

#include "model/decimal.hpp"
#include "model/instance_data.hpp"

#include <algorithm>
#include <numeric>
#include <set>

namespace bisectour::checker {

using detail::missing;

TourGraph::TourGraph(const Instance& instance, const Route& route, int unit, bool on_arcs,
                     std::stop_token stop)
    : cities_(instance.size()), on_arcs_(on_arcs), stop_(std::move(stop)) {
    const detail::InstanceData& data = instance.data();
    const int given = cities_;
    std::set<Pair> fixed;
    for (const auto [a, b] : data.fixed)
        fixed.insert(data.fixed_directed || a < b ? Pair(a, b) : Pair(b, a));
    take_costs(instance, unit);
    if (std::ssize(fixed) > given) {
        first_bound_ = infinite_bound;
    } else if (route.open || !fixed.empty()) {
        const bool symmetric = (fixed.empty() || !data.fixed_directed) && is_symmetric();
        const int bridges = data.fixed_directed ? 0 : static_cast<int>(fixed.size());
        const bool one_end = route.start.has_value() != route.end.has_value();
        const int terminals = route.open ? 1 + static_cast<int>(symmetric && one_end) : 0;
        const std::vector<std::int64_t> rounded = std::move(own_cells_);
        const std::int64_t* const costs = cells_;
        cities_ += bridges + terminals;
        own_cells_.assign(static_cast<std::size_t>(cities_) * cities_, missing);
        cells_ = own_cells_.data();
        for (int from = 0; from < given; ++from)
            std::copy_n(costs + static_cast<std::ptrdiff_t>(from) * given, given, &cell(from, 0));

        int added = given;
        for (const Pair& edge : fixed) {
            if (!data.fixed_directed) bridge(edge, added++, given <= 2);
        }
        if (route.open) close_path(route, given, added, symmetric);
        for (const Pair& arc : fixed) {
            if (data.fixed_directed) force(arc);
        }
    }
    if (cities_ == 1) first_bound_ = 0;
    require(on_arcs || first_bound_ == infinite_bound || (cities_ >= 3 && is_symmetric()),
            "a graph of edges needs symmetric costs and three cities");
    find_common_factor();
}

void TourGraph::take_costs(const Instance& instance, int unit) {
    const detail::InstanceData& data = instance.data();
    if (data.exact && unit == -data.decimals) {
        cells_ = data.exact->row(0).data();
        return;
    }
    own_cells_.assign(static_cast<std::size_t>(cities_) * cities_, missing);
    cells_ = own_cells_.data();
    for (int from = 0; from < cities_; ++from) {
        heed_stop();
        for (int to = 0; to < cities_; ++to) {
            const std::optional<Amount> given = instance.cost(from, to);
            if (!given) continue;
            const Wide units = detail::floor_units(*given, unit);
            require(-detail::max_cost <= units && units <= detail::max_cost,
                    "a cost is beyond 10^12 of the proof's unit");
            cell(from, to) = static_cast<std::int64_t>(units);
        }
    }
}

bool TourGraph::is_symmetric() const {
    for (int from = 0; from < cities_; ++from) {
        for (int to = 0; to < from; ++to) {
            if (at(from, to) != at(to, from)) return false;
        }
    }
    return true;
}

void TourGraph::bridge(Pair edge, int middle, bool keeps_edge) {
    const auto [a, b] = edge;
    const std::int64_t forth = at(a, b);
    const std::int64_t back = at(b, a);
    cell(middle, b) = 0;
    cell(b, middle) = forth == back ? 0 : back;
    cell(a, middle) = forth;
    cell(middle, a) = forth == back ? back : 0;
    if (!keeps_edge) cell(a, b) = cell(b, a) = missing;
}

void TourGraph::close_path(const Route& route, int given_cities, int terminal, bool symmetric) {
    const auto join = [this](int a, int b) { cell(a, b) = cell(b, a) = 0; };
    const std::optional<int> given_end = route.start ? route.start : route.end;
    for (int city = 0; city < given_cities; ++city) {
        if (!symmetric) {
            if (!route.start || city == route.start) cell(terminal, city) = 0;
            if (!route.end || city == route.end) cell(city, terminal) = 0;
        } else if (route.start && route.end) {
            if (city == route.start || city == route.end) join(terminal, city);
        } else {
            if (city != given_end || given_cities == 1) join(terminal, city);
            if (city != given_end) continue;
            join(terminal, terminal + 1);
            join(terminal + 1, city);
        }
    }
}

void TourGraph::force(Pair arc) {
    for (int city = 0; city < cities_; ++city) {
        if (city != arc.second) cell(arc.first, city) = missing;
        if (city != arc.first) cell(city, arc.second) = missing;
    }
}

void TourGraph::find_common_factor() {
    for (int from = 0; from < cities_ && factor_ != 1; ++from) {
        for (int to = 0; to < cities_; ++to) {
            const std::int64_t cost = at(from, to);
            if (cost != missing && (factor_ == 0 || cost % factor_ != 0))
                factor_ = std::gcd(factor_, cost);
        }
    }
    factor_ = std::max<std::int64_t>(factor_, 1);
}

bool TourGraph::has(Edge edge) const {
    return edge.u < cities_ && edge.v >= first_neighbour(edge.u) && edge.v < vertices() &&
           cost(edge) != missing;
}

Wide TourGraph::round_up(Wide length, Wide divisor) const {
    divisor *= factor_;
    return (length / divisor + (length % divisor > 0 ? 1 : 0)) * factor_;
}

Wide TourGraph::greatest_length() const {
    Wide sum = 0;
    for (int from = 0; from < cities_; ++from) {
        std::optional<std::int64_t> dearest;
        for (int to = 0; to < cities_; ++to) {
            if (at(from, to) != missing)
                dearest = std::max(dearest.value_or(at(from, to)), at(from, to));
        }
        sum += dearest.value_or(0);
    }
    return sum;
}

}  // namespace bisectour::checker
