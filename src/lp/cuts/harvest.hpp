// Collects what separators propose for one fractional solution, and keeps the cuts that it
// violates.
#pragma once

#include "lp/cut.hpp"
#include "lp/cuts/graph.hpp"

#include <unordered_set>
#include <vector>

namespace bisectour::detail {

/// Below this many crossings, a violation is not worth a row.
inline constexpr double least_violation = 0.002;

struct ViolatedCut {
    CutPtr cut;
    double violation = 0;  ///< in crossings
};

class Harvest {
public:
    /// `support` has one node for each vertex.
    Harvest(const Formulation& formulation, const Graph& support)
        : formulation_(formulation), support_(support), inside_(support.size()) {}

    /// The caller vouches that every tour crosses `sets` that often.
    void offer(std::vector<VertexSet> sets, int crossings);
    void add(ViolatedCut found);

    [[nodiscard]] const std::vector<ViolatedCut>& cuts() const { return cuts_; }

private:
    [[nodiscard]] double border(const VertexSet& set);

    const Formulation& formulation_;
    const Graph& support_;
    std::vector<std::uint8_t> inside_;  // all zero between calls
    std::unordered_set<std::uint64_t> seen_;
    std::vector<ViolatedCut> cuts_;
};

}  // namespace bisectour::detail
