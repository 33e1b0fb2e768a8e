// The rounds of cuts at one node: which separators each runs, and when.
//
// While threads are idle, the separators whose cuts last are put off until the next solve, and run
// beside it. Those of their cuts that the new solution still violates join the next round.
#pragma once

#include "oracles/branch_and_cut/separation/separation.hpp"
#include "oracles/branch_and_cut/separation/tailing_off.hpp"

#include <optional>

namespace bisectour::detail {

class SeparationRounds {
public:
    SeparationRounds(const Separation& separation, TailingOff& tailing_off, bool root,
                     TaskArena& arena)
        : separation_(separation), tailing_off_(tailing_off), root_(root), arena_(arena) {}

    /// A round that finds little may raise the level of tailing off. The result is empty only if
    /// every separator of that level has looked at `input`. During the next solve,
    /// `threads_taken` of its threads will have other work.
    [[nodiscard]] std::vector<ViolatedCut> separate(const SeparationInput& input,
                                                    int threads_taken);
    /// Calls `solve`, while idle threads run what the last round has put off.
    void run_beside(const std::function<void()>& solve);

private:
    struct PutOff {
        std::vector<Row> rows;
        SeparationInput input;
        LevelRange levels;
    };

    [[nodiscard]] std::vector<ViolatedCut> still_violated(const SeparationInput& input);
    [[nodiscard]] std::vector<ViolatedCut> run_or_put_off(const SeparationInput& input,
                                                          LevelRange levels,
                                                          const std::vector<ViolatedCut>& earlier);

    const Separation& separation_;
    TailingOff& tailing_off_;
    bool root_;
    TaskArena& arena_;
    std::optional<PutOff> put_off_;
    std::vector<ViolatedCut> late_;  // These were found at an earlier solution.
};

}  // namespace bisectour::detail
