// The only file that knows Clp. It calls dual() and strongBranching() alone: initialSolve() would
// install a signal handler.

#include "simplex/simplex.hpp"

#include <ClpDualRowSteepest.hpp>
#include <ClpEventHandler.hpp>
#include <ClpFactorization.hpp>
#include <ClpSimplex.hpp>
#include <CoinError.hpp>
#include <CoinIndexedVector.hpp>

#include <algorithm>
#include <cstdio>
#include <numeric>

namespace bisectour::detail {
namespace {

class StopHandler final : public ClpEventHandler {
public:
    explicit StopHandler(std::stop_token stop) : stop_(std::move(stop)) {}

    int event(Event which) override {
        constexpr int carry_on = -1;
        return which == endOfIteration && stop_.stop_requested() ? 0 : carry_on;
    }
    [[nodiscard]] ClpEventHandler* clone() const override { return new StopHandler(*this); }

private:
    std::stop_token stop_;
};

class ClpBranchingModel final : public ClpSimplex {
public:
    /// Clp factorizes afresh to confirm each answer. Every bound is proved anyway, so with
    /// `unconfirmed` it does not. Its option 4096 would skip more, but loses the rays.
    void set_checks(bool unconfirmed) {
        constexpr unsigned skip_matrix_checks = 128;
        constexpr unsigned skip_last_factorization = 2048;
        setSpecialOptions(skip_matrix_checks | (unconfirmed ? skip_last_factorization : 0));
        dontFactorizePivots_ = factorizationFrequency();
    }

    /// With cuts, a row of the basis inverse is too full for Clp's methods for very sparse vectors.
    /// They take half as long again, unless the program is huge.
    void choose_sparsity() {
        constexpr int huge_rows = 5000;
        constexpr int no_row_copy_of_factors = 1024;
        const bool dense = numberRows() < huge_rows;
        setMoreSpecialOptions(dense ? no_row_copy_of_factors : 0);
        if (dense) setSparseFactorization(false);
    }

    /// Clp reports a trial that runs out of iterations as the best objective of any trial so far,
    /// which would hide every candidate behind an earlier, stronger one.
    void begin_trial() {
        bestObjectiveValue_ = -COIN_DBL_MAX;
        choose_sparsity();  // which each trial undoes
    }
};

/// Dual steepest edge (Forrest and Goldfarb, 1992) that starts from the weights of the last solve.
/// Clp alone either guesses them, which costs half as many iterations again, or computes them all,
/// which takes longer than a warm solve. It also lets one strong-branching trial inherit the
/// weights of another.
class WarmSteepestEdge final : public ClpDualRowSteepest {
public:
    /// `norms` has an entry for each column and then each row.
    explicit WarmSteepestEdge(std::vector<float>& norms) : ClpDualRowSteepest(0), norms_(&norms) {}

    [[nodiscard]] ClpDualRowPivot* clone(bool) const override {
        return new WarmSteepestEdge(*norms_);
    }

    void saveWeights(ClpSimplex* model, int phase) override {
        constexpr int after_factorization = 2;
        ClpDualRowSteepest::saveWeights(model, phase);
        if (phase < after_factorization || model->numberIterations() > 0 || weights_ == nullptr)
            return;
        static_cast<ClpBranchingModel*>(model)->begin_trial();
        for (int row = 0; row < model->numberRows(); ++row) {
            float& norm = (*norms_)[model->pivotVariable()[row]];
            // Updates drift; a weight this small is unknown or has been lost to cancellation.
            constexpr float least_credible = 0.01F;
            if (!(norm > least_credible)) norm = compute_norm(row);
            weights_[row] = norm;
        }
    }

    /// While Clp still has its work areas.
    void remember() {
        std::ranges::fill(*norms_, 0);
        if (weights_ == nullptr || model_->pivotVariable() == nullptr) return;
        // The last factorization may have reordered the basis since the weights were set aside.
        constexpr int set_aside = 1;
        const int* basis =
            state_ == set_aside ? alternateWeights_->getIndices() : model_->pivotVariable();
        for (int row = 0; row < model_->numberRows(); ++row) {
            (*norms_)[basis[row]] = static_cast<float>(weights_[row]);
        }
    }

private:
    /// The squared length of a row of the basis inverse.
    float compute_norm(int row) {
        for (CoinIndexedVector* vector : {&unit_, &spare_}) {
            vector->reserve(model_->numberRows() + model_->factorization()->maximumPivots());
        }
        const double one = 1;
        unit_.createPacked(1, &row, &one);
        model_->factorization()->updateColumnTranspose(&spare_, &unit_);
        double sum = 0;
        for (const double entry : std::span(unit_.denseVector(), unit_.getNumElements()))
            sum += entry * entry;
        unit_.clear();
        return static_cast<float>(sum);
    }

