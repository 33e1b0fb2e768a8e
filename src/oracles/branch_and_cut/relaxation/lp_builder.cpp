#include "oracles/branch_and_cut/relaxation/lp_builder.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace bisectour::detail {
namespace {

/// A new column asks every batch for its coefficients, so beyond this many they become one.
constexpr std::size_t most_batches = 24;

}  // namespace

std::size_t LpBuilder::write(const Subproblem& subproblem, const EdgeDomain& domain) {
    std::vector<Edge> edges = edges_of(subproblem.columns);
    const std::vector<int> old_columns = match_columns(edges);
    edges_ = std::move(edges);
    const std::vector<int> new_rows = match_rows(subproblem.rows);
    write_matrix(new_rows, old_columns, add_batch(subproblem.rows));
    write_costs(old_columns);
    write_variables(subproblem, domain);
    return added_.size();
}

/// The column that each of `edges` has had so far.
std::vector<int> LpBuilder::match_columns(const std::vector<Edge>& edges) const {
    std::vector<int> columns(edges.size(), dropped);
    const auto same = std::ranges::mismatch(edges, edges_).in1 - edges.begin();
    std::iota(columns.begin(), columns.begin() + same, 0);
    if (same == std::ssize(edges_)) return columns;
    const EdgeNumbering old(edges_);
    static_assert(EdgeNumbering::absent == dropped);
    for (auto i = same; i < std::ssize(edges); ++i) columns[i] = old.find(edges[i]);
    return columns;
}

/// The number that each row so far will have. The places of new cuts are left empty.
std::vector<int> LpBuilder::match_rows(const std::vector<Row>& rows) {
    const int vertices = formulation_.vertices();
    std::vector<int> numbers(vertices + places_.size(), dropped);
    std::iota(numbers.begin(), numbers.begin() + vertices, 0);
    if (batches_.size() > most_batches) {
        batches_.clear();
        places_.clear();
    }
    std::vector<std::pair<const Cut*, int>> present;
    present.reserve(places_.size());
    for (const auto [batch, index] : places_) {
        present.emplace_back(batch->cuts[index].get(), static_cast<int>(present.size()));
        batch->rows[index] = dropped;
    }
    std::ranges::sort(present);
    std::vector<CutPlace> places(rows.size());
    for (int row = 0; row < std::ssize(rows); ++row) {
        const Cut* const cut = rows[row].cut.get();
        const auto found = std::ranges::lower_bound(present, std::pair(cut, 0));
        if (found == present.end() || found->first != cut) continue;
        int& number = numbers[vertices + found->second];
        if (number != dropped) continue;  // The cut is there twice.
        const CutPlace place = places[row] = places_[found->second];
        place.batch->rows[place.index] = number = vertices + row;
    }
    places_ = std::move(places);
    std::erase_if(batches_,
                  [](const auto& batch) { return std::ranges::max(batch->rows) == dropped; });
    return numbers;
}

/// Returns false if there is no new cut.
bool LpBuilder::add_batch(const std::vector<Row>& rows) {
    auto batch = std::make_unique<Batch>();
    std::vector<const Cut*> cuts;
    for (int row = 0; row < std::ssize(rows); ++row) {
        if (places_[row].batch != nullptr) continue;
        places_[row] = {batch.get(), static_cast<int>(cuts.size())};
        cuts.push_back(rows[row].cut.get());
        batch->cuts.push_back(rows[row].cut);
        batch->rows.push_back(formulation_.vertices() + row);
    }
    if (cuts.empty()) return false;
    batch->matrix =
        CutMatrix(formulation_, std::move(cuts), edges_, CutMatrix::Coefficients::halves);
    batches_.push_back(std::move(batch));
    return true;
}

