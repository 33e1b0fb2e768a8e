#include "simplex/simplex_basis.hpp"

#include <algorithm>
#include <cmath>

namespace bisectour::detail {

void SimplexBasis::load(const LinearProgram& program) {
    program_ = &program;
    positions_ = padded(static_cast<int>(program.rows.size()), widest_vector);
    const std::size_t count = positions_ + program.columns.size();
    for (auto* each : {&cost, &lower, &upper, &weight_of_}) each->resize(count);
    for (auto* each :
         {&solution.value, &solution.lower, &solution.upper, &solution.weight, &duals_}) {
        each->resize(positions_);
    }
    solution.status.resize(count);
    solution.variable.resize(positions_);
    work.resize(positions_);
    while (std::ssize(units_) < positions_) units_.push_back({static_cast<int>(units_.size()), 1});
    load_costs();
    load_columns();
    load_rows();
    factorize();
}

void SimplexBasis::load_costs() {
    std::ranges::copy(program_->cost, std::fill_n(cost.begin(), positions_, 0));
}

void SimplexBasis::load_columns() {
    int variable = positions_;
    for (const LpVariable& given : program_->columns) {
        lower[variable] = given.lower;
        upper[variable] = given.upper;
        solution.status[variable] = given.status;
        weight_of_[variable++] = given.norm;
    }
}

void SimplexBasis::load_rows() {
    double reach = 0;
    for (const LpVariable& column : program_->columns)
        reach += std::max(-column.lower, column.upper);
    reach = std::ceil(reach * program_->matrix.largest()) + 1;
    for (int row = 0; row < positions_; ++row) {
        const LpVariable given = row < std::ssize(program_->rows)
                                     ? program_->rows[row]
                                     : LpVariable{0, 0, BasisStatus::basic, 1};
        const bool has_lower = given.lower > -unbounded;
        lower[row] = given.upper < unbounded ? -given.upper : -std::max(reach, given.lower + 1);
        upper[row] = has_lower ? -given.lower : -std::min(-reach, given.upper - 1);
        weight_of_[row] = given.norm;
        const bool low = given.status == BasisStatus::at_lower && has_lower;
        solution.status[row] = low ? BasisStatus::at_upper : BasisStatus::at_lower;
        if (given.status == BasisStatus::basic) solution.status[row] = BasisStatus::basic;
    }
}

void SimplexBasis::refactorize() {
    std::ranges::fill(weight_of_, 0);
    for (int position = 0; position < positions_; ++position) {
        weight_of_[solution.variable[position]] = solution.weight[position];
    }
    factorize();
}

void SimplexBasis::factorize() {
    std::vector<BasisStatus>& status = solution.status;
    basic_slacks_.resize(positions_);
    for (int row = 0; row < positions_; ++row)
        basic_slacks_[row] = status[row] == BasisStatus::basic ? 1 : 0;
    basic_columns_.resize(program_->columns.size());
    std::size_t count = 0;
    for (int column = 0; column < std::ssize(basic_columns_); ++column) {
        basic_columns_[count] = column;
        count += status[positions_ + column] == BasisStatus::basic ? 1 : 0;
    }
    basic_columns_.resize(count);
    const std::span<const int> columns =
        factors.factorize(program_->matrix, basic_columns_, basic_slacks_);
    // This stands only for those that turned out to depend on the others.
    for (const int column : basic_columns_) status[positions_ + column] = BasisStatus::at_lower;
    for (int position = 0; position < positions_; ++position) {
        const int column = columns[position];
        const int variable = column == BasisFactors::slack ? position : positions_ + column;
        solution.variable[position] = variable;
        solution.lower[position] = lower[variable];
        solution.upper[position] = upper[variable];
        // Computing an unknown weight saves no pivots, as that of a chosen row is checked anyway.
        const double weight = weight_of_[variable];
        solution.weight[position] = weight > 0 && weight < unbounded ? weight : 1;
        status[variable] = BasisStatus::basic;
    }
    compute_duals();
    compute_primals();
    list_nonbasics();
}

bool SimplexBasis::compute_duals() {
    for (int position = 0; position < positions_; ++position) {
        duals_[position] = cost[solution.variable[position]];
    }
    factors.solve_transposed(duals_.data());

    movable_.resize(variables());
    std::size_t count = 0;
    for (int variable = 0; variable < variables(); ++variable) {
        movable_[count] = variable;
        count += static_cast<int>(solution.status[variable] != BasisStatus::basic) &
                 static_cast<int>(upper[variable] > lower[variable]);
    }
    candidates_.resize(count);
    bool flipped = false;
    for (std::size_t i = 0; i < count; ++i) {
        const int variable = movable_[i];
        const double reduced_cost = cost[variable] - inner_product(column(variable), duals_.data());
        double direction = solution.status[variable] == BasisStatus::at_upper ? -1 : 1;
        // The ratio test leaves errors up to its tolerance, and this must not undo its work.
        if (reduced_cost * direction < -5 * dual_tolerance) {
            direction = -direction;
            solution.status[variable] =
                direction < 0 ? BasisStatus::at_upper : BasisStatus::at_lower;
            flipped = true;
        }
        candidates_[i] = {variable, column(variable), reduced_cost, direction,
                          upper[variable] - lower[variable]};
    }
    return flipped;
}

void SimplexBasis::list_nonbasics() { nonbasics.assign(candidates_); }

void SimplexBasis::compute_primals() {
    double objective = 0;
    std::ranges::fill(work, Lanes{});
    movable_.resize(variables());
    std::size_t count = 0;
    for (int variable = 0; variable < variables(); ++variable) {
        movable_[count] = variable;
        count += static_cast<int>(solution.status[variable] != BasisStatus::basic) &
                 static_cast<int>(bound_value(variable) != 0);
    }
    for (const int variable : std::span(movable_).first(count)) {
        objective += cost[variable] * bound_value(variable);
        add_column(variable, -bound_value(variable), 0);
    }
    factors.solve(work.data());
    for (int position = 0; position < positions_; ++position) {
        solution.value[position] = work[position].lane[0] * factors.scale()[position];
        objective += cost[solution.variable[position]] * solution.value[position];
    }
    solution.objective = objective;
}

void SimplexBasis::read(LpSolution& result) const {
    const auto columns = static_cast<int>(program_->columns.size());
    const auto rows = static_cast<int>(program_->rows.size());
    result.objective = solution.objective;
    result.values.resize(columns);
    for (int column = 0; column < columns; ++column)
        result.values[column] = bound_value(positions_ + column);
    result.column_status.assign(solution.status.begin() + positions_, solution.status.end());
    result.duals.assign(duals_.begin(), duals_.begin() + rows);
    result.row_status.resize(rows);
    for (int row = 0; row < rows; ++row) {
        const bool low = solution.status[row] == BasisStatus::at_upper;
        result.row_status[row] = low ? BasisStatus::at_lower : BasisStatus::at_upper;
    }
    result.norms.assign(columns + rows, 0);
    for (int position = 0; position < positions_; ++position) {
        const int variable = solution.variable[position];
        const auto norm = static_cast<float>(std::min(solution.weight[position], unbounded));
        if (variable >= positions_) {
            result.values[variable - positions_] = solution.value[position];
            result.norms[variable - positions_] = norm;
        } else if (variable < rows) {
            result.duals[variable] = 0;
            result.row_status[variable] = BasisStatus::basic;
            result.norms[columns + variable] = norm;
        }
    }
}

}  // namespace bisectour::detail
