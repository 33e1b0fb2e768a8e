#include "simplex/nonbasic_columns.hpp"

#include "util/assertion.hpp"

#include <algorithm>
#include <numeric>

namespace bisectour::detail {

void NonbasicColumns::assign(std::span<const Candidate> candidates) {
    std::size_t longest = 0;
    for (const Candidate& candidate : candidates)
        longest = std::max(longest, candidate.column.size());
    next_of_length_.assign(longest + 2, 0);
    for (const Candidate& candidate : candidates)
        ++next_of_length_[longest - candidate.column.size() + 1];
    std::partial_sum(next_of_length_.begin(), next_of_length_.end(), next_of_length_.begin());
    const auto count = static_cast<int>(candidates.size());
    order_.resize(count);
    for (int i = 0; i < count; ++i)
        order_[next_of_length_[longest - candidates[i].column.size()]++] = i;

    slice_lengths_.clear();
    for (int slot = 0; slot < count; slot += widest_vector) {
        slice_lengths_.push_back(static_cast<int>(candidates[order_[slot]].column.size()));
    }
    slices_.assign(std::reduce(slice_lengths_.begin(), slice_lengths_.end()), {});
    size_ = padded(count, widest_vector);
    direction_.clear();
    resize(size_);
    added_.clear();
    SliceRow* slice = slices_.data();
    for (int slot = 0; slot < count; ++slot) {
        const Candidate& candidate = candidates[order_[slot]];
        put(slot, candidate);
        const int element = slot % widest_vector;
        SliceRow* row = slice;
        for (const auto [index, value] : candidate.column) {
            row->index[element] = index;
            row++->value[element] = value;
        }
        if (element == widest_vector - 1) slice += slice_lengths_[slot / widest_vector];
    }
}

void NonbasicColumns::resize(int slots) {
    variable_.resize(slots);
    for (auto* each : {&pivot_row_, &reduced_cost_, &direction_, &range_}) each->resize(slots);
}

void NonbasicColumns::put(int slot, const Candidate& candidate) {
    variable_[slot] = candidate.variable;
    reduced_cost_[slot] = candidate.reduced_cost;
    direction_[slot] = candidate.direction;
    range_[slot] = candidate.range;
}

void NonbasicColumns::add(const Candidate& candidate) {
    if (size_ % widest_vector == 0) resize(size_ + widest_vector);
    put(size_++, candidate);
    added_.push_back(candidate.column);
}

void NonbasicColumns::price(const double* inverse_row) {
    const auto slices = static_cast<int>(slice_lengths_.size());
    kernels_.multiply_slices(slices_.data(), slice_lengths_.data(), slices, inverse_row,
                             pivot_row_.data());
    double* entry = pivot_row_.data() + slices * widest_vector;
    for (const std::span<const Nonzero> column : added_)
        *entry++ = inner_product(column, inverse_row);
}

void NonbasicColumns::save() {
    BISECTOUR_REQUIRE(added_.empty());
    saved_costs_ = reduced_cost_;
    saved_directions_ = direction_;
}

void NonbasicColumns::restore() {
    reduced_cost_ = saved_costs_;
    direction_ = saved_directions_;
    size_ = static_cast<int>(direction_.size());
    added_.clear();
}

}  // namespace bisectour::detail
