// Sparse Gaussian elimination with the pivot rule of Markowitz (1957) and a threshold, searching
// only the shortest rows and columns (Suhl and Suhl, 1990).
//
// The bases here are mostly a forest of degree equations. Their rows have two entries, so they are
// taken first, and each merges two columns, whose cut coefficients largely cancel.
#pragma once

#include "simplex/kernels.hpp"
#include "simplex/linear_program.hpp"

#include <span>
#include <vector>

namespace bisectour::detail {

/// A list that is only appended to, and whose room is made before a loop rather than in it.
template <class T>
struct AppendBuffer {
    std::vector<T> items;
    int size = 0;

    /// Returns the end, with room behind it for `more`.
    T* room(std::size_t more) {
        if (size + more > items.size()) items.resize(2 * (size + more));
        return items.data() + size;
    }
    void end_at(const T* end) { size = static_cast<int>(end - items.data()); }
    [[nodiscard]] std::span<T> all() { return {items.data(), static_cast<std::size_t>(size)}; }
};

class Markowitz {
public:
    struct Pivot {
        int row;
        int column;  ///< This is a position in the list of columns.
        double value;
    };

    /// Eliminates as many of `columns` as are independent. A row is `taken` if its slack is basic.
    void factorize(const ColumnMatrix& matrix, std::span<const int> columns,
                   std::span<const std::uint8_t> taken);

    [[nodiscard]] std::span<const Pivot> pivots() const { return pivots_; }
    /// The row operations, in order.
    [[nodiscard]] std::span<Elimination> lower() { return lower_.all(); }
    /// What was left beside the pivots, row by row in their order. `from` names a column.
    [[nodiscard]] std::span<Elimination> upper() { return upper_.all(); }

private:
    struct Entry {
        int row;
        double value;
    };
    struct ActiveColumn {
        int start;
        int size;  // It is 0 once the column is eliminated.
        int capacity;
    };
    struct Link {
        int item;
        int next;
    };
    struct Choice {
        int row = -1;
        int column = -1;
        long merit = 1L << 60;
    };

    void load(const ColumnMatrix& matrix, std::span<const int> columns,
              std::span<const std::uint8_t> taken);
    [[nodiscard]] Choice choose_pivot();
    void search_column(int column, Choice& best);
    void search_row(int row, Choice& best);
    void eliminate(int row, int column);
    void update_column(int column, int pivot_row, std::span<const Elimination> multipliers);
    [[nodiscard]] std::span<Entry> entries_of(int column) {
        return {entries_.items.data() + columns_[column].start,
                static_cast<std::size_t>(columns_[column].size)};
    }
    void link(int& head, int item) {
        *links_.room(1) = {item, head};
        head = links_.size++;
    }

    std::vector<Pivot> pivots_;
    AppendBuffer<Elimination> lower_;
    AppendBuffer<Elimination> upper_;

    // The active submatrix. Nothing is ever removed from a linked list: an item that no longer
    // belongs there is skipped.
    AppendBuffer<Entry> entries_;
    std::vector<ActiveColumn> columns_;
    std::vector<int> row_sizes_;
    AppendBuffer<Link> links_;
    std::vector<int> columns_in_row_;
    std::vector<int> rows_of_size_;
    std::vector<int> columns_of_size_;
    int columns_left_ = 0;

    std::vector<double> multiplier_;  // for each row; zero between pivots
    std::vector<int> seen_;           // the latest update that met each row
    int updates_ = 0;
};

}  // namespace bisectour::detail
