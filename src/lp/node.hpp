// A node of the search: a set of tours, a bound on them, and a warm start for bounding them better.
// It is complete in itself, so it can be parked, saved or sent to another machine.
#pragma once

#include "lp/cut.hpp"
#include "lp/formulation.hpp"

#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <vector>

namespace bisectour::detail {

/// The values are those of the checkpoint format.
enum class BasisStatus : std::uint8_t { basic = 0, at_lower = 1, at_upper = 2 };

struct Column {
    Edge edge;
    BasisStatus status = BasisStatus::at_lower;
    float norm = 0;  ///< its steepest-edge weight while basic; 0 if not known
};

struct Row {
    CutPtr cut;
    BasisStatus status = BasisStatus::basic;
    std::uint8_t age = 0;  ///< solves since it was last binding
    bool local = false;    ///< a branching decision, rather than a cut that holds for every tour
    float norm = 0;        ///< as for a column
    float toll = 0;        ///< its dual in the last solve, roughly; 0 if not known
};

using EdgeList = std::shared_ptr<const std::vector<Edge>>;

/// The tours that use only `live` edges, all the `used` and none of the `banned`, and that obey the
/// local rows. Edges leave `live` only if no tour shorter than the best known can use them.
struct Subproblem {
    EdgeList live;  ///< null for every edge; shared down the tree until it has shrunk enough
    std::vector<Edge> used;
    std::vector<Edge> banned;
    std::vector<Row> rows;

    std::vector<Column> columns;             ///< the core: the edges in the linear program
    std::vector<BasisStatus> degree_status;  ///< for each vertex
};

/// One side of a branch: an edge is used or banned, or a local row is added.
struct Choice {
    Edge edge;
    bool use = false;
    CutPtr row;  ///< if set, `edge` and `use` mean nothing
};

inline constexpr Cost no_bound = std::numeric_limits<Cost>::min();
inline constexpr Cost no_tours = std::numeric_limits<Cost>::max();

struct Node {
    Cost bound = no_bound;  ///< proved
    int depth = 0;
    std::shared_ptr<const Subproblem> base;  ///< shared with its sibling; null for a fresh root
    std::optional<Choice> choice;            ///< narrows `base`
    std::uint32_t made_by = 0;               ///< the task, in a trace
};

}  // namespace bisectour::detail
