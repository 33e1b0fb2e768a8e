// A linear program with a basis to start from. It is edited in place as rows and columns come and
// go, so that a search never writes the same coefficient twice.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

namespace bisectour::detail {

inline constexpr double unbounded = 1e30;

/// The values are those of the checkpoint format.
enum class BasisStatus : std::uint8_t { basic = 0, at_lower = 1, at_upper = 2 };

struct Nonzero {
    int index;
    float value;
};

[[nodiscard]] inline double inner_product(std::span<const Nonzero> sparse, const double* dense) {
    double sum = 0;
    for (const auto [index, value] : sparse) sum += value * dense[index];
    return sum;
}

/// The least multiple of `multiple` from `size` up.
[[nodiscard]] constexpr int padded(int size, int multiple) {
    return (size + multiple - 1) / multiple * multiple;
}

/// A column, or the activity of a row.
struct LpVariable {
    double lower = 0;
    double upper = 0;
    BasisStatus status = BasisStatus::at_lower;
    float norm = 0;  ///< This is its steepest-edge weight while it is basic, or 0 if not known.
};

/// The coefficients of a program, by columns. No column names a row twice.
class ColumnMatrix {
public:
    [[nodiscard]] int columns() const { return static_cast<int>(starts_.size()) - 1; }
    [[nodiscard]] std::size_t size() const { return nonzeros_.size(); }
    [[nodiscard]] std::span<const Nonzero> operator[](int column) const {
        return {nonzeros_.data() + starts_[column], nonzeros_.data() + starts_[column + 1]};
    }
    /// No coefficient is larger than this, whatever its sign.
    [[nodiscard]] float largest() const { return largest_; }

    /// Adds a coefficient to the column that the next end_column() ends.
    void add(int row, float value) {
        nonzeros_.push_back({row, value});
        largest_ = std::max(largest_, std::abs(value));
    }
    void end_column() { starts_.push_back(static_cast<int>(nonzeros_.size())); }
    void clear();

    /// Makes this `old` with other rows and columns. Its column j is column `columns[j]` of `old`,
    /// if that is not `dropped`, and then column j of `added`. Row i of `old` becomes `rows[i]`.
    void assign_edited(const ColumnMatrix& old, std::span<const int> rows,
                       std::span<const int> columns, const ColumnMatrix& added);
    static constexpr int dropped = -1;

private:
    std::vector<int> starts_{0};
    std::vector<Nonzero> nonzeros_;
    float largest_ = 0;
};

/// Minimise cost · x within the bounds. Those of the columns are finite.
struct LinearProgram {
    std::vector<double> cost;
    std::vector<LpVariable> columns;
    std::vector<LpVariable> rows;
    ColumnMatrix matrix;
};

}  // namespace bisectour::detail
