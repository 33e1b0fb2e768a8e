// Collects what separators propose for one fractional solution, and keeps the cuts that it
// violates.
#pragma once

#include "oracles/branch_and_cut/cuts/cut.hpp"
#include "oracles/branch_and_cut/cuts/support_graph.hpp"

#include <unordered_set>
#include <vector>

namespace bisectour::detail {

/// Below this many crossings, a violation is not worth a row.
inline constexpr double least_violation = 0.002;

struct ViolatedCut {
    CutPtr cut;
    double violation = 0;  ///< It is measured in crossings, which are half an edge each.
    int separator = 0;     ///< This is the place of the one that found it.
    bool of_clusters =
        false;  ///< Its sets are large but few edges cross them, so their size is no fault.
};

class CutCollector {
public:
    /// `support` has one node for each vertex.
    CutCollector(const Formulation& formulation, const SupportGraph& support)
        : formulation_(formulation), support_(support), inside_(support.size()) {}

    /// Keeps the cut if it is violated and new. The caller guarantees that every tour crosses
    /// `sets` that often.
    void offer(CutFamily family, std::vector<VertexSet> sets, int crossings,
               DerivationPtr derivation = nullptr);
    /// The same for a cut that has been made already. It may be null.
    void offer(CutPtr cut);
    /// The same for a cut that was found at another solution.
    void offer_again(ViolatedCut found);
    /// Takes a cut that is known to be violated, unless it has it already.
    void add(ViolatedCut found);

    [[nodiscard]] const std::vector<ViolatedCut>& cuts() const& { return cuts_; }
    [[nodiscard]] std::vector<ViolatedCut> cuts() && { return std::move(cuts_); }

private:
    [[nodiscard]] double boundary(const VertexSet& set);
    [[nodiscard]] double violation(const Cut& cut);

    const Formulation& formulation_;
    const SupportGraph& support_;
    std::vector<std::uint8_t> inside_;  // all zero between calls
    std::unordered_set<std::uint64_t> seen_;
    std::vector<ViolatedCut> cuts_;
};

}  // namespace bisectour::detail
