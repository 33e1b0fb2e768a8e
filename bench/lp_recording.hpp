// The calls that a search makes to its simplex, kept so that any simplex can repeat them.
#pragma once

#include "simplex/simplex.hpp"
#include "util/bytes.hpp"

#include <bit>
#include <utility>

namespace bisectour::detail {

struct LpCall {
    LinearProgram program;
    std::vector<BranchTrial> trials;  ///< A plain solve has none.
    TrialLimits limits;
};

/// Adds each call to a list, and passes it on. It is for searches on one thread.
class RecordingSimplex final : public Simplex {
public:
    RecordingSimplex(std::unique_ptr<Simplex> simplex, std::vector<LpCall>& calls)
        : simplex_(std::move(simplex)), calls_(calls) {}

    LpSolution solve(const LinearProgram& program, double cutoff) override {
        calls_.push_back({program, {}, {0, 0, cutoff}});
        return simplex_->solve(program, cutoff);
    }

    std::vector<BranchGains> try_branches(const LinearProgram& program,
                                          std::span<const BranchTrial> trials,
                                          const TrialLimits& limits) override {
        calls_.push_back({program, {trials.begin(), trials.end()}, limits});
        return simplex_->try_branches(program, trials, limits);
    }

    [[nodiscard]] std::uint64_t pivots() const override { return simplex_->pivots(); }

private:
    std::unique_ptr<Simplex> simplex_;
    std::vector<LpCall>& calls_;
};

inline void put_call(ByteWriter& out, const LpCall& call) {
    const auto put_double = [&](double value) { out.put(std::bit_cast<std::uint64_t>(value)); };
    const auto put_variable = [&](const LpVariable& variable) {
        put_double(variable.lower);
        put_double(variable.upper);
        out.put(static_cast<std::uint8_t>(variable.status));
        out.put_float(variable.norm);
    };
    out.put_list(call.program.rows, put_variable);
    out.put_list(call.program.columns, put_variable);
    for (int column = 0; column < call.program.matrix.columns(); ++column) {
        put_double(call.program.cost[column]);
        out.put_list(call.program.matrix[column], [&](Nonzero nonzero) {
            out.put_varying(nonzero.index);
            out.put_float(nonzero.value);
        });
    }
    out.put_list(call.trials, [&](const BranchTrial& trial) {
        out.put(trial.variable);
        put_double(trial.floor);
    });
    out.put(call.limits.pivots);
    put_double(call.limits.objective);
    put_double(call.limits.cutoff);
}

[[nodiscard]] inline LpCall get_call(ByteReader& in) {
    const auto get_double = [&] { return std::bit_cast<double>(in.get<std::uint64_t>()); };
    const auto get_variable = [&] {
        return LpVariable{get_double(), get_double(),
                          static_cast<BasisStatus>(in.get<std::uint8_t>()), in.get_float()};
    };
    LpCall call;
    LinearProgram& program = call.program;
    program.rows = in.get_list(get_variable);
    program.columns = in.get_list(get_variable);
    while (program.cost.size() < program.columns.size()) {
        program.cost.push_back(get_double());
        for (auto left = in.get<std::uint32_t>(); left > 0; --left) {
            const std::uint32_t row = in.get_varying();
            ByteReader::require(row < program.rows.size(), "a coefficient has no row");
            program.matrix.add(static_cast<int>(row), in.get_float());
        }
        program.matrix.end_column();
    }
    call.trials = in.get_list([&] {
        const auto variable = in.get<std::uint32_t>();
        ByteReader::require(variable < program.columns.size() + program.rows.size(),
                            "a trial has no variable");
        return BranchTrial{static_cast<int>(variable), get_double()};
    });
    call.limits = {in.get<int>(), get_double(), get_double()};
    return call;
}

}  // namespace bisectour::detail
