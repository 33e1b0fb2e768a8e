// A program in computational form, and a dual feasible basis of it.
//
// Each row gets a slack, so that A x + s = 0. A slack that lacks a bound is given one that no x can
// reach. Every variable then has two bounds, and any basis is made dual feasible by moving the
// nonbasic variables to the right one: there is no first phase.
//
// The variables are the slacks, padded to whole vectors, and then the columns.
#pragma once

#include "simplex/basis_factors.hpp"
#include "simplex/nonbasic_columns.hpp"
#include "simplex/simplex.hpp"

#include <vector>

namespace bisectour::detail {

/// What a pivot changes, apart from the factors and the nonbasic columns.
struct BasicSolution {
    double objective = 0;
    std::vector<BasisStatus> status;  ///< of each variable

    // For each position:
    std::vector<int> variable;
    std::vector<double> value;
    std::vector<double> lower;
    std::vector<double> upper;
    std::vector<double> weight;

    [[nodiscard]] PrimalView view() {
        return {value.data(), weight.data(), lower.data(), upper.data(),
                static_cast<int>(value.size())};
    }
};

class SimplexBasis {
public:
    explicit SimplexBasis(const SimplexKernels& kernels) : factors(kernels), nonbasics(kernels) {}

    /// Takes the program's basis, mended if it is none. The program must outlive its use here.
    void load(const LinearProgram& program);
    /// Makes the costs the program's own.
    void load_costs();
    /// Factorizes afresh, and computes all else again.
    void refactorize();
    /// Computes the duals from the factors. Returns true if that moved a variable to its other
    /// bound.
    bool compute_duals();
    void compute_primals();
    /// Lists the nonbasic columns with the reduced costs of the last compute_duals().
    void list_nonbasics();
    /// Writes all but the outcome and the ray. The duals are those of the last compute_duals().
    void read(LpSolution& result) const;

    [[nodiscard]] int positions() const { return positions_; }
    [[nodiscard]] int variables() const { return static_cast<int>(cost.size()); }
    [[nodiscard]] std::span<const Nonzero> column(int variable) const {
        return variable < positions_ ? std::span(&units_[variable], 1)
                                     : program_->matrix[variable - positions_];
    }
    /// The value of a variable that is not basic.
    [[nodiscard]] double bound_value(int variable) const {
        return solution.status[variable] == BasisStatus::at_upper ? upper[variable]
                                                                  : lower[variable];
    }
    /// Adds `multiple` × the variable's column to one lane of `work`.
    void add_column(int variable, double multiple, int lane) {
        for (const auto [row, value] : column(variable)) work[row].lane[lane] += multiple * value;
    }

    // For each variable:
    std::vector<double> cost;
    std::vector<double> lower;
    std::vector<double> upper;

    BasicSolution solution;
    BasisFactors factors;
    NonbasicColumns nonbasics;
    std::vector<Lanes> work;

private:
    void load_columns();
    void load_rows();
    void factorize();

    const LinearProgram* program_ = nullptr;
    int positions_ = 0;
    std::vector<Nonzero> units_;
    std::vector<double> duals_;
    std::vector<NonbasicColumns::Candidate> candidates_;
    std::vector<int> movable_;

    std::vector<int> basic_columns_;
    std::vector<std::uint8_t> basic_slacks_;
    std::vector<double> weight_of_;  // It carries the weights through a factorization.
};

}  // namespace bisectour::detail
