// Exact separation of blossoms, for any graph whose nodes stand for sets of vertices.
#pragma once

#include "oracles/branch_and_cut/separation/separator.hpp"

namespace bisectour::detail {

void separate_blossoms_exactly(const SupportGraph& graph, const SeparationContext& context,
                               CutCollector& collector);

}  // namespace bisectour::detail
