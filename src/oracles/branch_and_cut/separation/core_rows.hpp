// A fractional solution and the cuts that are nearly tight at it, as whole numbers on the columns
// of its program.
#pragma once

#include "oracles/branch_and_cut/cuts/cut_matrix.hpp"
#include "oracles/branch_and_cut/cuts/efficacy.hpp"
#include "oracles/branch_and_cut/separation/separator.hpp"

#include <span>
#include <vector>

namespace bisectour::detail {

struct CoreRow {
    CutPtr cut;
    std::vector<RowEntry> entries;
    int upper = 0;
    double slack = 0;
};

struct CoreRows {
    /// The columns are the program's live ones. The cuts are the program's, the pool's, and subtour
    /// cuts on small sets.
    explicit CoreRows(const SeparationInput& input);

    std::vector<Edge> columns;
    EdgeNumbering numbers;
    std::vector<double> values;
    std::vector<std::vector<int>> columns_at;  ///< for each vertex
    std::vector<CoreRow> rows;
    CutMatrix matrix;  ///< It tells how the rows of sets are written, which come first.

private:
    void add_rows_of_sets(const Formulation& formulation, std::span<const CutPtr> cuts);
    void add_general_row(const CutPtr& cut);
};

}  // namespace bisectour::detail
