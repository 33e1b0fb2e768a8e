#include "simplex/dual_simplex.hpp"
#include "support/catch.hpp"
#include "support/solving.hpp"
#include "util/random.hpp"

#include <cmath>
#include <map>

namespace bisectour::test {
namespace {

using namespace detail;
using Outcome = LpSolution::Outcome;

enum class ProgramKind { plain, degenerate, tight, badly_scaled };

/// Rows of every sense around a point within the bounds, which a `tight` program's may cut off. The
/// basis is of any size, and often singular.
LinearProgram seeded_program(std::uint64_t seed) {
    Random random(seed);
    const auto kind = static_cast<ProgramKind>(seed % 4);
    const int rows = 1 + random.below(seed % 50 < 4 ? 150 : 20);
    const auto magnitude = [&](int doublings) {
        return kind == ProgramKind::badly_scaled
                   ? std::ldexp(1, random.below(2 * doublings) - doublings)
                   : 1;
    };
    const auto any_status = [&] { return static_cast<BasisStatus>(random.below(3)); };
    std::vector<double> row_scales(rows);
    for (double& scale : row_scales) scale = magnitude(6);
    std::vector<double> activities(rows);
    LinearProgram program;
    for (int left = 1 + random.below(4 * rows); left > 0; --left) {
        const double scale = magnitude(5);
        const double lower = random.below(4) == 0 ? random.below(5) - 2 : 0;
        const double upper = lower + (random.below(8) == 0 ? 0 : 1 + random.below(2));
        const double value = lower + (upper - lower) * random.below(3) / 2;
        program.columns.push_back({lower / scale, upper / scale, any_status(), 0});
        program.cost.push_back(kind == ProgramKind::degenerate
                                   ? random.below(2)
                                   : (random.below(2000) - 500) * magnitude(8));
        for (int row = random.below(rows); row < rows; row += 1 + random.below(1 + rows / 2)) {
            const double entry =
                kind == ProgramKind::degenerate ? 1 : (random.below(6) - 2.5) * row_scales[row];
            program.matrix.add(row, static_cast<float>(entry * scale));
            activities[row] += entry * value;
        }
        program.matrix.end_column();
    }
    for (int row = 0; row < rows; ++row) {
        const double middle =
            activities[row] + (kind == ProgramKind::tight && random.below(4) == 0 ? 3 : 0);
        const auto bound = [&](double sign) {
            return random.below(3) == 0 ? sign * unbounded
                                        : middle + sign * random.below(2) * row_scales[row];
        };
        program.rows.push_back({bound(-1), bound(1), any_status(), 0});
    }
    return program;
}

/// The Lagrangian bound of `weights`, with the costs counted `cost_weight` times.
double lagrangian(const LinearProgram& program, std::vector<double> weights, double cost_weight) {
    double bound = 0;
    for (std::size_t row = 0; row < weights.size(); ++row) {
        const double side = weights[row] > 0 ? program.rows[row].lower : program.rows[row].upper;
        if (std::abs(side) >= unbounded) weights[row] = 0;
        bound += weights[row] * side;
    }
    for (int column = 0; column < program.matrix.columns(); ++column) {
        double reduced = cost_weight * program.cost[column];
        for (const auto [row, value] : program.matrix[column]) reduced -= value * weights[row];
        bound +=
            reduced * (reduced > 0 ? program.columns[column].lower : program.columns[column].upper);
    }
    return bound;
}

double worst_violation(const LinearProgram& program, const std::vector<double>& values) {
    double worst = 0;
    const auto check = [&](const LpVariable& variable, double value) {
        worst = std::max({worst, variable.lower - value, value - variable.upper});
    };
    std::vector<double> activities(program.rows.size());
    for (int column = 0; column < program.matrix.columns(); ++column) {
        check(program.columns[column], values[column]);
        for (const auto [row, value] : program.matrix[column])
            activities[row] += value * values[column];
    }
    for (std::size_t row = 0; row < activities.size(); ++row)
        check(program.rows[row], activities[row]);
    return worst;
}

/// Clp mends no basis of another size, so it starts from the slacks.
LpSolution by_clp(LinearProgram program) {
    for (LpVariable& column : program.columns)
        column = {column.lower, column.upper, BasisStatus::at_lower, 0};
    for (LpVariable& row : program.rows) row = {row.lower, row.upper, BasisStatus::basic, 0};
    return make_clp_simplex({})->solve(program, unbounded);
}

/// The solution must prove itself, and agree with Clp's.
void check_solution(const LinearProgram& program, const LpSolution& solution) {
    REQUIRE(solution.outcome != Outcome::failed);
    const LpSolution reference = by_clp(program);
    const auto near = [](double value) { return Approx(value).epsilon(1e-6).margin(1e-3); };
    if (solution.outcome == Outcome::infeasible) {
        std::vector<double> opposite = solution.ray;
        for (double& weight : opposite) weight = -weight;
        REQUIRE(std::max(lagrangian(program, solution.ray, 0), lagrangian(program, opposite, 0)) >
                1e-8);
        REQUIRE(reference.outcome != Outcome::optimal);
    } else if (solution.outcome == Outcome::optimal) {
        REQUIRE(worst_violation(program, solution.values) < 1e-6);
        REQUIRE(lagrangian(program, solution.duals, 1) == near(solution.objective));
        REQUIRE(reference.objective == near(solution.objective));
    } else {
        REQUIRE(lagrangian(program, solution.duals, 1) > solution.objective - 1e-3);
    }
}

LinearProgram with_basis(LinearProgram program, const LpSolution& solution) {
    for (std::size_t i = 0; i < program.columns.size(); ++i)
        program.columns[i].status = solution.column_status[i];
    for (std::size_t i = 0; i < program.rows.size(); ++i)
        program.rows[i].status = solution.row_status[i];
    return program;
}

TEST_CASE("on seeded programs each answer proves itself, and agrees with Clp's") {
    const auto simplex = make_dual_simplex({});
    std::map<Outcome, int> outcomes;
    const int count = repeats(4000);
    for (int seed = 0; seed < count; ++seed) {
        CAPTURE(seed);
        const LinearProgram program = seeded_program(seed);
        const LpSolution solution = simplex->solve(program, unbounded);
        check_solution(program, solution);
        ++outcomes[solution.outcome];
        if (solution.outcome != Outcome::optimal) continue;
        const double cutoff = solution.objective - 1;
        const LpSolution cut_off = simplex->solve(program, cutoff);
        REQUIRE(cut_off.outcome == Outcome::past_cutoff);
        REQUIRE(lagrangian(program, cut_off.duals, 1) > cutoff - 1e-3);
    }
    CHECK(outcomes[Outcome::optimal] > count / 2);
    CHECK(outcomes[Outcome::infeasible] > count / 20);
}

TEST_CASE("the programs of real searches are solved as Clp solves them") {
    std::vector<std::pair<LinearProgram, LpSolution>> recorded;
    const auto wanted = static_cast<std::size_t>(repeats(2000));
    for (std::uint64_t seed = 0; recorded.size() < wanted; ++seed) {
        InternalOptions internals = seed % 2 == 0 ? general_internals() : bare_internals();
        edit_solutions(internals, [&](const LinearProgram& program, LpSolution& solution) {
            recorded.emplace_back(program, solution);
        });
        const std::array matrices{haul_matrix(40, seed), point_matrix(60, seed),
                                  random_matrix(14, seed)};
        std::ignore = solve_with(to_instance(matrices.at(seed % 3)),
                                 options_for(OracleKind::lp, Schedule::bisect, 1), internals);
    }
    recorded.resize(wanted);
    for (const auto& [program, solution] : recorded) check_solution(program, solution);
}

TEST_CASE("an optimal basis needs no pivot") {
    const auto simplex = make_dual_simplex({});
    for (int seed = 0; seed < 400; seed += 4) {
        const LinearProgram program = seeded_program(seed);
        const LpSolution solution = simplex->solve(program, unbounded);
        const std::uint64_t before = simplex->pivots();
        REQUIRE(simplex->solve(with_basis(program, solution), unbounded).objective ==
                Approx(solution.objective));
        REQUIRE(simplex->pivots() == before);
    }
}

TEST_CASE("every instruction set takes the same pivots to the same bits") {
    const auto portable = make_dual_simplex_with(portable_kernels, {});
    for (const SimplexKernels* kernels : available_kernels()) {
        for (int seed = 0; seed < repeats(300); ++seed) {
            CAPTURE(kernels->name, seed);
            const LinearProgram program = seeded_program(seed);
            const LpSolution expected = portable->solve(program, unbounded);
            const LpSolution found =
                make_dual_simplex_with(*kernels, {})->solve(program, unbounded);
            REQUIRE(found.values == expected.values);
            REQUIRE(found.duals == expected.duals);
            REQUIRE(found.norms == expected.norms);
        }
    }
}

/// The basic columns and free rows that have a whole number on both sides within their bounds.
std::vector<BranchTrial> trials_of(const LinearProgram& program, const LpSolution& solution) {
    std::vector<double> values = solution.values;
    values.resize(program.columns.size() + program.rows.size());
    for (int column = 0; column < program.matrix.columns(); ++column) {
        for (const auto [row, value] : program.matrix[column])
            values[program.columns.size() + row] += value * values[column];
    }
    std::vector<BranchTrial> trials;
    for (int variable = 0; variable < std::ssize(values); ++variable) {
        const int row = variable - program.matrix.columns();
        const bool is_free = row < 0 || (program.rows[row].lower <= -unbounded &&
                                         program.rows[row].upper >= unbounded);
        const double floor = std::floor(values[variable]);
        if (is_free && std::abs(values[variable] - floor - 0.5) < 0.49)
            trials.push_back({variable, floor});
    }
    return trials;
}

/// What one side of a trial gains when it is solved in full, up to `most`.
double full_gain(LinearProgram program, BranchTrial trial, bool up, double objective, double most) {
    const int row = trial.variable - program.matrix.columns();
    LpVariable& variable = row < 0 ? program.columns[trial.variable] : program.rows[row];
    (up ? variable.lower : variable.upper) = trial.floor + (up ? 1 : 0);
    const LpSolution solution = by_clp(program);
    return solution.outcome == Outcome::optimal ? std::min(solution.objective - objective, most)
                                                : most;
}

TEST_CASE("strong branching gains what a full solve does, whatever was tried before") {
    constexpr double most = 1e6;
    const auto simplex = make_dual_simplex({});
    std::array<int, 2> tried{};  // columns and rows
    for (int seed = 0; seed < 4 * repeats(100); seed += 4) {
        CAPTURE(seed);
        LinearProgram program = seeded_program(seed);
        if (program.rows.size() > 20) continue;
        const LpSolution solution = by_clp(program);
        program = with_basis(program, solution);
        const double objective = solution.objective;
        const std::vector<BranchTrial> trials = trials_of(program, solution);
        if (trials.empty()) continue;
        const auto full = simplex->try_branches(program, trials, {1000, objective, unbounded});
        const auto brief = simplex->try_branches(program, trials, {1, objective, unbounded});
        for (std::size_t i = 0; i < std::min(full.size(), brief.size()); ++i) {
            for (const bool up : {false, true}) {
                const double gain = std::min(up ? full[i].up : full[i].down, most);
                const double whole = full_gain(program, trials[i], up, objective, most);
                REQUIRE(gain == Approx(whole).margin(1e-3));
            }
            const BranchGains alone =
                simplex->try_branches(program, {&trials[i], 1}, {1, objective, unbounded}).at(0);
            REQUIRE(brief[i].down == Approx(alone.down).margin(1e-6));
            REQUIRE(brief[i].up == Approx(alone.up).margin(1e-6));
            ++tried.at(trials[i].variable < program.matrix.columns() ? 0 : 1);
        }
    }
    CHECK(std::ranges::min(tried) > 0);
}

TEST_CASE("Clp takes over a program that the first simplex fails on") {
    const std::stop_source failing;
    failing.request_stop();
    LinearProgram program = seeded_program(0);
    program = with_basis(program, by_clp(program));
    const auto simplex = falling_back_on_clp(make_dual_simplex(failing.get_token()), {});
    const LpSolution solution = simplex->solve(program, unbounded);
    REQUIRE(solution.outcome == Outcome::optimal);
    check_solution(program, solution);
}

TEST_CASE("a solve fails once it is told to stop") {
    const std::stop_source source;
    source.request_stop();
    CHECK(make_dual_simplex(source.get_token())->solve(seeded_program(0), unbounded).outcome ==
          Outcome::failed);
}

}  // namespace
}  // namespace bisectour::test
