#include "simplex/dual_simplex.hpp"

#include "simplex/ratio_test.hpp"
#include "simplex/simplex_basis.hpp"
#include "util/random.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace bisectour::detail {
namespace {

/// After more pivots than this, the values are computed afresh before they are believed.
constexpr int checked_after = 20;
/// The costs are perturbed after this many pivots without a gain.
constexpr int stalling_pivots = 50;

// These are the lanes of a PrimalStep.
constexpr int entering_lane = 0;
constexpr int flipped_lane = 2;

class DualSimplex final : public Simplex {
public:
    DualSimplex(const SimplexKernels& kernels, std::stop_token stop)
        : kernels_(kernels), stop_(std::move(stop)), basis_(kernels), ratio_test_(kernels) {}

    LpSolution solve(const LinearProgram& program, double cutoff) override {
        load(program);
        LpSolution result;
        result.outcome = optimise(cutoff);
        if (result.outcome == Outcome::failed) return result;
        basis_.read(result);
        if (result.outcome == Outcome::infeasible) {
            result.ray.assign(inverse_row_.begin(),
                              inverse_row_.begin() + std::ssize(program.rows));
        }
        return result;
    }

    std::vector<BranchGains> try_branches(const LinearProgram& program,
                                          std::span<const BranchTrial> trials,
                                          const TrialLimits& limits) override {
        load(program);
        saved_ = basis_.solution;
        basis_.nonbasics.save();
        const auto columns = static_cast<int>(program.columns.size());
        std::vector<BranchGains> gains;
        for (const auto [variable, floor] : trials) {
            // A slack is the negative of its row.
            gains.push_back(variable < columns
                                ? try_sides(basis_.positions() + variable, floor, limits)
                                : mirrored(try_sides(variable - columns, -floor - 1, limits)));
            const double least = std::min(gains.back().down, gains.back().up);
            if (saved_.objective + least > limits.cutoff || stop_.stop_requested()) break;
        }
        return gains;
    }

    [[nodiscard]] std::uint64_t pivots() const override { return pivots_; }

private:
    using Outcome = LpSolution::Outcome;
    enum class Step { pivoted, optimal, infeasible, unstable };

    static BranchGains mirrored(BranchGains gains) { return {gains.up, gains.down}; }

    void load(const LinearProgram& program) {
        basis_.load(program);
        inverse_row_.resize(basis_.positions());
    }

    Outcome optimise(double cutoff) {
        BasicSolution& solution = basis_.solution;
        // This is far more than any solve needs. One that cycles is given up.
        const int most_steps = 1000 + 20 * basis_.variables();
        int unchecked = 0;
        int stalled = 0;
        bool perturbed = false;
        for (int steps = 0; steps < most_steps && !stop_.stop_requested(); ++steps) {
            const double before = solution.objective;
            const Step step = before > cutoff ? Step::optimal : pivot();
            if (step == Step::pivoted) {
                ++unchecked;
                stalled = solution.objective > before + 1e-9 ? 0 : stalled + 1;
                if (stalled > stalling_pivots) {
                    perturb(steps);
                    perturbed = true;
                    stalled = 0;
                }
                if (!basis_.factors.worn_out()) continue;
            }
            if (step == Step::pivoted || step == Step::unstable) {
                if (basis_.factors.updates() == 0) break;  // New factors would be the same.
                basis_.refactorize();
                unchecked = 0;
                continue;
            }
            if (std::exchange(perturbed, false)) {
                basis_.load_costs();
                unchecked = checked_after + 1;
            }
            const bool flipped = basis_.compute_duals();
            if (step == Step::infeasible) return Outcome::infeasible;
            if (flipped || unchecked > checked_after) basis_.compute_primals();
            unchecked = 0;
            if (!std::isfinite(solution.objective)) break;
            if (solution.objective > cutoff) return Outcome::past_cutoff;
            if (kernels_.choose_leaving(solution.view()) < 0) return Outcome::optimal;
            basis_.list_nonbasics();
        }
        return Outcome::failed;
    }

    /// Breaks ties by making each nonbasic variable a little less attractive.
    void perturb(int seed) {
        constexpr double size = 100 * dual_tolerance;
        Random random(seed);
        const DualView duals = basis_.nonbasics.view();
        for (int slot = 0; slot < duals.size; ++slot) {
            if (duals.direction[slot] == 0) continue;
            const double change = duals.direction[slot] * size * (1 + random.unit());
            basis_.cost[basis_.nonbasics.variable(slot)] += change;
            duals.reduced_cost[slot] += change;
        }
    }

    BranchGains try_sides(int variable, double floor, const TrialLimits& limits) {
        const auto position =
            std::ranges::find(saved_.variable, variable) - saved_.variable.begin();
        if (position == basis_.positions()) return {};
        const double lower = saved_.lower[position];
        const double upper = saved_.upper[position];
        const auto try_within = [&](double least, double most) {
            if (least > most) return unbounded;
            basis_.lower[variable] = basis_.solution.lower[position] = least;
            basis_.upper[variable] = basis_.solution.upper[position] = most;
            Step step = Step::pivoted;
            for (int left = limits.pivots; left > 0 && step == Step::pivoted; --left) {
                if (basis_.solution.objective > limits.cutoff) break;
                step = pivot();
            }
            const double gain = basis_.solution.objective - saved_.objective;
            basis_.solution = saved_;
            basis_.nonbasics.restore();
            basis_.factors.undo_updates();
            return step == Step::infeasible ? unbounded : gain;
        };
        const BranchGains gains{try_within(lower, floor), try_within(floor + 1, upper)};
        basis_.lower[variable] = lower;
        basis_.upper[variable] = upper;
        return gains;
    }

