// Cuts that were binding at one node are often violated at another, and scanning the pool for them
// is cheaper than finding them again (Padberg and Rinaldi, 1991). A thorough round also tightens
// the pooled cuts that are nearly violated.
#include "oracles/branch_and_cut/separation/separators.hpp"
#include "oracles/branch_and_cut/separation/tightening.hpp"

#include <algorithm>

namespace bisectour::detail {
namespace {

class PoolSeparator final : public Separator {
public:
    PoolSeparator() : Separator("pooled_cuts", SeparationLevel::quick) {}

    [[nodiscard]] bool runs_in(LevelRange levels) const override {
        return levels.has(SeparationLevel::quick) || levels.has(SeparationLevel::thorough);
    }

    void separate(const SeparationInput& input, Task task, CutCollector& found) const override {
        const bool tightens = task.levels.has(SeparationLevel::thorough) && !input.is_light;
        std::vector<ViolatedCut> close = input.pool.scan(
            input.support, tightens ? -input.parameters.nearly_violated : least_violation);
        for (const ViolatedCut& cut : close) {
            if (cut.violation > least_violation) found.add(cut);
        }
        if (!tightens) return;
        std::erase_if(close, [](const ViolatedCut& cut) { return !cut.cut->may_be_tightened(); });
        std::ranges::stable_sort(close, std::greater(), &ViolatedCut::violation);
        close.resize(std::min<std::size_t>(close.size(), input.parameters.pooled_cuts_tightened));
        std::vector<CutPtr> cuts(close.size());
        std::ranges::transform(close, cuts.begin(), &ViolatedCut::cut);
        tighten_cuts(input, cuts, found);
    }
};

}  // namespace

SeparatorPtr make_pool_separator() { return std::make_unique<PoolSeparator>(); }

}  // namespace bisectour::detail