void LpBuilder::write_matrix(std::span<const int> new_rows, std::span<const int> old_columns,
                             bool has_new_batch) {
    const auto add = [&](const Batch& batch, Edge edge) {
        batch.matrix.for_nonzeros(edge, [&](int cut, double coefficient) {
            if (batch.rows[cut] != dropped)
                added_.add(batch.rows[cut], static_cast<float>(coefficient));
        });
    };
    added_.clear();
    for (std::size_t column = 0; column < edges_.size(); ++column) {
        const Edge edge = edges_[column];
        if (old_columns[column] == dropped) {
            added_.add(edge.u, 1);
            added_.add(edge.v, 1);
            for (const auto& batch : batches_) add(*batch, edge);
        } else if (has_new_batch) {
            add(*batches_.back(), edge);
        }
        added_.end_column();
    }
    std::swap(old_matrix_, program_.matrix);
    program_.matrix.assign_edited(old_matrix_, new_rows, old_columns, added_);
}

void LpBuilder::write_costs(std::span<const int> old_columns) {
    // Tolerances are absolute, near 10^-7; up to here a double's last digit is below them.
    constexpr double largest_cost = 0x1p24;
    std::vector<double> costs(edges_.size());
    const double unscale = 1 / scale_;
    double largest = 0;
    for (std::size_t column = 0; column < edges_.size(); ++column) {
        const auto [u, v] = edges_[column];
        costs[column] = old_columns[column] != dropped
                            ? program_.cost[old_columns[column]] * unscale
                            : static_cast<double>(formulation_.cost({u, v}) - offsets_.offset(u) -
                                                  offsets_.offset(v));
        largest = std::max(largest, std::abs(costs[column]));
    }
    for (scale_ = 1; largest * scale_ > largest_cost;) scale_ /= 2;
    for (double& cost : costs) cost *= scale_;
    program_.cost = std::move(costs);
}

void LpBuilder::write_variables(const Subproblem& subproblem, const EdgeDomain& domain) {
    program_.columns.resize(edges_.size());
    std::ranges::transform(subproblem.columns, program_.columns.begin(), [&](const Column& column) {
        const bool used = domain.uses(column.edge);
        return LpVariable{used ? 1.0 : 0.0, used || domain.is_free(column.edge) ? 1.0 : 0.0,
                          column.status, column.norm};
    });
    program_.rows.clear();
    const double degree = formulation_.degree();
    for (const BasisStatus status : subproblem.degree_status) {
        program_.rows.push_back({degree, degree, status, 0});
    }
    for (std::size_t row = 0; row < places_.size(); ++row) {
        program_.rows.push_back({-unbounded, places_[row].batch->matrix.upper(places_[row].index),
                                 subproblem.rows[row].status, subproblem.rows[row].norm});
    }
}

double LpBuilder::free_row(int row) { return std::exchange(program_.rows[row].upper, unbounded); }

double LpBuilder::cutoff(Cost longest) const {
    constexpr double margin = 0.01;  // well above the tolerances, summed over the columns
    return static_cast<double>(longest - offsets_.tour_offset()) * scale_ + margin;
}

Prices LpBuilder::prices(std::span<const double> duals, bool ray) const {
    const int vertices = formulation_.vertices();
    Prices prices{{}, {}, ray};
    prices.vertices.reserve(vertices);
    prices.rows.reserve(places_.size());
    for (int vertex = 0; vertex < vertices; ++vertex) {
        const Fixed offset = ray ? 0 : offsets_.offset(vertex) * fixed_one;
        prices.vertices.push_back(offset + to_fixed(duals[vertex] / scale_));
    }
    for (std::size_t row = 0; row < places_.size(); ++row) {
        const Fixed half_dual = std::max<Fixed>(0, to_fixed(-duals[vertices + row] / scale_ / 2));
        prices.rows.push_back(2 * half_dual);
        if (half_dual == 0) continue;
        places_[row].batch->matrix.for_degree_equations(
            places_[row].index,
            [&](Vertex vertex, int halves) { prices.vertices[vertex] += halves * half_dual; });
    }
    return prices;
}

}  // namespace bisectour::detail