    /// Returns the position of the leaving variable, and computes its row of the inverse.
    int choose_leaving() {
        BasicSolution& solution = basis_.solution;
        for (;;) {
            const int position = kernels_.choose_leaving(solution.view());
            if (position < 0) return position;
            basis_.factors.inverse_row(position, inverse_row_.data());
            const double weight =
                kernels_.spread(inverse_row_.data(), basis_.positions(), basis_.work.data());
            // A weight that had drifted far too low made this row look better than it is.
            constexpr double drift = 4;
            if (!(std::exchange(solution.weight[position], weight) * drift < weight))
                return position;
        }
    }

    Step pivot() {
        const int position = choose_leaving();
        if (position < 0) return Step::optimal;
        const BasicSolution& solution = basis_.solution;
        const double value = solution.value[position];
        const double excess = value - (value > solution.upper[position] ? solution.upper[position]
                                                                        : solution.lower[position]);
        basis_.nonbasics.price(inverse_row_.data());
        const RatioTest::Result choice = ratio_test_.run(basis_.nonbasics.view(), excess);
        const bool updated = basis_.factors.updates() > 0;
        if (choice.entering == nullptr) {
            // So little may be an error of rounding, which only new factors can tell.
            const bool slight = std::abs(excess) < 1e3 * primal_tolerance;
            return slight && updated ? Step::unstable : Step::infeasible;
        }

        solve_columns(choice);
        // The row and the column each give the pivot.
        const double pivot = solved(position, entering_lane);
        const double error =
            std::abs(pivot - basis_.nonbasics.view().pivot_row[choice.entering->slot]);
        if (!(error <= (updated ? 1e-7 : 1e-2) * choice.entering->rate)) return Step::unstable;

        const int entering = basis_.nonbasics.variable(choice.entering->slot);
        take_dual_step(position, choice, excess > 0);
        take_primal_step(position, entering, (excess - solved(position, flipped_lane)) / pivot);
        basis_.factors.update(pivot);
        ++pivots_;
        return Step::pivoted;
    }

    /// The row of the inverse is in its lane already.
    void solve_columns(const RatioTest::Result& choice) {
        NonbasicColumns& nonbasics = basis_.nonbasics;
        const DualView duals = nonbasics.view();
        basis_.add_column(nonbasics.variable(choice.entering->slot), 1, entering_lane);
        for (const auto& [step, rate, slot] : choice.flipped) {
            basis_.add_column(nonbasics.variable(slot), duals.direction[slot] * duals.range[slot],
                              flipped_lane);
        }
        basis_.factors.solve(basis_.work.data());
    }

    [[nodiscard]] double solved(int position, int lane) const {
        return basis_.work[position].lane[lane] * basis_.factors.scale()[position];
    }

    /// Makes the leaving variable nonbasic, at its upper bound if it is `above` that.
    void take_dual_step(int position, const RatioTest::Result& choice, bool above) {
        BasicSolution& solution = basis_.solution;
        NonbasicColumns& nonbasics = basis_.nonbasics;
        const auto status_at = [](bool upper) {
            return upper ? BasisStatus::at_upper : BasisStatus::at_lower;
        };
        const double length = above ? choice.entering->step : -choice.entering->step;
        kernels_.update_duals(nonbasics.view(), length);
        solution.objective += choice.gain;
        for (const auto& [step, rate, slot] : choice.flipped) {
            nonbasics.flip(slot);
            solution.status[nonbasics.variable(slot)] =
                status_at(nonbasics.view().direction[slot] < 0);
        }
        nonbasics.remove(choice.entering->slot);
        const int leaving = solution.variable[position];
        solution.status[leaving] = status_at(above);
        const double range = solution.upper[position] - solution.lower[position];
        if (range == 0) return;
        nonbasics.add({leaving, basis_.column(leaving), -length, above ? -1.0 : 1.0, range});
    }

    /// Moves `entering` by `length`, and makes it basic.
    void take_primal_step(int position, int entering, double length) {
        BasicSolution& solution = basis_.solution;
        const double pivot = solved(position, entering_lane);
        const double weight = solution.weight[position];
        kernels_.update_primals(solution.view(), {basis_.work.data(), basis_.factors.scale(),
                                                  length, 1 / pivot, weight});
        solution.variable[position] = entering;
        solution.value[position] = basis_.bound_value(entering) + length;
        solution.lower[position] = basis_.lower[entering];
        solution.upper[position] = basis_.upper[entering];
        solution.weight[position] = weight / (pivot * pivot);
        solution.status[entering] = BasisStatus::basic;
    }

    const SimplexKernels& kernels_;
    std::stop_token stop_;
    SimplexBasis basis_;
    RatioTest ratio_test_;
    std::vector<double> inverse_row_;
    BasicSolution saved_;
    std::uint64_t pivots_ = 0;
};

}  // namespace

std::vector<const SimplexKernels*> available_kernels() {
    std::vector<const SimplexKernels*> kernels{&portable_kernels};
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2")) kernels.push_back(&avx2_kernels);
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl")) {
        kernels.push_back(&avx512_kernels);
    }
#endif
    return kernels;
}

std::unique_ptr<Simplex> make_dual_simplex_with(const SimplexKernels& kernels,
                                                std::stop_token stop) {
    return std::make_unique<DualSimplex>(kernels, std::move(stop));
}

std::unique_ptr<Simplex> make_dual_simplex(std::stop_token stop) {
    return make_dual_simplex_with(*available_kernels().back(), std::move(stop));
}

}  // namespace bisectour::detail
