// What the search needs of a linear-programming solver. Nothing that it returns is trusted: its
// answers only steer the search, and bounds are proved from its duals in integers.
#pragma once

#include "simplex/linear_program.hpp"

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <stop_token>
#include <vector>

namespace bisectour::detail {

struct LpSolution {
    enum class Outcome { optimal, past_cutoff, infeasible, failed };
    Outcome outcome = Outcome::failed;
    double objective = 0;

    // Unless it failed:
    std::vector<double> values;
    std::vector<double> duals;
    std::vector<BasisStatus> column_status;
    std::vector<BasisStatus> row_status;
    std::vector<float> norms;  ///< of the columns, then the rows
    std::vector<double> ray;   ///< if infeasible, perhaps: row weights that show it, up to sign
};

/// A basic variable whose value lies between `floor` and `floor` + 1.
struct BranchTrial {
    int variable = 0;  ///< The columns are numbered first, and then the rows, which must be free.
    double floor = 0;
};

/// How much the objective rises, at least, when a variable is pushed down or up.
struct BranchGains {
    double down = 0;
    double up = 0;
};

struct TrialLimits {
    int pivots = 0;        ///< for each side
    double objective = 0;  ///< of the program as it is
    double cutoff = unbounded;
};

/// For one thread at a time.
class Simplex {
public:
    virtual ~Simplex() = default;
    /// May give up once the objective is known to pass `cutoff`. Fails soon after a stop.
    [[nodiscard]] virtual LpSolution solve(const LinearProgram& program, double cutoff) = 0;
    /// Strong branching: saves the program's optimal basis, and restores it for both sides of each
    /// trial. May end early at a trial whose sides both pass the cutoff.
    [[nodiscard]] virtual std::vector<BranchGains> try_branches(const LinearProgram& program,
                                                                std::span<const BranchTrial> trials,
                                                                const TrialLimits& limits) = 0;
    /// The pivots of all calls so far.
    [[nodiscard]] virtual std::uint64_t pivots() const = 0;
};

using SimplexFactory = std::function<std::unique_ptr<Simplex>(std::stop_token)>;

/// Returns the project's own dual simplex, with the widest vector instructions of this processor.
[[nodiscard]] std::unique_ptr<Simplex> make_dual_simplex(std::stop_token stop);
/// Returns the dual simplex of COIN-OR Clp.
[[nodiscard]] std::unique_ptr<Simplex> make_clp_simplex(std::stop_token stop);
/// Gives Clp each program that `first` fails on, since a node without a solution branches badly.
[[nodiscard]] std::unique_ptr<Simplex> falling_back_on_clp(std::unique_ptr<Simplex> first,
                                                           std::stop_token stop);

}  // namespace bisectour::detail
