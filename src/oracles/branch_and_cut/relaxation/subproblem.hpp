// A subproblem is a set of tours, with a warm start for its linear program. It is complete in
// itself, so it can wait in the frontier, be saved or be sent to another machine.
#pragma once

#include "oracles/branch_and_cut/cuts/cut.hpp"
#include "simplex/linear_program.hpp"

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

namespace bisectour::detail {

struct Column {
    Edge edge;
    BasisStatus status = BasisStatus::at_lower;
    float norm = 0;  ///< This is its steepest-edge weight while it is basic, or 0 if not known.
};

struct Row {
    CutPtr cut;
    BasisStatus status = BasisStatus::basic;
    std::uint8_t age = 0;  ///< It counts the solves since the cut was last binding.
    float norm = 0;
    float dual = 0;  ///< This is roughly its dual value in the last solve, or 0 if not known.

    /// A branching row defines the subproblem, so it never leaves and is never pooled.
    [[nodiscard]] bool is_branch() const { return cut->family() == CutFamily::branch; }
};

/// Its tours use all the `used` edges, none of the `banned` and otherwise only `live` ones, and
/// they obey the branching rows. An edge leaves `live` only if no tour that is shorter than the
/// best one can use it.
struct Subproblem {
    EdgeList live;  ///< Null stands for all edges. It is shared down the tree until it has shrunk.
    std::vector<Edge> used;
    std::vector<Edge> banned;
    std::vector<Row> rows;

    std::vector<Column> columns;             ///< These edges are the core of the linear program.
    std::vector<BasisStatus> degree_status;  ///< There is one for each vertex.
};

[[nodiscard]] std::vector<Edge> edges_of(std::span<const Column> columns);

/// The subproblem of all tours. Its core has the `candidates` and the edges of the best `tour`, if
/// there is one, which make the first program feasible.
[[nodiscard]] Subproblem root_subproblem(const Formulation& formulation,
                                         std::span<const Arc> candidates, const Tour& tour);

}  // namespace bisectour::detail
