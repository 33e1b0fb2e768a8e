// How whole-number lengths map to the objective of the linear program, and back. A constant for
// each vertex is taken off the costs, which changes every tour alike and keeps the coefficients
// small.
#pragma once

#include "bounds/assignment.hpp"
#include "oracles/branch_and_cut/formulation/formulation.hpp"
#include "oracles/branch_and_cut/relaxation/pricing.hpp"

#include <span>
#include <stop_token>
#include <vector>

namespace bisectour::detail {

class ObjectiveOffsets {
public:
    /// Uses the prices of `assignment` if it has any, and otherwise the cheapest of `candidates`.
    ObjectiveOffsets(const Formulation& formulation, const Assignment& assignment,
                     std::span<const Arc> candidates, const std::stop_token& stop);

    /// Taken off every edge at `vertex`, so that costs near 10^12 that differ in their last digits
    /// reach the simplex as small numbers.
    [[nodiscard]] Cost offset(int vertex) const { return offsets_[vertex]; }
    /// What the offsets take off every tour.
    [[nodiscard]] Cost tour_offset() const { return tour_offset_; }

    /// The greatest length below `upper` that a tour can have. All costs may share a factor.
    [[nodiscard]] Cost longest_below(Cost upper) const;
    /// The least length from `bound` up that a tour can have, saturating far beyond any tour.
    [[nodiscard]] Cost shortest_from(Fixed bound) const;

private:
    std::vector<Cost> offsets_;
    Cost tour_offset_ = 0;
    Cost step_;
};

}  // namespace bisectour::detail
