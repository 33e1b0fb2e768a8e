#include "lp/relaxation.hpp"

#include <algorithm>
#include <cmath>

namespace bisectour::detail {
namespace {

/// A cut that has been slack for this many solves leaves; sooner, it is too often needed again.
constexpr int oldest_row = 2;

/// Finite and not negative, whatever the solver returned.
float rough_toll(double toll) { return toll > 0 ? static_cast<float>(std::min(toll, 1e30)) : 0; }

std::uint8_t older(std::uint8_t age) {
    return age == UINT8_MAX ? age : static_cast<std::uint8_t>(age + 1);
}

}  // namespace

Relaxation::Relaxation(const Formulation& formulation, const CostFrame& frame,
                       Subproblem subproblem)
    : formulation_(formulation),
      frame_(frame),
      subproblem_(std::move(subproblem)),
      restriction_(formulation, subproblem_) {
    // An excluded edge that is basic stays, bounded by zero, so that the basis stays one.
    std::erase_if(subproblem_.columns, [&](const Column& column) {
        return column.status != BasisStatus::basic && !restriction_.uses(column.edge) &&
               !restriction_.is_free(column.edge);
    });
}

Solution::Outcome Relaxation::solve(Simplex& simplex, std::optional<Cost> longest) {
    translation_ = Translation(formulation_, frame_, restriction_, subproblem_);
    solution_ = simplex.solve(translation_.program(),
                              longest ? translation_.cutoff(frame_, *longest) : unbounded);
    if (solution_.outcome != Solution::Outcome::failed) take_basis();
    return solution_.outcome;
}

void Relaxation::take_basis() {
    for (std::size_t i = 0; i < subproblem_.columns.size(); ++i) {
        Column& column = subproblem_.columns[i];
        column.status = solution_.column_status[i];
        column.norm = solution_.norms[i];
    }
    const std::size_t vertices = subproblem_.degree_status.size();
    std::copy_n(solution_.row_status.begin(), vertices, subproblem_.degree_status.begin());
    for (std::size_t i = 0; i < subproblem_.rows.size(); ++i) {
        Row& row = subproblem_.rows[i];
        row.status = solution_.row_status[vertices + i];
        row.toll = rough_toll(-solution_.duals[vertices + i] / translation_.scale());
        row.norm = solution_.norms[subproblem_.columns.size() + vertices + i];
        row.age = row.status == BasisStatus::basic ? older(row.age) : 0;
    }
}

double Relaxation::distance_to(Cost length) const {
    return static_cast<double>(length - frame_.tour_offset()) -
           solution_.objective / translation_.scale();
}

Graph Relaxation::support() const {
    std::vector<Strand> strands;
    strands.reserve(2 * static_cast<std::size_t>(formulation_.vertices()));
    for (std::size_t i = 0; i < solution_.values.size(); ++i) {
        const auto [u, v] = subproblem_.columns[i].edge;
        if (solution_.values[i] > fuzz)
            strands.push_back({u, v, std::min(solution_.values[i], 1.0)});
    }
    for (int city = 0; formulation_.on_arcs() && city < formulation_.cities(); ++city) {
        strands.push_back({city, formulation_.entry(city), 1});
    }
    return {formulation_.vertices(), std::move(strands)};
}

std::vector<Edge> Relaxation::edges_by_value() const {
    std::vector<std::pair<double, Edge>> ranked;
    for (std::size_t i = 0; i < solution_.values.size(); ++i) {
        const double value = solution_.values[i];
        if (value > fuzz) ranked.emplace_back(-value, subproblem_.columns[i].edge);
    }
    std::ranges::sort(ranked);
    std::vector<Edge> edges;
    edges.reserve(ranked.size());
    for (const auto& [value, edge] : ranked) edges.push_back(edge);
    return edges;
}

bool Relaxation::integral() const {
    return std::ranges::all_of(solution_.values, [](double x) { return x < fuzz || x > 1 - fuzz; });
}

Pricer Relaxation::pricer(const std::stop_token& stop) const {
    return {formulation_, restriction_, subproblem_.rows,
            translation_.prices(frame_, subproblem_.rows, solution_.duals, false), stop};
}

std::optional<Appraisal> Relaxation::appraise_ray(const std::stop_token& stop) const {
    double largest = 0;
    for (const double weight : solution_.ray) largest = std::max(largest, std::abs(weight));
    if (largest == 0) return std::nullopt;
    // A ray's length means nothing; at this one, rounding to fixed point has no say.
    constexpr double length = 0x1p10;
    for (const double sign : {1.0, -1.0}) {
        std::vector<double> ray = solution_.ray;
        for (double& weight : ray) weight *= sign * length * translation_.scale() / largest;
        const Pricer pricer(formulation_, restriction_, subproblem_.rows,
                            translation_.prices(frame_, subproblem_.rows, ray, true), stop);
        if (pricer.bound_over(subproblem_.columns) > 0) return pricer.appraise();
    }
    return std::nullopt;
}

std::vector<Edge> Relaxation::entering(std::vector<PricedEdge> edges) const {
    // Rounding the duals to fixed point can move a reduced cost by about this much.
    constexpr Fixed noise = 64;
    std::erase_if(edges, [](const PricedEdge& edge) { return edge.reduced_cost > -noise; });
    std::ranges::sort(edges, {}, &PricedEdge::edge);
    for (const Column& column : subproblem_.columns) {
        const auto found = std::ranges::lower_bound(edges, column.edge, {}, &PricedEdge::edge);
        if (found != edges.end() && found->edge == column.edge) found->reduced_cost = 0;
    }
    std::erase_if(edges, [](const PricedEdge& edge) { return edge.reduced_cost == 0; });
    std::ranges::stable_sort(edges, {}, &PricedEdge::reduced_cost);

    // A vertex with a wrong price makes all its edges look good, and a few of them mend that.
    constexpr int per_vertex = 3;
    std::vector<int> taken(formulation_.vertices());
    std::vector<Edge> chosen;
    for (const auto& [edge, reduced_cost] : edges) {
        if (taken[edge.u] >= per_vertex || taken[edge.v] >= per_vertex) continue;
        ++taken[edge.u];
        ++taken[edge.v];
        chosen.push_back(edge);
    }
    return chosen;
}

void Relaxation::add_edges(std::span<const Edge> edges) {
    // At its upper bound, an edge of negative reduced cost keeps the basis dual feasible.
    for (const Edge edge : edges) subproblem_.columns.push_back({edge, BasisStatus::at_upper});
}

int Relaxation::add_cuts(std::span<const CutPtr> cuts) {
    std::vector<Row>& rows = subproblem_.rows;
    std::vector<std::uint64_t> present;
    present.reserve(rows.size());
    for (const Row& row : rows) present.push_back(row.cut->hash());
    std::ranges::sort(present);
    const std::size_t before = rows.size();
    for (const CutPtr& cut : cuts) {
        if (!std::ranges::binary_search(present, cut->hash())) rows.push_back({cut});
    }
    const auto added = static_cast<int>(rows.size() - before);
    if (added > 0) {
        std::erase_if(rows, [&](const Row& row) { return !row.local && row.age > oldest_row; });
    }
    return added;
}

}  // namespace bisectour::detail
