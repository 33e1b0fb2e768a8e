#include "oracles/branch_and_cut/cuts/term_index.hpp"

#include <numeric>

namespace bisectour::detail {

TermIndex::TermIndex(std::span<const Cut* const> cuts) {
    std::size_t count = 0;
    for (const Cut* cut : cuts) count += cut->terms().size();
    if (count == 0) return;
    std::vector<int> numbers;
    numbers.reserve(count);
    for (const Cut* cut : cuts) {
        for (const Term& term : cut->terms()) numbers.push_back(edges_.add(term.edge));
    }
    starts_.assign(edges_.size() + 2, 0);
    for (const int number : numbers) ++starts_[number + 2];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    entries_.resize(count);
    auto number = numbers.begin();
    for (int position = 0; position < std::ssize(cuts); ++position) {
        for (const Term& term : cuts[position]->terms()) {
            entries_[starts_[*number++ + 1]++] = {position, term.coefficient};
        }
    }
}

}  // namespace bisectour::detail
