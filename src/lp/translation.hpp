// A subproblem as a linear program, and that program's duals as prices.
//
// The rows are one degree equation for each vertex and then the cuts. Each set of a cut is written
// by the edges inside it or by those that cross its border, whichever are fewer.
#pragma once

#include "lp/cost_frame.hpp"
#include "lp/pricing.hpp"
#include "lp/restriction.hpp"
#include "lp/simplex.hpp"

#include <span>
#include <vector>

namespace bisectour::detail {

class Translation {
public:
    Translation() = default;
    Translation(const Formulation& formulation, const CostFrame& frame,
                const Restriction& restriction, const Subproblem& subproblem);

    [[nodiscard]] const Program& program() const { return program_; }
    /// Turns the last `count` rows into equations, each with a new, basic column for its slack.
    void add_slack_columns(int count);

    /// The objective for one unit of cost.
    [[nodiscard]] double scale() const { return scale_; }
    /// An objective so far past `longest` that the exact bound is past it too.
    [[nodiscard]] double cutoff(const CostFrame& frame, Cost longest) const;

    /// From the program's duals, or from a ray; `rows` are those that it was made from.
    [[nodiscard]] Prices prices(const CostFrame& frame, const std::vector<Row>& rows,
                                std::span<const double> duals, bool ray) const;

private:
    void add_costs(const Formulation& formulation, const CostFrame& frame,
                   const std::vector<Column>& columns);
    void choose_forms(const Formulation& formulation, const Subproblem& subproblem,
                      const SetIndex& index);
    void add_matrix(int vertices, const Subproblem& subproblem, const SetIndex& index);
    [[nodiscard]] bool by_border(std::size_t set) const {
        return ((by_border_[set / 64] >> (set % 64)) & 1U) != 0;
    }

    Program program_;
    double scale_ = 1;
    std::vector<std::uint64_t> by_border_;  // a bit for each set
};

}  // namespace bisectour::detail
