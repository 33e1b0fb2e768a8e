#include "oracles/branch_and_cut/separation/separator.hpp"

#include <algorithm>

namespace bisectour::detail {

SeparationInput::SeparationInput(const SeparationContext& context, SupportGraph solution,
                                 std::span<const Row> lp_rows, std::uint64_t round_seed)
    : SeparationContext(context),
      rows(lp_rows),
      seed(round_seed),
      support(std::move(solution)),
      sides(twins.sides(support)),
      paths(shorten_paths(sides)),
      cities(formulation.on_arcs() ? shorten_paths(twins.families(support)) : paths) {}

std::vector<CutPtr> SeparationInput::cuts_in_rows(CutFamily family) const {
    std::vector<CutPtr> cuts;
    for (const Row& row : rows) {
        if (row.cut->family() == family) cuts.push_back(row.cut);
    }
    return cuts;
}

int SeparationInput::shares_of_rows() const {
    constexpr int rows_per_task = 50;
    return std::min(threads, 1 + static_cast<int>(rows.size()) / rows_per_task);
}

}  // namespace bisectour::detail
