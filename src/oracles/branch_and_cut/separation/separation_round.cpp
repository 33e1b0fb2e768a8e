#include "oracles/branch_and_cut/separation/separation_round.hpp"

namespace bisectour::detail {

std::vector<ViolatedCut> separate_round(const Separation& separation, const SeparationInput& input,
                                        TailingOff& tailing_off, bool root, TaskArena& arena) {
    using enum SeparationLevel;
    const Parameters& parameters = input.parameters;
    const int cities = input.formulation.cities();
    const SeparationLevel level = tailing_off.level();
    // On arcs, a thorough round adds too little to general cuts to be worth its time.
    LevelRange levels{subtours, level, level == general && input.formulation.on_arcs()};
    std::vector<ViolatedCut> found;
    if (root && level == quick) {
        found = separation.run(input, {subtours, subtours}, {}, arena);
        if (static_cast<double>(found.size()) > parameters.subtours_per_city * cities) return found;
        levels.first = quick;
    }
    found = separation.run(input, levels, found, arena);
    if (tailing_off.escalates(found.size(), cities)) {
        found = separation.run(input, {thorough, thorough}, found, arena);
    }
    if (tailing_off.level() == subtours && !root) {
        std::erase_if(found, [&](const ViolatedCut& cut) {
            return cut.violation < parameters.gross_violation;
        });
    }
    return found;
}

}  // namespace bisectour::detail
