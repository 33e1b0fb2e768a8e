// The LU factors of a basis, with the updates of Forrest and Tomlin (1972).
//
// Columns of the factors have a few nonzeros each, and a third of a solution is not zero. A loop
// over columns would then spend its time on mispredicted branches. So each factor is one flat list
// of eliminations, run from end to end, and sorted by level (Anderson and Saad, 1989) so that
// neighbours do not wait for each other. The same list, run backwards, solves the transpose.
//
// A basic variable's *position* is the row of its pivot.
#pragma once

#include "simplex/kernels.hpp"
#include "simplex/markowitz.hpp"

#include <span>
#include <vector>

namespace bisectour::detail {

/// The nonzeros of a dense vector.
struct PackedVector {
    std::vector<int> index;
    std::vector<double> value;
    int size = 0;

    void add(int at, double entry) {
        index[size] = at;
        value[size++] = entry;
    }
};

class BasisFactors {
public:
    static constexpr int slack = -1;

    explicit BasisFactors(const SimplexKernels& kernels) : kernels_(kernels) {}

    /// Factorizes `columns` and the slacks of the rows that are `taken`, whose number is padded.
    /// Dependent columns are left out, and slacks make up for them. Returns the column at each
    /// position, or `slack`.
    std::span<const int> factorize(const ColumnMatrix& matrix, std::span<const int> columns,
                                   std::span<const std::uint8_t> taken);

    /// Solves B x = b in each lane, but leaves out the last step: the product with scale().
    void solve(Lanes* x);
    [[nodiscard]] const double* scale() const { return scale_.data(); }
    /// Solves Bᵀ y = b.
    void solve_transposed(double* y);
    /// Writes a row of the inverse into `y`.
    void inverse_row(int position, double* y);

    /// Puts the first lane of the last solve() at the position of the last inverse_row(). `pivot`
    /// is the entry of its solution there.
    void update(double pivot);
    /// Returns to the basis that was factorized.
    void undo_updates();
    [[nodiscard]] int updates() const { return static_cast<int>(updates_.size()); }
    /// Whether the updates slow each pivot so much that new factors would pay.
    [[nodiscard]] bool worn_out() const;

private:
    struct Update {
        int position;
        bool replaced;  // A later update has the same position.
        int row_start;  // The nonzeros of its row operation come first, then those of its column.
        int column_start;
        int end;
        double old_scale;
    };
    struct Erased {
        int elimination;
        double factor;
    };

    struct RowEntry {
        int position;
        int rank;
        double factor;
    };

    void index_rows(std::span<const Elimination> upper);
    void solve_transposed_upper(int position, double* y);
    template <class Eliminations>
    void sort_by_level(Eliminations given, std::vector<Elimination>& sorted);
    [[nodiscard]] SparseView stored(int start, int end) const {
        return {indices_.items.data() + start, values_.items.data() + start, end - start};
    }
    void append(const PackedVector& vector, int skipped, double factor);
    void solve_transposed_updates(double* y, int first) const;
    void solve_transposed_lower(double* y) const;

    const SimplexKernels& kernels_;
    Markowitz markowitz_;
    int size_ = 0;
    std::vector<int> column_at_;
    std::vector<int> position_of_;
    std::vector<int> levels_;
    std::vector<int> level_at_;
    std::vector<int> level_starts_;

    std::vector<Elimination> lower_;
    std::vector<Elimination> upper_;  // Its columns are divided by their pivots.
    std::vector<double> scale_;       // the inverse of each pivot
    std::vector<int> last_in_column_;
    std::vector<int> previous_in_column_;

    std::vector<int> rank_at_;  // in the order of the pivots
    std::vector<int> row_starts_;
    std::vector<RowEntry> upper_rows_;
    std::vector<std::uint64_t> waiting_;  // It has a bit for each rank.

    std::vector<Update> updates_;
    std::vector<int> update_at_;  // the latest for each position, or −1
    AppendBuffer<int> indices_;
    AppendBuffer<double> values_;
    std::vector<Erased> erased_;
    double update_work_ = 0;

    int leaving_ = 0;
    PackedVector partial_row_;
    PackedVector spike_;
    std::vector<Lanes> finished_;
    std::vector<double> right_sides_;
};

}  // namespace bisectour::detail
