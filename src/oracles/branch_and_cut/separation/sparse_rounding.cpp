#include "oracles/branch_and_cut/separation/sparse_rounding.hpp"

#include "util/union_find.hpp"

#include <algorithm>

namespace bisectour::detail {
namespace {

bool is_odd(int number) { return number % 2 != 0; }

}  // namespace

SparseRounding::SparseRounding(const Formulation& formulation, const CoreRows& core)
    : formulation_(formulation),
      core_(core),
      component_of_(formulation.vertices()),
      sums_(core.columns.size()),
      multipliers_(formulation.vertices()),
      is_touched_(core.columns.size()),
      counts_(formulation.vertices()) {
    UnionFind partition(formulation.vertices());
    for (std::size_t column = 0; column < core.columns.size(); ++column) {
        const auto [u, v] = core.columns[column];
        if (core.values[column] > 0 && core.values[column] < 1 - epsilon) partition.join(u, v);
    }
    components_ = partition.lists();
    for (int component = 0; component < std::ssize(components_); ++component) {
        for (const int vertex : components_[component]) component_of_[vertex] = component;
    }
    boundaries_.resize(components_.size());
    for (int column = 0; column < std::ssize(core.columns); ++column) {
        const auto [u, v] = core.columns[column];
        if (component_of_[u] == component_of_[v]) continue;
        boundaries_[component_of_[u]].push_back(column);
        boundaries_[component_of_[v]].push_back(column);
    }
    for (std::size_t component = 0; component < components_.size(); ++component) {
        int parity = formulation.degree() * static_cast<int>(components_[component].size());
        for (const int column : boundaries_[component]) parity += core.values[column] > 0 ? 1 : 0;
        may_flip_.push_back(!is_odd(parity));
    }
}

void SparseRounding::add(int column, int amount) {
    sums_[column] += amount;
    if (std::exchange(is_touched_[column], 1) == 0) touched_.push_back(column);
}

void SparseRounding::add_equation(int vertex, int multiplier) {
    multipliers_[vertex] += multiplier;
    upper_ += multiplier * formulation_.degree();
    for (const int column : core_.columns_at[vertex]) add(column, multiplier);
}

/// On arcs an entry's equation is subtracted, so that a large region cancels in its interior.
void SparseRounding::toggle_equation(int vertex) {
    const int sign = vertex < formulation_.cities() ? 1 : -1;
    add_equation(vertex, multipliers_[vertex] == 0 ? sign : -sign);
}

void SparseRounding::flip_component(int component) {
    for (const int vertex : components_[component]) toggle_equation(vertex);
}

/// Starts from the smaller side of each component, and flips one while that leaves fewer columns
/// with an odd sum.
void SparseRounding::choose_sides(std::span<const int> vertices) {
    for (const int vertex : vertices) {
        toggle_equation(vertex);
        ++counts_[component_of_[vertex]];
    }
    for (const int vertex : vertices) {
        const int component = component_of_[vertex];
        const int count = std::exchange(counts_[component], 0);
        if (may_flip_[component] && 2 * count > std::ssize(components_[component])) {
            flip_component(component);
        }
    }
    const auto count = [&](int column, int change) {
        const int first = component_of_[core_.columns[column].u];
        const int second = component_of_[core_.columns[column].v];
        if (first == second) return;
        for (const int component : {first, second}) {
            counts_[component] += change;
            if (may_flip_[component] &&
                2 * counts_[component] > std::ssize(boundaries_[component])) {
                queue_.push_back(component);
            }
        }
    };
    for (const int column : touched_) {
        if (is_odd(sums_[column])) count(column, 1);
    }
    while (!queue_.empty()) {
        const int component = queue_.back();
        queue_.pop_back();
        if (2 * counts_[component] <= std::ssize(boundaries_[component])) continue;
        flip_component(component);
        for (const int column : boundaries_[component]) {
            count(column, is_odd(sums_[column]) ? 1 : -1);
        }
    }
    std::ranges::fill(counts_, 0);
}

/// An edge of value 1 must not be rounded, so it gets the subtour cut of its two cities.
void SparseRounding::add_teeth(RoundingRecipe& recipe) {
    for (const int column : touched_) {
        if (is_odd(sums_[column]) && core_.values[column] >= 1 - epsilon) {
            recipe.teeth.push_back(column);
        }
    }
    for (const int column : recipe.teeth) {
        add(column, 1);
        ++upper_;
        if (!formulation_.on_arcs()) continue;
        const auto [from, to] = formulation_.arc(core_.columns[column]);
        const int reverse = core_.numbers.find(formulation_.edge({to, from}));
        if (reverse != EdgeNumbering::absent) add(reverse, 1);
    }
}

/// The sign that most of the coefficients at `vertex` have, or else 0.
int SparseRounding::majority_sign(int vertex) const {
    int zeros = 0;
    int positive = 0;
    int negative = 0;
    for (const int column : core_.columns_at[vertex]) {
        const int coefficient = sums_[column] >> 1;
        zeros += coefficient == 0 ? 1 : 0;
        positive += coefficient > 0 ? 1 : 0;
        negative += coefficient < 0 ? 1 : 0;
    }
    if (positive > zeros + negative) return 1;
    return negative > zeros + positive ? -1 : 0;
}

/// Each step lowers the sum of the coefficients' sizes, so this ends.
void SparseRounding::take_off_equations() {
    const auto enqueue_ends = [&](int column) {
        for (const Vertex end : {core_.columns[column].u, core_.columns[column].v}) {
            if (std::exchange(counts_[end], 1) == 0) queue_.push_back(end);
        }
    };
    for (const int column : touched_) {
        if (sums_[column] >> 1 != 0) enqueue_ends(column);
    }
    while (!queue_.empty()) {
        const int vertex = queue_.back();
        queue_.pop_back();
        counts_[vertex] = 0;
        const int coefficient = majority_sign(vertex);
        if (coefficient == 0) continue;
        add_equation(vertex, -2 * coefficient);
        for (const int column : core_.columns_at[vertex]) enqueue_ends(column);
    }
}

ViolatedRow SparseRounding::round(RoundingRecipe& recipe, std::span<const int> vertices) {
    for (const int row : recipe.rows) {
        for (const auto [column, coefficient] : core_.rows[row].entries) add(column, coefficient);
        upper_ += core_.rows[row].upper;
    }
    choose_sides(vertices);
    add_teeth(recipe);
    take_off_equations();

    ViolatedRow rounded{{}, -static_cast<double>(std::exchange(upper_, 0) >> 1)};
    for (const int column : touched_) {
        const int coefficient = std::exchange(sums_[column], 0) >> 1;
        is_touched_[column] = 0;
        if (coefficient == 0) continue;
        rounded.entries.push_back({column, coefficient});
        rounded.violation += coefficient * core_.values[column];
    }
    touched_.clear();
    for (int vertex = 0; vertex < std::ssize(multipliers_); ++vertex) {
        if (multipliers_[vertex] == 0) continue;
        recipe.multipliers.emplace_back(vertex, std::exchange(multipliers_[vertex], 0));
    }
    return rounded;
}

ZeroHalfSum SparseRounding::sum_of(const RoundingRecipe& recipe) const {
    ZeroHalfSum sum;
    std::vector<int> multipliers(formulation_.vertices());
    for (const auto& [vertex, multiplier] : recipe.multipliers) multipliers[vertex] = multiplier;
    for (const int row : recipe.rows) {
        sum.cuts.push_back(core_.rows[row].cut);
        if (core_.rows[row].cut->is_general()) continue;
        core_.matrix.for_degree_equations(
            row, [&](Vertex vertex, int halves) { multipliers[vertex] -= halves / 2; });
    }
    for (const int column : recipe.teeth) {
        VertexSet ends = ends_of(formulation_, core_.columns[column]);
        if (std::ssize(ends) >= formulation_.vertices()) continue;
        sum.cuts.push_back(std::make_shared<const Cut>(formulation_, CutFamily::subtour,
                                                       std::vector<VertexSet>{std::move(ends)}, 2));
    }
    for (int vertex = 0; vertex < std::ssize(multipliers); ++vertex) {
        if (multipliers[vertex] != 0) sum.multipliers.emplace_back(vertex, multipliers[vertex]);
    }
    return sum;
}

}  // namespace bisectour::detail
