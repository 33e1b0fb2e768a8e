// Writes a subproblem as a linear program, and reads that program's duals back as prices.
//
// The rows are one degree equation for each vertex and then the cuts. The program lives on from
// round to round and from node to node, and only the rows and columns that it lacks are computed.
#pragma once

#include "oracles/branch_and_cut/cuts/cut_matrix.hpp"
#include "oracles/branch_and_cut/relaxation/edge_domain.hpp"
#include "oracles/branch_and_cut/relaxation/objective_offsets.hpp"
#include "oracles/branch_and_cut/relaxation/pricing.hpp"
#include "simplex/linear_program.hpp"

#include <memory>
#include <span>
#include <vector>

namespace bisectour::detail {

class LpBuilder {
public:
    LpBuilder(const Formulation& formulation, const ObjectiveOffsets& offsets)
        : formulation_(formulation), offsets_(offsets) {}

    /// Makes the program that of `subproblem`. Returns how many nonzeros it had to compute.
    std::size_t write(const Subproblem& subproblem, const EdgeDomain& domain);

    [[nodiscard]] const LinearProgram& program() const { return program_; }
    /// Takes the bound off a row, and returns it.
    double free_row(int row);

    /// The objective for one unit of cost.
    [[nodiscard]] double scale() const { return scale_; }
    /// An objective so far past `longest` that the exact bound is past it too.
    [[nodiscard]] double cutoff(Cost longest) const;

    /// From the program's duals, or from a ray.
    [[nodiscard]] Prices prices(std::span<const double> duals, bool ray) const;

private:
    static constexpr int dropped = ColumnMatrix::dropped;

    /// Cuts that entered together.
    struct Batch {
        std::vector<CutPtr> cuts;
        CutMatrix matrix;
        std::vector<int> rows;  ///< of each cut, or `dropped`
    };
    struct CutPlace {
        Batch* batch;
        int index;
    };

    [[nodiscard]] std::vector<int> match_columns(const std::vector<Edge>& edges) const;
    [[nodiscard]] std::vector<int> match_rows(const std::vector<Row>& rows);
    [[nodiscard]] bool add_batch(const std::vector<Row>& rows);
    void write_matrix(std::span<const int> new_rows, std::span<const int> old_columns,
                      bool has_new_batch);
    void write_costs(std::span<const int> old_columns);
    void write_variables(const Subproblem& subproblem, const EdgeDomain& domain);

    const Formulation& formulation_;
    const ObjectiveOffsets& offsets_;
    LinearProgram program_;
    double scale_ = 1;
    std::vector<Edge> edges_;       // of the columns
    std::vector<CutPlace> places_;  // of the cuts among the rows
    std::vector<std::unique_ptr<Batch>> batches_;
    ColumnMatrix added_;
    ColumnMatrix old_matrix_;
};

}  // namespace bisectour::detail
