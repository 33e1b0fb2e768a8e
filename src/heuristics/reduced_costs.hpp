// Costs less a price for leaving one city and a price for entering the other. Every tour pays each
// price once, so tours compare as before, but good prices make the arcs of short tours look cheap.
#pragma once

#include "model/problem.hpp"

#include <span>
#include <vector>

namespace bisectour::detail {

class ReducedCosts {
public:
    /// Empty prices are zero.
    ReducedCosts(const Problem& problem, std::span<const Cost> row_price,
                 std::span<const Cost> column_price)
        : problem_(problem),
          row_price_(row_price.begin(), row_price.end()),
          column_price_(column_price.begin(), column_price.end()) {
        row_price_.resize(problem.size());
        column_price_.resize(problem.size());
    }

    [[nodiscard]] const Problem& problem() const { return problem_; }
    [[nodiscard]] Cost operator()(int from, int to) const {
        return problem_.cost(from, to) - row_price_[from] - column_price_[to];
    }

private:
    Problem problem_;
    std::vector<Cost> row_price_;
    std::vector<Cost> column_price_;
};

}  // namespace bisectour::detail
