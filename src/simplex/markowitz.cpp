#include "simplex/markowitz.hpp"

#include <algorithm>
#include <cmath>

namespace bisectour::detail {
namespace {

constexpr int end_of_list = -1;
/// A pivot is at least this share of the largest entry of its column.
constexpr double pivot_threshold = 0.1;
constexpr double least_pivot = 1e-9;
/// Searching more rows and columns for a pivot gives hardly sparser factors.
constexpr int most_searched = 2;

}  // namespace

void Markowitz::factorize(const ColumnMatrix& matrix, std::span<const int> columns,
                          std::span<const std::uint8_t> taken) {
    load(matrix, columns, taken);
    while (columns_left_ > 0) {
        const Choice choice = choose_pivot();
        if (choice.row < 0) return;
        eliminate(choice.row, choice.column);
    }
}

void Markowitz::load(const ColumnMatrix& matrix, std::span<const int> columns,
                     std::span<const std::uint8_t> taken) {
    const std::size_t rows = taken.size();
    pivots_.clear();
    lower_.size = upper_.size = entries_.size = links_.size = updates_ = 0;
    columns_left_ = static_cast<int>(columns.size());
    columns_.resize(columns.size());
    row_sizes_.assign(rows, 0);
    columns_in_row_.assign(rows, end_of_list);
    rows_of_size_.assign(std::max(rows, columns.size()) + 1, end_of_list);
    columns_of_size_ = rows_of_size_;
    multiplier_.assign(rows, 0);
    seen_.assign(rows, 0);

    constexpr int spare = 4;
    for (int column = 0; column < columns_left_; ++column) {
        const std::span<const Nonzero> given = matrix[columns[column]];
        Entry* const first = entries_.room(given.size() + spare);
        Entry* last = first;
        Elimination* beside = upper_.room(given.size());
        for (const auto [row, value] : given) {
            *last = {row, value};
            *beside = {row, column, value};
            last += 1 - taken[row];
            beside += taken[row];
        }
        upper_.end_at(beside);
        const auto size = static_cast<int>(last - first);
        columns_[column] = {entries_.size, size, size + spare};
        entries_.size += size + spare;
        for (const Entry& entry : std::span(first, last)) {
            ++row_sizes_[entry.row];
            link(columns_in_row_[entry.row], column);
        }
        link(columns_of_size_[size], column);
    }
    for (int row = 0; row < std::ssize(taken); ++row) link(rows_of_size_[row_sizes_[row]], row);
}

Markowitz::Choice Markowitz::choose_pivot() {
    Choice best;
    int searched = 0;
    // Returns true once the search is over.
    const auto search_list = [&](int& head, int size, auto size_of, auto search) {
        for (int* at = &head; *at != end_of_list;) {
            Link& line = links_.items[*at];
            if (size_of(line.item) != size) {
                *at = line.next;
                continue;
            }
            search(line.item);
            const long ideal = static_cast<long>(size - 1) * (size - 1);
            if (best.row >= 0 && (best.merit <= ideal || ++searched >= most_searched)) return true;
            at = &line.next;
        }
        return false;
    };
    for (int size = 1; size < std::ssize(rows_of_size_); ++size) {
        if (search_list(
                columns_of_size_[size], size, [&](int column) { return columns_[column].size; },
                [&](int column) { search_column(column, best); }) ||
            search_list(
                rows_of_size_[size], size, [&](int row) { return row_sizes_[row]; },
                [&](int row) { search_row(row, best); })) {
            break;
        }
    }
    return best;
}

void Markowitz::search_column(int column, Choice& best) {
    double largest = 0;
    for (const Entry& entry : entries_of(column))
        largest = std::max(largest, std::abs(entry.value));
    const double least = std::max(pivot_threshold * largest, least_pivot);
    const long others = columns_[column].size - 1;
    for (const auto& [row, value] : entries_of(column)) {
        const long merit = others * (row_sizes_[row] - 1);
        if (merit < best.merit && std::abs(value) >= least) best = {row, column, merit};
    }
}

void Markowitz::search_row(int row, Choice& best) {
    const long others = row_sizes_[row] - 1;
    for (int at = columns_in_row_[row]; at != end_of_list; at = links_.items[at].next) {
        const int column = links_.items[at].item;
        const long merit = others * (columns_[column].size - 1);
        if (columns_[column].size == 0 || merit >= best.merit) continue;
        double largest = 0;
        double own = 0;
        for (const Entry& entry : entries_of(column)) {
            largest = std::max(largest, std::abs(entry.value));
            own += entry.row == row ? std::abs(entry.value) : 0;
        }
        // The only entry of a row changes no other column, so nothing can grow.
        if (own >= std::max(others == 0 ? 0 : pivot_threshold * largest, least_pivot)) {
            best = {row, column, merit};
        }
    }
}

void Markowitz::eliminate(int row, int column) {
    const std::span<Entry> entries = entries_of(column);
    std::swap(*std::ranges::find(entries, row, &Entry::row), entries.back());
    const double pivot = entries.back().value;
    pivots_.push_back({row, column, pivot});
    columns_[column].size = 0;
    --columns_left_;

    const std::span<Elimination> multipliers(lower_.room(entries.size()), entries.size() - 1);
    lower_.size += static_cast<int>(multipliers.size());
    const double inverse = 1 / pivot;
    for (std::size_t i = 0; i < multipliers.size(); ++i) {
        const int other = entries[i].row;
        multipliers[i] = {other, row, multiplier_[other] = entries[i].value * inverse};
        --row_sizes_[other];
    }
    multiplier_[row] = 1;
    --row_sizes_[row];
    for (int at = columns_in_row_[row]; row_sizes_[row] > 0; at = links_.items[at].next) {
        const int other = links_.items[at].item;
        if (columns_[other].size > 0) update_column(other, row, multipliers);
    }
    multiplier_[row] = 0;
    Link* next = links_.room(multipliers.size());
    for (const Elimination& changed : multipliers) {
        multiplier_[changed.to] = 0;
        int& head = rows_of_size_[row_sizes_[changed.to]];
        *next++ = {changed.to, head};
        head = links_.size++;
    }
}

void Markowitz::update_column(int column, int pivot_row, std::span<const Elimination> multipliers) {
    const std::span<Entry> old = entries_of(column);
    const auto in_pivot_row = std::ranges::find(old, pivot_row, &Entry::row);
    if (in_pivot_row == old.end()) return;
    const double factor = in_pivot_row->value;
    *upper_.room(1) = {pivot_row, column, factor};
    ++upper_.size;

    ActiveColumn& active = columns_[column];
    if (multipliers.empty()) {
        *in_pivot_row = old.back();
        --row_sizes_[pivot_row];
        link(columns_of_size_[--active.size], column);
        return;
    }
    const int from = active.start;
    const auto most = static_cast<int>(active.size + multipliers.size());
    if (most > active.capacity) {
        active = {entries_.size, active.size, 2 * most};
        entries_.room(active.capacity);
        entries_.size += active.capacity;
    }
    Entry* const first = entries_.items.data() + active.start;
    Entry* last = first;
    const int update = ++updates_;
    for (const auto [row, before] : std::span(entries_.items).subspan(from, active.size)) {
        const double value = before - factor * multiplier_[row];
        const int kept = std::abs(value) > zero_tolerance ? 1 : 0;
        seen_[row] = update;
        row_sizes_[row] += kept - 1;
        *last = {row, value};
        last += kept;
    }
    Entry* const fill = last;
    for (const Elimination& multiplier : multipliers) {
        *last = {multiplier.to, -factor * multiplier.factor};
        last += seen_[multiplier.to] == update ? 0 : 1;
    }
    Link* next = links_.room(multipliers.size());
    int number = links_.size;
    for (const Entry& entry : std::span(fill, last)) {
        ++row_sizes_[entry.row];
        *next++ = {column, columns_in_row_[entry.row]};
        columns_in_row_[entry.row] = number++;
    }
    links_.size = number;
    active.size = static_cast<int>(last - first);
    link(columns_of_size_[active.size], column);
}

}  // namespace bisectour::detail
