// What shows that some sets are a comb, even after tightening has made its teeth overlap.
#pragma once

#include "oracles/branch_and_cut/cuts/cut.hpp"

#include <span>

namespace bisectour::detail {

/// For each tooth, a vertex inside the handle and one outside it, which are in no other tooth. The
/// handle is the first of `sets`, and each set may be given by its complement.
[[nodiscard]] VertexSet comb_witnesses(std::span<const VertexSet> sets, int vertices);

}  // namespace bisectour::detail
