#include "oracles/branch_and_cut/separation/separation_round.hpp"

#include <utility>

namespace bisectour::detail {

std::vector<ViolatedCut> SeparationRounds::still_violated(const SeparationInput& input) {
    if (late_.empty()) return {};
    CutCollector collector(input.formulation, input.support);
    for (ViolatedCut& cut : std::exchange(late_, {})) collector.offer_again(std::move(cut));
    return std::move(collector).cuts();
}

std::vector<ViolatedCut> SeparationRounds::run_or_put_off(const SeparationInput& input,
                                                          LevelRange levels,
                                                          const std::vector<ViolatedCut>& earlier) {
    levels.separators = Separators::prompt;
    std::vector<ViolatedCut> found = separation_.run(input, levels, earlier, arena_);
    levels.separators = Separators::lasting;
    if (found.empty() || std::ssize(found) < input.parameters.few_cuts)
        return separation_.run(input, levels, found, arena_);
    // The solve changes the program's rows, so these separators get a copy.
    put_off_.emplace(PutOff{{input.rows.begin(), input.rows.end()}, input, levels});
    put_off_->input.rows = put_off_->rows;
    return found;
}

std::vector<ViolatedCut> SeparationRounds::separate(const SeparationInput& input,
                                                    int threads_taken) {
    using enum SeparationLevel;
    const Parameters& parameters = input.parameters;
    const int cities = input.formulation.cities();
    const bool on_arcs = input.formulation.on_arcs();
    const SeparationLevel level = tailing_off_.level();
    // On arcs, a thorough round adds too little to general cuts to be worth its time.
    LevelRange levels{subtours, level, level == general && on_arcs};
    std::vector<ViolatedCut> found = still_violated(input);
    if (root_ && level == quick) {
        found = separation_.run(input, {subtours, subtours}, found, arena_);
        if (static_cast<double>(found.size()) > parameters.subtours_per_city * cities) return found;
        if (!on_arcs && input.threads > 1 && input.pivots >= parameters.pivots_for_thorough)
            tailing_off_.escalate();
        levels = {quick, tailing_off_.level()};
    }
    if (!root_ && level == general) {
        found = separation_.run(input, {subtours, quick}, found, arena_);
        if (std::ssize(found) > parameters.cuts_before_general) return found;
        levels.first = thorough;
    }
    const bool overlaps = levels.last >= thorough && input.threads > 1 + threads_taken;
    found = overlaps ? run_or_put_off(input, levels, found)
                     : separation_.run(input, levels, found, arena_);
    if (tailing_off_.escalates(found.size(), cities)) {
        found = separation_.run(input, {thorough, thorough}, found, arena_);
    }
    if (tailing_off_.level() == subtours && !root_) {
        std::erase_if(found, [&](const ViolatedCut& cut) {
            return cut.violation < parameters.gross_violation;
        });
    }
    return found;
}

void SeparationRounds::run_beside(const std::function<void()>& solve) {
    if (!put_off_) return solve();
    late_ = separation_.run(put_off_->input, put_off_->levels, {}, arena_, solve);
    put_off_.reset();
}

}  // namespace bisectour::detail
