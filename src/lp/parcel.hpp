// Part or all of a search as bytes: the body of a checkpoint, and every message between MPI ranks.
// docs/checkpoints.md gives the layout, which later releases must go on reading.
#pragma once

#include "lp/bytes.hpp"
#include "lp/interner.hpp"
#include "lp/node.hpp"

#include <vector>

namespace bisectour::detail {

struct Parcel {
    Cost lower = no_bound;
    Tour tour;                 ///< the best known; may be empty
    std::vector<CutPtr> cuts;  ///< for the pool
    std::vector<Node> nodes;
};

/// A node that comes without its steepest-edge weights takes about a third longer. That matters for
/// nodes that travel all the time, and not for a checkpoint's, which are read once.
enum class Norms { left_out, included };

/// Whatever the nodes share (cuts, lists of live edges, subproblems) is written once.
void write_parcel(const Parcel& parcel, ByteWriter& writer, Norms norms = Norms::left_out);

/// Throws MalformedBytes unless every vertex, edge and reference is in range. With `interner`, the
/// parcel shares what it can with those read before it.
[[nodiscard]] Parcel read_parcel(const Formulation& formulation, ByteReader& reader,
                                 Interner* interner = nullptr, Norms norms = Norms::left_out);

}  // namespace bisectour::detail
