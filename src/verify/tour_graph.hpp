// The graph that a proof speaks of, worked out from the instance as docs/proof-format.md defines
// it. Every route is a tour of this graph that is no longer, so a bound on the tours holds for the
// routes.
#pragma once

#include "model/problem.hpp"
#include "util/stop.hpp"
#include "verify/basics.hpp"

#include <bisectour/instance.hpp>
#include <bisectour/options.hpp>

#include <stop_token>
#include <vector>

namespace bisectour::checker {

/// The lesser vertex is u.
struct Edge {
    std::uint16_t u = 0;
    std::uint16_t v = 0;
    friend auto operator<=>(const Edge&, const Edge&) = default;
};

[[nodiscard]] inline Edge make_edge(int u, int v) {
    return {static_cast<std::uint16_t>(u), static_cast<std::uint16_t>(v)};
}

class TourGraph {
public:
    /// Costs are rounded down to multiples of 10^unit. `route` is a path if it is `open`.
    TourGraph(const Instance& instance, const Route& route, int unit, bool on_arcs,
              std::stop_token stop);
    TourGraph(const TourGraph&) = delete;
    TourGraph& operator=(const TourGraph&) = delete;

    /// Long loops over the graph call this. Throws Stopped.
    void heed_stop() const { detail::throw_if_stopped(stop_); }

    [[nodiscard]] int cities() const { return cities_; }
    [[nodiscard]] bool on_arcs() const { return on_arcs_; }
    /// A city's entry is the vertex that is so much higher than its exit.
    [[nodiscard]] int entry_offset() const { return on_arcs_ ? cities_ : 0; }
    [[nodiscard]] int vertices() const { return cities_ + entry_offset(); }
    [[nodiscard]] int degree() const { return on_arcs_ ? 1 : 2; }
    /// The least vertex that an edge from `u` may have for its v.
    [[nodiscard]] int first_neighbour(int u) const { return on_arcs_ ? cities_ : u + 1; }

    [[nodiscard]] bool has(Edge edge) const;
    [[nodiscard]] std::int64_t cost(Edge edge) const { return at(edge.u, edge.v - entry_offset()); }

    /// The bound that needs no step: one city has a tour of 0, and too many fixed edges allow none.
    [[nodiscard]] Wide first_bound() const { return first_bound_; }
    /// The least length of a tour that is at least `length` / `divisor`.
    [[nodiscard]] Wide round_up(Wide length, Wide divisor) const;
    /// No tour is longer.
    [[nodiscard]] Wide greatest_length() const;

private:
    using Pair = std::pair<int, int>;

    [[nodiscard]] std::int64_t at(int from, int to) const {
        return cells_[static_cast<std::ptrdiff_t>(from) * cities_ + to];
    }
    std::int64_t& cell(int from, int to) {
        return own_cells_[static_cast<std::size_t>(from) * cities_ + to];
    }
    void take_costs(const Instance& instance, int unit);
    [[nodiscard]] bool is_symmetric() const;
    void bridge(Pair edge, int middle, bool keeps_edge);
    void close_path(const Route& route, int given_cities, int terminal, bool symmetric);
    void force(Pair arc);
    void find_common_factor();

    int cities_;
    bool on_arcs_;
    std::stop_token stop_;
    std::vector<std::int64_t> own_cells_;  // It stays empty if the instance's own will do.
    const std::int64_t* cells_ = nullptr;
    std::int64_t factor_ = 0;
    Wide first_bound_ = lowest_bound;
};

}  // namespace bisectour::checker
