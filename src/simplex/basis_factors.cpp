#include "simplex/basis_factors.hpp"

#include "util/assertion.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <ranges>
#include <utility>

namespace bisectour::detail {
namespace {

constexpr int none = -1;

void eliminate_backwards(const Elimination* first, const Elimination* last, double* y) {
#pragma GCC unroll 4
    for (; last != first; --last) y[last[-1].from] -= last[-1].factor * y[last[-1].to];
}

}  // namespace

std::span<const int> BasisFactors::factorize(const ColumnMatrix& matrix,
                                             std::span<const int> columns,
                                             std::span<const std::uint8_t> taken) {
    size_ = static_cast<int>(taken.size());
    BISECTOUR_REQUIRE(size_ % widest_vector == 0);
    markowitz_.factorize(matrix, columns, taken);
    column_at_.assign(size_, slack);
    scale_.assign(size_, 1);
    position_of_.assign(columns.size(), none);
    rank_at_.resize(size_);
    int rank = 0;
    for (const auto [row, column, value] : markowitz_.pivots()) {
        column_at_[row] = columns[column];
        position_of_[column] = row;
        rank_at_[row] = rank++;
        scale_[row] = 1 / value;
    }
    const std::span<Elimination> upper = markowitz_.upper();
    std::size_t kept = 0;
    for (const auto [row, column, value] : upper) {
        const int position = position_of_[column];
        if (position != none) upper[kept++] = {row, position, value * scale_[position]};
    }
    index_rows(upper.first(kept));
    sort_by_level(markowitz_.lower(), lower_);
    sort_by_level(upper.first(kept) | std::views::reverse, upper_);

    last_in_column_.assign(size_, none);
    previous_in_column_.resize(kept);
    for (int i = 0; i < std::ssize(upper_); ++i) {
        previous_in_column_[i] = std::exchange(last_in_column_[upper_[i].from], i);
    }
    updates_.clear();
    erased_.clear();
    update_at_.assign(size_, none);
    undo_updates();
    for (PackedVector* vector : {&partial_row_, &spike_}) {
        vector->index.resize(size_);
        vector->value.resize(size_);
    }
    return column_at_;
}

void BasisFactors::index_rows(std::span<const Elimination> upper) {
    row_starts_.assign(size_ + 2, 0);
    for (const Elimination& entry : upper) ++row_starts_[entry.to + 2];
    std::partial_sum(row_starts_.begin(), row_starts_.end(), row_starts_.begin());
    upper_rows_.resize(upper.size());
    for (const auto [row, position, factor] : upper) {
        upper_rows_[row_starts_[row + 1]++] = {position, rank_at_[position], factor};
    }
    waiting_.assign(markowitz_.pivots().size() / 64 + 1, 0);
}

/// Two eliminations of one level share no position.
template <class Eliminations>
void BasisFactors::sort_by_level(Eliminations given, std::vector<Elimination>& sorted) {
    level_at_.assign(size_, 0);
    levels_.resize(given.size());
    int deepest = 0;
    for (std::size_t i = 0; i < given.size(); ++i) {
        int& to = level_at_[given[i].to];
        int& from = level_at_[given[i].from];
        const int level = std::max(to, from);
        levels_[i] = level;
        to = from = level + 1;
        deepest = std::max(deepest, level);
    }
    level_starts_.assign(deepest + 2, 0);
    for (const int level : levels_) ++level_starts_[level + 1];
    std::partial_sum(level_starts_.begin(), level_starts_.end(), level_starts_.begin());
    sorted.resize(given.size());
    for (std::size_t i = 0; i < given.size(); ++i) sorted[level_starts_[levels_[i]]++] = given[i];
}

void BasisFactors::solve(Lanes* x) {
    kernels_.eliminate(lower_.data(), lower_.data() + lower_.size(), x);
    for (const Update& update : updates_) {
        kernels_.add_product(stored(update.row_start, update.column_start), update.position, x);
    }
    spike_.size = kernels_.pack_lane(x, size_, spike_.index.data(), spike_.value.data());

    // An update has struck its row out of all older columns. They still write to it, which is
    // cheaper than finding them, so its value is set aside as soon as it is known.
    finished_.resize(updates_.size());
    for (int i = updates() - 1; i >= 0; --i) {
        const Update& update = updates_[i];
        if (update.replaced) continue;
        finished_[i] = x[update.position];
        kernels_.subtract_multiple(stored(update.column_start, update.end), update.position, x);
    }
    kernels_.eliminate(upper_.data(), upper_.data() + upper_.size(), x);
    for (int i = 0; i < updates(); ++i) x[updates_[i].position] = finished_[i];
}

void BasisFactors::solve_transposed(double* y) {
    for (int position = 0; position < size_; ++position) y[position] *= scale_[position];
    right_sides_.resize(updates_.size());
    for (int i = updates() - 1; i >= 0; --i) {
        right_sides_[i] = std::exchange(y[updates_[i].position], 0);
    }
    eliminate_backwards(upper_.data(), upper_.data() + upper_.size(), y);
    solve_transposed_updates(y, 0);
    solve_transposed_lower(y);
}

void BasisFactors::inverse_row(int position, double* y) {
    std::fill_n(y, size_, 0);
    leaving_ = position;
    partial_row_.size = 0;
    right_sides_.assign(updates_.size(), 0);
    const int latest = update_at_[position];
    if (latest == none) {
        y[position] = scale_[position];
        solve_transposed_upper(position, y);
    } else {
        right_sides_[latest] = scale_[position];
    }
    solve_transposed_updates(y, std::max(latest, 0));
    for (int i = std::max(latest, 0); i < updates(); ++i) {
        const int at = updates_[i].position;
        if (!updates_[i].replaced && std::abs(y[at]) > zero_tolerance) partial_row_.add(at, y[at]);
    }
    solve_transposed_lower(y);
}

/// A unit vector stays very sparse here, so only its nonzeros are visited, in the order of their
/// pivots.
void BasisFactors::solve_transposed_upper(int position, double* y) {
    const auto visit = [&](int row) {
        const double multiple = y[row];
        if (update_at_[row] != none || std::abs(multiple) <= zero_tolerance) {
            y[row] = 0;
            return;
        }
        partial_row_.add(row, multiple);
        for (int i = row_starts_[row]; i < row_starts_[row + 1]; ++i) {
            const auto [at, rank, factor] = upper_rows_[i];
            y[at] -= factor * multiple;
            waiting_[rank >> 6U] |= std::uint64_t{1} << (rank & 63);
        }
    };
    visit(position);
    const std::span<const Markowitz::Pivot> pivots = markowitz_.pivots();
    for (std::size_t word = 0; word < waiting_.size(); ++word) {
        while (waiting_[word] != 0) {
            const int bit = std::countr_zero(waiting_[word]);
            waiting_[word] &= waiting_[word] - 1;
            visit(pivots[64 * word + bit].row);
        }
    }
}

void BasisFactors::solve_transposed_updates(double* y, int first) const {
    for (int i = first; i < updates(); ++i) {
        const Update& update = updates_[i];
        if (update.replaced) continue;
        const SparseView column = stored(update.column_start, update.end);
        double even = right_sides_[i];
        double odd = 0;
        int k = 0;
        for (; k + 1 < column.size; k += 2) {
            even -= column.value[k] * y[column.index[k]];
            odd -= column.value[k + 1] * y[column.index[k + 1]];
        }
        if (k < column.size) even -= column.value[k] * y[column.index[k]];
        y[update.position] = even + odd;
    }
}

void BasisFactors::solve_transposed_lower(double* y) const {
    for (int i = updates() - 1; i >= 0; --i) {
        const Update& update = updates_[i];
        const double multiple = y[update.position];
        if (std::abs(multiple) <= zero_tolerance) continue;
        const SparseView row = stored(update.row_start, update.column_start);
        for (int k = 0; k < row.size; ++k) y[row.index[k]] += multiple * row.value[k];
    }
    eliminate_backwards(lower_.data(), lower_.data() + lower_.size(), y);
}

void BasisFactors::append(const PackedVector& vector, int skipped, double factor) {
    int* index = indices_.room(vector.size);
    double* value = values_.room(vector.size);
    int count = 0;
    for (int i = 0; i < vector.size; ++i) {
        index[count] = vector.index[i];
        value[count] = vector.value[i] * factor;
        count += vector.index[i] == skipped ? 0 : 1;
    }
    values_.size = indices_.size += count;
}

void BasisFactors::update(double pivot) {
    Update update{leaving_, false, indices_.size, 0, 0, scale_[leaving_]};
    append(partial_row_, leaving_, 1 / update.old_scale);
    update.column_start = indices_.size;
    scale_[leaving_] /= pivot;
    append(spike_, leaving_, scale_[leaving_]);
    update.end = indices_.size;

    if (update_at_[leaving_] != none) {
        updates_[update_at_[leaving_]].replaced = true;
    } else {
        for (int i = last_in_column_[leaving_]; i != none; i = previous_in_column_[i]) {
            erased_.push_back({i, std::exchange(upper_[i].factor, 0)});
        }
    }
    update_at_[leaving_] = updates();
    updates_.push_back(update);
    update_work_ += indices_.size;
}

void BasisFactors::undo_updates() {
    for (; !updates_.empty(); updates_.pop_back()) {
        scale_[updates_.back().position] = updates_.back().old_scale;
        update_at_[updates_.back().position] = none;
    }
    for (const auto [elimination, factor] : erased_) upper_[elimination].factor = factor;
    erased_.clear();
    indices_.size = values_.size = 0;
    update_work_ = 0;
}

bool BasisFactors::worn_out() const {
    constexpr int most_updates = 200;
    // A factorization takes this many times as long for each nonzero as a pivot does.
    constexpr double factorization_cost = 90;
    const auto nonzeros = static_cast<double>(lower_.size() + upper_.size() + size_);
    return updates() >= most_updates ||
           static_cast<double>(updates()) * indices_.size - update_work_ >
               factorization_cost * nonzeros;
}

}  // namespace bisectour::detail
