// The nonbasic variables that may enter the basis, laid out for computing the pivot row.
//
// A row of the inverse is mostly not zero, so each entry of the pivot row is an inner product with
// a column. The columns are sorted by length and interleaved eight at a time, which is the sliced
// ELLPACK format (Kreutzer and others, 2014). A variable that leaves the basis is added at the end.
#pragma once

#include "simplex/kernels.hpp"
#include "simplex/linear_program.hpp"

#include <span>
#include <vector>

namespace bisectour::detail {

class NonbasicColumns {
public:
    struct Candidate {
        int variable;
        std::span<const Nonzero> column;
        double reduced_cost;
        double direction;  ///< as in DualView
        double range;
    };

    explicit NonbasicColumns(const SimplexKernels& kernels) : kernels_(kernels) {}

    void assign(std::span<const Candidate> candidates);
    void add(const Candidate& candidate);
    void remove(int slot) { direction_[slot] = 0; }
    void flip(int slot) { direction_[slot] = -direction_[slot]; }

    /// Computes the pivot row from a row of the inverse.
    void price(const double* inverse_row);

    /// It is padded with slots whose direction is 0.
    [[nodiscard]] DualView view() {
        return {pivot_row_.data(), reduced_cost_.data(), direction_.data(), range_.data(),
                padded(size_, widest_vector)};
    }
    [[nodiscard]] int variable(int slot) const { return variable_[slot]; }

    void save();
    /// Returns to the state at the last save(), which came after the last assign().
    void restore();

private:
    void resize(int slots);
    void put(int slot, const Candidate& candidate);

    const SimplexKernels& kernels_;
    int size_ = 0;

    // For each slot:
    std::vector<int> variable_;
    std::vector<double> pivot_row_;
    std::vector<double> reduced_cost_;
    std::vector<double> direction_;
    std::vector<double> range_;

    std::vector<int> slice_lengths_;
    std::vector<SliceRow> slices_;
    std::vector<std::span<const Nonzero>> added_;

    std::vector<int> next_of_length_;
    std::vector<int> order_;
    std::vector<double> saved_costs_;
    std::vector<double> saved_directions_;
};

}  // namespace bisectour::detail
