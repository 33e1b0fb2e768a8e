// solve() and decide() against answers that share no code with them.
#include "support/catch.hpp"
#include "support/one_tree.hpp"
#include "support/solving.hpp"
#include "util/random.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <cmath>
#include <limits>
#include <map>
#include <numeric>

namespace bisectour::test {
namespace {

using detail::InternalOptions;
using detail::LinearProgram;
using detail::LpSolution;
using detail::Random;

enum class Lie { duals, huge_duals, values, objective, infeasible, cutoff, nans, basis, failure };
constexpr int kinds_of_lie = 9;

void tell(Lie lie, Random& random, LpSolution& solution) {
    const auto scatter = [&](std::vector<double>& numbers, double size) {
        for (double& number : numbers) number += size * (2 * random.unit() - 1);
    };
    if (solution.outcome == LpSolution::Outcome::failed) return;
    switch (lie) {
        case Lie::duals:
            scatter(solution.duals, std::pow(10.0, random.below(8) - 4));
            scatter(solution.ray, 1);
            return;
        case Lie::huge_duals:
            return scatter(solution.duals, std::pow(10.0, 10 + random.below(290)));
        case Lie::values:
            for (double& value : solution.values) value = random.below(4) / (1.0 + random.below(3));
            return;
        case Lie::objective:
            solution.objective = random.below(2) == 0 ? 1e25 : -1e25;
            return;
        case Lie::infeasible:
            solution.outcome = LpSolution::Outcome::infeasible;
            solution.ray.assign(random.below(4) == 0 ? 0 : solution.duals.size(), 0);
            return scatter(solution.ray, random.below(3));
        case Lie::cutoff:
            solution.outcome = LpSolution::Outcome::past_cutoff;
            return;
        case Lie::nans:
            for (auto* numbers : {&solution.duals, &solution.values}) {
                for (double& number : *numbers) {
                    if (random.below(6) == 0) number = random.below(2) == 0 ? NAN : INFINITY;
                }
            }
            if (random.below(2) == 0) solution.objective = NAN;
            return;
        case Lie::basis:
            random.shuffle(solution.column_status);
            return random.shuffle(solution.row_status);
        case Lie::failure:
            solution = {};
    }
}

int threads_number(int number) { return number % 11 == 0 ? 16 : 1 + number % 11 % 2; }

Cost proved_length(const Matrix& matrix, const Options& options, const InternalOptions& internals) {
    const Result result = solve_with(to_instance(matrix), options, internals);
    const std::optional<Cost> length = price(matrix, result.tour);
    REQUIRE(length);
    REQUIRE(flaw(matrix, length, result) == no_fault);
    return *length;
}

TEST_CASE("every oracle, schedule, partition and thread count finds the optimum") {
    constexpr std::array oracles{OracleKind::automatic, OracleKind::lp,     OracleKind::subsets,
                                 OracleKind::direct,    OracleKind::direct, OracleKind::direct};
    int without_tour = 0;
    for (int seed = 0; seed < repeats(1000); ++seed) {
        const Matrix matrix = random_matrix(1 + seed % 10, seed);
        const Instance instance = to_instance(matrix);
        const std::optional<Cost> best = optimum(matrix);
        without_tour += best ? 0 : 1;
        Random random(seed);
        for (int way = 0; way < std::ssize(oracles); ++way) {
            Options options = options_for(oracles[way], schedule_number(random.below(3)),
                                          threads_number(random.below(11)));
            options.partition =
                std::array{Partition::dual, Partition::mean, Partition::random}[way % 3];
            options.lower_bound = static_cast<LowerBound>(random.below(3));
            options.upper_bound = static_cast<UpperBound>(random.below(2));
            options.probes = 1 + random.below(6);
            options.seed = seed;
            const InternalOptions internals =
                random.below(2) == 0 ? bare_internals() : eager_internals();
            CAPTURE(seed, way, options.schedule, options.threads, internals.parameters.first_tour);
            REQUIRE(flaw(matrix, best, solve_with(instance, options, internals)) == no_fault);
        }
    }
    CHECK(without_tour > 0);
}

TEST_CASE("the lp oracle is right where it prices, branches and defers nodes") {
    int priced = 0;
    int branched = 0;
    int open = 0;
    for (int seed = 0; seed < repeats(700); ++seed) {
        const int n = 8 + seed % 6;
        const Matrix matrix = seed % 2 == 0 ? random_matrix(n, seed) : prism_matrix(n, seed);
        Random random(seed);
        InternalOptions internals = bare_internals();
        internals.parameters.strong_cuts = random.below(3) == 0;
        internals.parameters.primal_heuristic = random.below(5) == 0;
        internals.force_arcs = random.below(4) == 0;
        std::atomic<std::size_t> first_columns = 0;
        std::atomic<bool> grew = false;
        edit_solutions(internals, [&](const LinearProgram& program, LpSolution&) {
            std::size_t first = 0;
            if (first_columns.compare_exchange_strong(first, program.cost.size())) return;
            if (program.cost.size() > first) grew = true;
        });
        const Options options =
            options_for(OracleKind::lp, schedule_number(seed), threads_number(seed));
        const Result result = solve_with(to_instance(matrix), options, internals);
        CAPTURE(seed);
        REQUIRE(flaw(matrix, optimum(matrix), result) == no_fault);
        priced += grew ? 1 : 0;
        branched += result.nodes > 1 ? 1 : 0;
        const auto said_no_in_the_tree = [](const ProbeRecord& probe) {
            return probe.answer == Answer::no && probe.nodes > 0 && probe.lower < probe.upper;
        };
        // After a node is done, only open children can keep the bracket open past a no.
        open += result.nodes > 2 && std::ranges::any_of(result.probes, said_no_in_the_tree) ? 1 : 0;
    }
    CHECK(priced > repeats(200));
    CHECK(branched > repeats(100));
    CHECK(open > repeats(10));
}

TEST_CASE("the lp oracle is right with general cuts at every node, whatever the simplex says") {
    std::map<std::string, std::uint64_t> found;
    for (int seed = 0; seed < 20 + repeats(200); ++seed) {
        const bool lies = seed % 4 == 3;
        const int n = lies ? 8 : 12 + seed % 5;
        const Matrix matrix = seed % 3 == 0 ? random_matrix(n, seed) : prism_matrix(n, seed);
        Random random(seed);
        InternalOptions internals = general_internals();
        if (seed % 5 < 2) {  // The root then gets them only by a restart.
            internals.parameters.general_root_height = 1e9;
            internals.parameters.updates_before_general = random.below(30);
        }
        internals.force_arcs = random.below(4) == 0;
        internals.parameters.cuts_on_root_graph = seed % 7 < 5;
        const auto lie = static_cast<Lie>(seed % kinds_of_lie);
        edit_solutions(internals, [=](const LinearProgram&, LpSolution& solution) mutable {
            if (lies && random.below(3) == 0) tell(lie, random, solution);
        });
        const Options options =
            options_for(OracleKind::lp, schedule_number(seed), 1 + seed / 4 % 2);
        const Result result = solve_with(to_instance(matrix), options, internals);
        CAPTURE(seed);
        REQUIRE(flaw(matrix, optimum(matrix), result) == no_fault);
        for (const auto& part : result.statistics) found[part.name] += part.results;
    }
    CHECK(found["zero_half_cuts"] > 0);
    CHECK(found["local_cuts"] > 0);
}

// Without a ray or a bound past the cutoff, such a node is branched without its program, thousands
// of times.
TEST_CASE("Clp gives a ray for nearly every program that it calls infeasible") {
    int infeasible = 0;
    int rays = 0;
    InternalOptions internals = bare_internals();
    edit_solutions(internals, [&](const LinearProgram&, LpSolution& solution) {
        if (solution.outcome != LpSolution::Outcome::infeasible) return;
        ++infeasible;
        rays += solution.ray.empty() ? 0 : 1;
    });
    for (int seed = 0; seed < repeats(200); ++seed) {
        const Matrix matrix = random_matrix(10, seed);
        const Options options = options_for(OracleKind::lp, Schedule::bisect, 1);
        REQUIRE(flaw(matrix, optimum(matrix),
                     solve_with(to_instance(matrix), options, internals)) == no_fault);
    }
    CHECK(infeasible > repeats(20));
    CHECK(10 * rays > 9 * infeasible);
}

TEST_CASE("the lp oracle agrees with the tests' own 1-trees on 8 to 60 points") {
    for (int seed = 0; seed < repeats(27); ++seed) {
        const Matrix matrix = point_matrix(8 + 2 * (seed % 27), seed);
        const Cost best = one_tree_optimum(matrix);
        CAPTURE(seed);
        if (matrix.size() <= 14) REQUIRE(best == optimum(matrix));
        CHECK(proved_length(matrix, options_for(OracleKind::lp, schedule_number(seed), 2),
                            eager_internals()) == best);
    }
}

TEST_CASE("the subsets and the lp oracle agree at every size from 11 to 20 cities") {
    for (int n = 11; n <= 20; ++n) {
        for (const Matrix& matrix : {haul_matrix(n, n), point_matrix(n, n)}) {
            const auto length = [&](OracleKind oracle) {
                return proved_length(matrix, options_for(oracle, Schedule::bisect, 2),
                                     bare_internals());
            };
            CAPTURE(n);
            CHECK(length(OracleKind::subsets) == length(OracleKind::lp));
        }
    }
}

TEST_CASE("wrong answers and failures of the simplex method change no result") {
    for (int seed = 0; seed < repeats(450); ++seed) {
        const int n = 5 + seed % 4;
        const Matrix matrix = seed % 5 == 0 ? prism_matrix(n, seed) : random_matrix(n, seed);
        Random random(seed);
        const auto lie = static_cast<Lie>(seed % kinds_of_lie);
        const int one_in = std::array{1, 2, 5}[random.below(3)];
        InternalOptions internals = bare_internals();
        internals.parameters.strong_cuts = random.below(2) == 0;
        internals.parameters.primal_heuristic = random.below(4) == 0;
        edit_solutions(
            internals,
            [=](const LinearProgram&, LpSolution& solution) mutable {
                if (random.below(one_in) == 0) tell(lie, random, solution);
            },
            random.below(2) == 0);
        const Options options =
            options_for(OracleKind::lp, schedule_number(random.below(3)), 1 + random.below(2));
        CAPTURE(seed, lie, one_in);
        REQUIRE(flaw(matrix, optimum(matrix),
                     solve_with(to_instance(matrix), options, internals)) == no_fault);
    }
}

TEST_CASE("decide says yes at the optimum and no just below it") {
    for (int seed = 0; seed < repeats(1000); ++seed) {
        const Matrix matrix = random_matrix(1 + seed % 10, 5000 + seed);
        const Instance instance = to_instance(matrix);
        const std::optional<Cost> best = optimum(matrix);
        const Options options =
            options_for(static_cast<OracleKind>(seed % 4), Schedule::bisect, threads_number(seed));
        const InternalOptions internals = seed % 3 == 0 ? eager_internals() : bare_internals();
        CAPTURE(seed);
        const Amount below = best ? amount(*best - 1) : Amount(1e30);
        REQUIRE(decide_with(instance, below, options, internals).answer == Answer::no);
        if (!best) continue;
        const Decision yes = decide_with(instance, amount(*best), options, internals);
        REQUIRE(yes.answer == Answer::yes);
        REQUIRE(yes.length == amount(*best));
        REQUIRE(price(matrix, yes.tour) == best);
    }
}

TEST_CASE("bisection asks no more questions than the logarithm of its bracket") {
    std::size_t most = 0;
    for (int seed = 0; seed < repeats(600); ++seed) {
        const Matrix matrix = random_matrix(6 + seed % 5, 9000 + seed);
        Options options = options_for(seed % 2 == 0 ? OracleKind::direct : OracleKind::lp,
                                      Schedule::bisect, threads_number(seed));
        options.upper_bound = UpperBound::nearest;
        const Result result = solve_with(to_instance(matrix), options, eager_internals());
        if (!result.initial_upper) continue;
        const auto width = static_cast<std::uint64_t>(result.initial_upper->value() -
                                                      result.initial_lower->value());
        CAPTURE(seed, width);
        const std::size_t halvings = std::bit_width(width);  // ⌈log2(width + 1)⌉
        REQUIRE(result.probes.size() <= halvings);
        most = std::max(most, result.probes.size());
    }
    CHECK(most > 2);
}

TEST_CASE("epsilon and gap stop the search early, with a bracket that is true and narrow enough") {
    int early = 0;
    for (int seed = 0; seed < repeats(480); ++seed) {
        const Matrix matrix = random_matrix(7 + seed % 5, 12'000 + seed);
        const std::optional<Cost> best = optimum(matrix);
        if (!best) continue;
        Options options =
            options_for(static_cast<OracleKind>(seed % 4), schedule_number(seed), 1 + seed / 4 % 2);
        if (seed / 8 % 2 == 0) {
            options.epsilon = amount(1 + std::abs(*best) / 8);
        } else {
            options.gap = std::array{0.01, 0.2, 1.0}[seed / 16 % 3];
        }
        const Result result = solve_with(to_instance(matrix), options, bare_internals());
        CAPTURE(seed);
        REQUIRE(untruth(matrix, best, result) == no_fault);
        const double length = result.length.value().value();
        const double open = length - result.lower_bound.value().value();
        REQUIRE(open <= options.epsilon.value() + options.gap * std::abs(length));
        REQUIRE(result.status == (open == 0 ? Status::optimal : Status::within_tolerance));
        early += open > 0 ? 1 : 0;
    }
    CHECK(early > 0);
}

TEST_CASE("relabelling, transposing and adding to a row move the optimum as they must") {
    for (int seed = 0; seed < repeats(5); ++seed) {
        const int n = 40 + 10 * (seed % 5);
        const Matrix matrix =
            n > 50 || seed % 2 == 0 ? haul_matrix(n, 10 + seed) : point_matrix(n, seed);
        Random random(seed);
        std::vector<int> label(n);
        std::iota(label.begin(), label.end(), 0);
        random.shuffle(label);
        const int row = random.below(n);
        const Cost added = random.between(-1'000'000'000, 1'000'000'000);
        Matrix relabelled = matrix;
        Matrix transposed = matrix;
        Matrix shifted = matrix;
        for (int i = 0; i < n; ++i) {
            for (int j = 0; j < n; ++j) {
                relabelled[label[i]][label[j]] = transposed[j][i] = matrix[i][j];
                if (i == row && j != row) shifted[i][j] += added;
            }
        }
        const Options options = options_for(OracleKind::lp, schedule_number(seed), 2);
        InternalOptions no_heuristics = bare_internals();
        no_heuristics.parameters.strong_cuts = true;
        CAPTURE(seed);
        const Cost best = proved_length(matrix, options, eager_internals());
        CHECK(proved_length(relabelled, options, n > 50 ? eager_internals() : no_heuristics) ==
              best);
        CHECK(proved_length(transposed, options, eager_internals()) == best);
        CHECK(proved_length(shifted, options, eager_internals()) == best + added);
    }
}

TEST_CASE("the edge and the arc formulation agree") {
    for (int seed = 0; seed < repeats(30); ++seed) {
        const Matrix matrix = point_matrix(20 + seed % 30, 100 + seed);
        const Options options = options_for(OracleKind::lp, schedule_number(seed), 1 + seed % 2);
        InternalOptions internals = bare_internals();
        internals.parameters.strong_cuts = seed % 4 != 0;
        const Cost on_edges = proved_length(matrix, options, internals);
        internals.force_arcs = true;
        CAPTURE(seed);
        CHECK(proved_length(matrix, options, internals) == on_edges);
    }
}

TEST_CASE("on one thread the same seed gives the same run") {
    const auto story = [](const Result& result) {
        std::string text = std::to_string(result.nodes);
        for (const ProbeRecord& probe : result.probes) {
            text += ' ' + probe.t.to_string() + ':' + std::to_string(probe.nodes);
        }
        return std::pair(text, result.tour);
    };
    for (int seed = 0; seed < repeats(12); ++seed) {
        const auto oracle = static_cast<OracleKind>(seed % 4);
        const Instance instance =
            to_instance(haul_matrix(oracle == OracleKind::lp ? 50 : 13, seed));
        Options options = options_for(oracle, schedule_number(seed), 1);
        options.partition = Partition::random;
        options.seed = seed;
        CAPTURE(seed);
        CHECK(story(solve(instance, options)) == story(solve(instance, options)));
    }
}

}  // namespace
}  // namespace bisectour::test
