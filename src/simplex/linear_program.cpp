#include "simplex/linear_program.hpp"

#include "util/assertion.hpp"

namespace bisectour::detail {

void ColumnMatrix::clear() {
    starts_.resize(1);
    nonzeros_.clear();
    largest_ = 0;
}

void ColumnMatrix::assign_edited(const ColumnMatrix& old, std::span<const int> rows,
                                 std::span<const int> columns, const ColumnMatrix& added) {
    BISECTOUR_REQUIRE(this != &old && std::ssize(columns) == added.columns());
    starts_.resize(columns.size() + 1);
    std::size_t most = added.size();
    for (const int column : columns) most += column == dropped ? 0 : old[column].size();
    nonzeros_.resize(most);
    int count = 0;
    for (int column = 0; column < added.columns(); ++column) {
        if (columns[column] != dropped) {
            for (const auto [row, value] : old[columns[column]]) {
                nonzeros_[count] = {rows[row], value};
                count += rows[row] == dropped ? 0 : 1;
            }
        }
        for (const Nonzero nonzero : added[column]) nonzeros_[count++] = nonzero;
        starts_[column + 1] = count;
    }
    nonzeros_.resize(count);
    largest_ = std::max(old.largest_, added.largest_);
}

}  // namespace bisectour::detail
