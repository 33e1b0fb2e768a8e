// One search of one reduced problem: first bracket, then bisection. Its state can be read from any
// thread meanwhile, which is all that progress reports and checkpoints need.
#pragma once

#include "bisection/bisection.hpp"
#include "solver/internal_options.hpp"
#include "solver/limits.hpp"

#include <atomic>
#include <memory>
#include <optional>

namespace bisectour::detail {

/// Makes the oracle once the first bracket is known. The arguments outlive the oracle.
using OracleFactory =
    std::function<std::unique_ptr<Oracle>(const OracleContext&, const InitialSolutions&, Bracket&)>;

class Run {
public:
    /// Looks for tours shorter than `ceiling`. All arguments outlive the run.
    Run(const Problem& problem, Cost ceiling, BisectionPlan plan, const Options& options,
        const InternalOptions& internals, Limits& limits);

    /// Returns when the bracket is narrow enough or a limit is reached.
    void execute(const OracleFactory& make_oracle);

    [[nodiscard]] Bracket& bracket() { return bracket_; }
    [[nodiscard]] const Bracket& bracket() const { return bracket_; }
    [[nodiscard]] const Statistics& statistics() const { return statistics_; }
    [[nodiscard]] int threads() const { return arena_.threads(); }
    /// Null until the first bracket is found, and if that was narrow enough.
    [[nodiscard]] const Bisection* bisection() const {
        return started_ ? bisection_.get() : nullptr;
    }

    // These are for after execute().
    [[nodiscard]] bool finished() const { return narrow_enough(bracket_, plan_); }
    [[nodiscard]] const Bracket::State& first_bracket() const { return first_bracket_; }
    [[nodiscard]] const InitialSolutions& start() const { return start_; }
    [[nodiscard]] OracleKind oracle_kind() const { return oracle_kind_; }
    [[nodiscard]] std::vector<ThreadRecord> thread_records() const;

private:
    void search(const OracleFactory& make_oracle);

    const Problem& problem_;
    BisectionPlan plan_;
    const Options& options_;
    const Parameters& parameters_;
    Limits& limits_;

    Stopwatch age_;
    TaskArena arena_;
    Bracket bracket_;
    Statistics statistics_;
    InitialSolutions start_;
    Bracket::State first_bracket_;
    OracleKind oracle_kind_;
    std::unique_ptr<Bisection> bisection_;
    std::atomic<bool> started_ = false;
};

}  // namespace bisectour::detail