    std::vector<float>* norms_;
    CoinIndexedVector unit_;
    CoinIndexedVector spare_;
};

ClpSimplex::Status to_clp(BasisStatus status) {
    if (status == BasisStatus::basic) return ClpSimplex::basic;
    return status == BasisStatus::at_upper ? ClpSimplex::atUpperBound : ClpSimplex::atLowerBound;
}

BasisStatus from_clp(ClpSimplex::Status status) {
    if (status == ClpSimplex::basic) return BasisStatus::basic;
    return status == ClpSimplex::atUpperBound ? BasisStatus::at_upper : BasisStatus::at_lower;
}

/// Clp branches on columns alone. This makes a new one equal to a free row, and returns it.
int add_activity_column(LinearProgram& program, int row) {
    constexpr double far = 1e7;
    program.columns.push_back({-far, far, BasisStatus::basic, 0});
    program.rows[row] = {0, 0, BasisStatus::at_upper, 0};
    program.cost.push_back(0);
    program.matrix.add(row, -1);
    program.matrix.end_column();
    return program.matrix.columns() - 1;
}

class ClpSolver final : public Simplex {
public:
    explicit ClpSolver(std::stop_token stop) {
        const StopHandler handler(std::move(stop));
        model_.passInEventHandler(&handler);
        // Level 0 still lets errors through. A negative one would turn on Clp's debugging bits.
        model_.setLogLevel(0);
        model_.messageHandler()->setFilePointer(stderr);
        model_.scaling(0);  // every coefficient is small already
        WarmSteepestEdge pivoting(norms_);
        model_.setDualRowPivotAlgorithm(pivoting);
        model_.factorization()->setPersistenceFlag(1);  // keep its arrays from solve to solve
    }

    LpSolution solve(const LinearProgram& program, double cutoff) override {
        LpSolution solution;
        try {
            model_.set_checks(true);
            load(program, cutoff);
            // Far more than any warm solve needs; a solve that cycles is given up and branched on.
            model_.setMaximumIterations(1000 + 20 * (model_.numberRows() + model_.numberColumns()));
            model_.dual(0, keep_work_areas);
            static_cast<WarmSteepestEdge*>(model_.dualRowPivot())->remember();
            pivots_ += model_.numberIterations();
            model_.finish();
            read(solution);
        } catch (const CoinError&) {
            solution.outcome = LpSolution::Outcome::failed;
        }
        return solution;
    }

    std::vector<BranchGains> try_branches(const LinearProgram& given,
                                          std::span<const BranchTrial> trials,
                                          const TrialLimits& limits) override {
        const std::size_t count = trials.size();
        std::vector<BranchGains> gains;
        LinearProgram program = given;
        std::vector<int> columns;
        // Clp takes the new bounds in these, and returns the gains in them.
        std::vector<double> up;
        std::vector<double> down;
        for (const auto [variable, floor] : trials) {
            const int row = variable - given.matrix.columns();
            columns.push_back(row < 0 ? variable : add_activity_column(program, row));
            up.push_back(floor + 1);
            down.push_back(floor);
        }
        std::vector<double> unread(program.cost.size());
        std::vector<double*> solutions(2 * count, unread.data());
        constexpr int untried = -1;
        std::vector<int> statuses(2 * count, untried);
        std::vector<int> spent(2 * count);
        try {
            model_.set_checks(false);
            load(program, limits.cutoff);
            model_.setMaximumIterations(limits.pivots);
            model_.setObjectiveValue(limits.objective);
            model_.strongBranching(static_cast<int>(count), columns.data(), up.data(), down.data(),
                                   solutions.data(), statuses.data(), spent.data(), false, false);
        } catch (const CoinError&) {
            return gains;
        }
        for (std::size_t i = 0; i < count && statuses[2 * i] != untried; ++i)
            gains.push_back({down[i], up[i]});
        pivots_ += std::accumulate(spent.begin(), spent.end(), 0);
        return gains;
    }

