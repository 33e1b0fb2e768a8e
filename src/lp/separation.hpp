// One round of separation: runs the cut families on a fractional solution.
#pragma once

#include "lp/cut_pool.hpp"
#include "lp/node.hpp"
#include "lp/twins.hpp"
#include "parallel/crew.hpp"

#include <stop_token>
#include <vector>

namespace bisectour::detail {

/// Each includes those before it. A quick round takes a fraction of a warm solve, and a thorough
/// one about two.
enum class Diligence { subtours, quick, thorough };

struct SeparationInput {
    const Formulation& formulation;
    const Twins& twins;
    const Graph& support;
    const std::vector<Row>& rows;
    const CutPool& pool;
    std::uint64_t seed = 0;
    std::stop_token stop;
};

/// Every violated cut that the families find, whatever the number of threads.
[[nodiscard]] std::vector<ViolatedCut> separate(const SeparationInput& input, Diligence diligence,
                                                Crew& crew);
/// Makes a thorough round of a quick one that has `found` these.
[[nodiscard]] std::vector<ViolatedCut> separate_further(const SeparationInput& input,
                                                        const std::vector<ViolatedCut>& found,
                                                        Crew& crew);

}  // namespace bisectour::detail
