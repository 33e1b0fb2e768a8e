// Exact separation of blossoms, for any graph whose nodes stand for sets of vertices.
#pragma once

#include "oracles/branch_and_cut/cuts/cut_collector.hpp"

#include <stop_token>

namespace bisectour::detail {

void separate_blossoms_exactly(const SupportGraph& graph, const std::stop_token& stop,
                               CutCollector& collector);

}  // namespace bisectour::detail