    [[nodiscard]] std::uint64_t pivots() const override { return pivots_; }

private:
    static constexpr int keep_work_areas = 1;

    void load_numbers(const LinearProgram& program) {
        std::vector<int> starts{0};
        std::vector<int> rows;
        std::vector<double> values;
        rows.reserve(program.matrix.size());
        values.reserve(program.matrix.size());
        for (int column = 0; column < program.matrix.columns(); ++column) {
            for (const auto [row, value] : program.matrix[column]) {
                rows.push_back(row);
                values.push_back(value);
            }
            starts.push_back(static_cast<int>(rows.size()));
        }
        const auto bounds = [](const std::vector<LpVariable>& variables, double LpVariable::*side) {
            std::vector<double> all(variables.size());
            std::ranges::transform(variables, all.begin(), side);
            return all;
        };
        model_.loadProblem(program.matrix.columns(), static_cast<int>(program.rows.size()),
                           starts.data(), rows.data(), values.data(),
                           bounds(program.columns, &LpVariable::lower).data(),
                           bounds(program.columns, &LpVariable::upper).data(), program.cost.data(),
                           bounds(program.rows, &LpVariable::lower).data(),
                           bounds(program.rows, &LpVariable::upper).data());
    }

    void load(const LinearProgram& program, double cutoff) {
        load_numbers(program);
        norms_.clear();
        for (int column = 0; column < std::ssize(program.columns); ++column) {
            const auto [lower, upper, status, norm] = program.columns[column];
            model_.setColumnStatus(column, to_clp(status));
            model_.primalColumnSolution()[column] = status == BasisStatus::at_upper ? upper : lower;
            norms_.push_back(norm);
        }
        for (int row = 0; row < std::ssize(program.rows); ++row) {
            const auto [lower, upper, status, norm] = program.rows[row];
            const bool low = status == BasisStatus::at_lower && lower > -unbounded;
            model_.setRowStatus(
                row, to_clp(low || status == BasisStatus::basic ? status : BasisStatus::at_upper));
            model_.primalRowSolution()[row] = low ? lower : upper;
            norms_.push_back(norm);
        }

        model_.choose_sparsity();
        model_.setDualObjectiveLimit(cutoff >= unbounded ? COIN_DBL_MAX : cutoff);
        constexpr int perturb_when_stalling = 100;
        model_.setPerturbation(perturb_when_stalling);
    }

    void read(LpSolution& solution) {
        using Outcome = LpSolution::Outcome;

        if (!model_.isProvenOptimal() && !model_.isProvenPrimalInfeasible()) return;
        const int columns = model_.numberColumns();
        const int rows = model_.numberRows();
        solution.objective = model_.objectiveValue();
        const auto copy = [](const double* first, int count) {
            return std::vector<double>(first, first + count);
        };
        solution.values = copy(model_.primalColumnSolution(), columns);
        solution.duals = copy(model_.dualRowSolution(), rows);
        solution.norms = norms_;
        solution.column_status.resize(columns);
        for (int column = 0; column < columns; ++column) {
            solution.column_status[column] = from_clp(model_.getColumnStatus(column));
        }
        solution.row_status.resize(rows);
        for (int row = 0; row < rows; ++row) {
            solution.row_status[row] = from_clp(model_.getRowStatus(row));
        }
        if (model_.isProvenOptimal()) {
            solution.outcome = Outcome::optimal;
            return;
        }
        constexpr int objective_limit_reached = 1;
        const bool cut_off = model_.secondaryStatus() == objective_limit_reached;
        solution.outcome = cut_off ? Outcome::past_cutoff : Outcome::infeasible;
        if (model_.rayExists()) solution.ray = copy(model_.ray(), rows);
    }

    std::uint64_t pivots_ = 0;
    std::vector<float> norms_;
    ClpBranchingModel model_;
};

}  // namespace

std::unique_ptr<Simplex> make_clp_simplex(std::stop_token stop) {
    return std::make_unique<ClpSolver>(std::move(stop));
}

}  // namespace bisectour::detail
