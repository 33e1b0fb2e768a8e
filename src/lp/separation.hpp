// One round of separation: runs the cut families on a fractional solution and picks from their
// cuts.
#pragma once

#include "lp/cut_pool.hpp"
#include "lp/node.hpp"
#include "lp/twins.hpp"
#include "parallel/crew.hpp"

#include <stop_token>
#include <vector>

namespace bisectour::detail {

/// Each includes those before it.
enum class Diligence { subtours, quick, thorough };

struct SeparationInput {
    const Formulation& formulation;
    const Twins& twins;
    const Graph& support;
    const std::vector<Row>& rows;
    const CutPool& pool;
    std::uint64_t seed = 0;
    std::stop_token stop;
bool root = false;
};

/// Every violated cut that the families find.
[[nodiscard]] std::vector<ViolatedCut> separate(const SeparationInput& input, Diligence diligence,
                                                Crew& crew);

/// The cuts worth adding together.
[[nodiscard]] std::vector<CutPtr> select_cuts(std::vector<ViolatedCut> cuts, const Graph& support);

}  // namespace bisectour::detail
