#include "io/files/stdio_diversion.hpp"
#include "simplex/simplex.hpp"
#include "support/catch.hpp"
#include "support/solving.hpp"
#include "util/random.hpp"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdio>
#include <iostream>

namespace bisectour::test {
namespace {

using detail::BasisStatus;

/// What `action` writes to standard output and to standard error in a child process.
std::pair<std::string, std::string> printed_by(const std::function<void()>& action) {
    const ScratchFolder folder;
    std::cout.flush();
    std::fflush(nullptr);
    const pid_t child = ::fork();
    if (child == 0) {
        ::dup2(::creat((folder.path() / "out").c_str(), 0600), STDOUT_FILENO);
        ::dup2(::creat((folder.path() / "error").c_str(), 0600), STDERR_FILENO);
        action();
        std::cout.flush();
        std::fflush(nullptr);
        ::_exit(0);
    }
    int status = -1;
    ::waitpid(child, &status, 0);
    REQUIRE(status == 0);
    return {bytes_of(folder.path() / "out"), bytes_of(folder.path() / "error")};
}

/// An assignment problem. Its rows are dependent, and the basis is singular and of any size.
detail::LinearProgram program_with_bad_basis(int size, std::uint64_t seed) {
    detail::LinearProgram program;
    for (int column = 0; column < size * size; ++column) {
        const std::uint64_t draw = detail::scramble(1000 * seed + column);
        program.cost.push_back(static_cast<double>(draw % 97));
        const bool basic = (draw >> 32U) % 8 < seed % 9;
        program.columns.push_back({0, 1, basic ? BasisStatus::basic : BasisStatus::at_lower, 0});
        program.matrix.add(column / size, 1);
        program.matrix.add(size + column % size, 1);
        program.matrix.end_column();
    }
    program.rows.assign(2 * size, {1, 1, BasisStatus::at_upper, 0});
    return program;
}

// Strong branching prints a line if its first factorization fails. It must repair the basis
// instead.
TEST_CASE("Clp prints nothing when it solves or branches from a singular basis") {
    const auto [out, error] = printed_by([] {
        const auto simplex = detail::make_clp_simplex({});
        const std::vector<detail::BranchTrial> trials{{0, 0}, {5, 0}, {7, 0}};
        for (int seed = 0; seed < 90; ++seed) {
            const detail::LinearProgram program = program_with_bad_basis(3 + seed % 10, seed);
            const detail::LpSolution solution = simplex->solve(program, detail::unbounded);
            if (solution.outcome != detail::LpSolution::Outcome::optimal) std::puts("not solved");
            if (simplex->try_branches(program, trials, {20, 0, detail::unbounded}).empty()) {
                std::puts("not branched");
            }
        }
    });
    CHECK(out.empty());
    CHECK(error.empty());
}

TEST_CASE("a trial's gain in Clp does not depend on those before it") {
    const auto simplex = detail::make_clp_simplex({});
    detail::LinearProgram program = program_with_bad_basis(30, 0);
    const detail::LpSolution solution = simplex->solve(program, detail::unbounded);
    std::vector<detail::BranchTrial> trials;
    for (int column = 0; column < std::ssize(program.columns); ++column) {
        program.columns[column].status = solution.column_status[column];
        if (solution.column_status[column] == BasisStatus::basic) trials.push_back({column, 0});
    }
    for (std::size_t row = 0; row < program.rows.size(); ++row)
        program.rows[row].status = solution.row_status[row];
    const detail::TrialLimits limits{1, solution.objective, detail::unbounded};
    const std::vector<detail::BranchGains> together =
        simplex->try_branches(program, trials, limits);
    REQUIRE(together.size() > 12);
    for (std::size_t i = 0; i < together.size(); ++i) {
        const detail::BranchGains alone =
            simplex->try_branches(program, {&trials[i], 1}, limits).at(0);
        CHECK(together[i].down == Approx(alone.down).margin(1e-6));
        CHECK(together[i].up == Approx(alone.up).margin(1e-6));
    }
}

#ifdef __GLIBC__
TEST_CASE("in a program, what a library prints goes to standard error") {
    const auto [out, error] = printed_by([] {
        detail::divert_stdio_to_standard_error();
        std::printf("%d ", 1);
        std::puts("two");
        std::fflush(stdout);
        std::cout << "three" << std::flush;
        if (::write(STDOUT_FILENO, "result", 6) != 6) std::puts("not written");
    });
    CHECK(out == "result");
    CHECK(error == "1 two\nthree");
}
#endif

}  // namespace
}  // namespace bisectour::test
