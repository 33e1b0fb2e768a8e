// One search of one reduced problem: first bracket, then bisection. Its state can be read from any
// thread meanwhile, which is all that progress reports and checkpoints need.
#pragma once

#include "bisection/bisection.hpp"
#include "lp/parcel.hpp"
#include "solver/limits.hpp"
#include "solver/tuning.hpp"

#include <atomic>
#include <memory>
#include <optional>

namespace bisectour::detail {

class Run {
public:
    /// Looks for tours shorter than `ceiling`. All arguments outlive the run.
    Run(const Problem& problem, Cost ceiling, BisectionPlan plan, const Options& options,
        const Tuning& tuning, Limits& limits);

    /// Before execute().
    void restore(Parcel parcel);
    /// Returns when the bracket is narrow enough or a limit is reached.
    void execute();

    [[nodiscard]] Parcel save() const;
    [[nodiscard]] Bracket& bracket() { return bracket_; }
    [[nodiscard]] const Bracket& bracket() const { return bracket_; }
    [[nodiscard]] SearchState& state() { return state_; }
    [[nodiscard]] const SearchState& state() const { return state_; }
    [[nodiscard]] int threads() const { return crew_.threads(); }
    /// Null until the first bracket is found, and if that was narrow enough.
    [[nodiscard]] const Bisection* bisection() const {
        return started_ ? bisection_.get() : nullptr;
    }

    // After execute():
    [[nodiscard]] bool finished() const { return narrow_enough(bracket_, plan_); }
    [[nodiscard]] const Bracket::State& first_bracket() const { return first_bracket_; }
    [[nodiscard]] OracleKind oracle_kind() const { return oracle_kind_; }
    [[nodiscard]] std::vector<ThreadRecord> thread_records() const;

private:
    void search();

    const Problem& problem_;
    BisectionPlan plan_;
    const Options& options_;
    const Tuning& tuning_;
    Limits& limits_;

    Stopwatch age_;
    Crew crew_;
    Bracket bracket_;
    SearchState state_;
    LpStart start_;
    Bracket::State first_bracket_;
    OracleKind oracle_kind_;
    std::unique_ptr<Bisection> bisection_;
    std::atomic<bool> started_ = false;
};

}  // namespace bisectour::detail
