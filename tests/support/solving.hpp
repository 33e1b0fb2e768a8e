// What the tests of solve() share: settings that reach the whole search, and an audit of a result.
#pragma once

#include "oracles/branch_and_cut/tree/search_state.hpp"
#include "solver/internal_options.hpp"
#include "support/problems.hpp"

#include <filesystem>
#include <string>
#include <string_view>

namespace bisectour::test {

/// `usual`, but fewer under a sanitizer, and times the environment's BISECTOUR_TEST_SCALE.
[[nodiscard]] int repeats(int usual);

/// Real concurrency from the first task on.
[[nodiscard]] detail::InternalOptions eager_internals();
/// Also no heuristics, no strong cuts and a tiny core, so that a small instance is priced,
/// branched and open.
[[nodiscard]] detail::InternalOptions bare_internals();

/// Also {0, ½}-cuts and local cuts at every node, which stops cutting early so that it branches.
[[nodiscard]] detail::InternalOptions general_internals();

using SolutionEdit = std::function<void(const detail::LinearProgram&, detail::LpSolution&)>;
/// Passes each of the simplex's answers through a thread's own copy of `edit`.
void edit_solutions(detail::InternalOptions& internals, const SolutionEdit& edit,
                    bool garble_trials = false);

using SearchLook = std::function<void(const detail::SharedSearch&)>;
/// Calls `look` before each task of the lp oracle.
[[nodiscard]] detail::OracleDecorator watch_search(const SearchLook& look);
using FrontierLook = std::function<void(const detail::Frontier&, const std::stop_token&)>;
/// The same, with the token that ends the solve.
[[nodiscard]] detail::OracleDecorator watch_frontier(const FrontierLook& look);

/// Takes dozens of nodes under bare_internals().
[[nodiscard]] inline Matrix branching_matrix(std::uint64_t seed) { return prism_matrix(18, seed); }
/// By the tests' own recursion if the matrix is small, and otherwise by their own 1-trees.
[[nodiscard]] Cost known_optimum(const Matrix& matrix);

[[nodiscard]] Options options_for(OracleKind oracle, Schedule schedule, int threads);
/// Each schedule in turn.
[[nodiscard]] Schedule schedule_number(int number);

[[nodiscard]] inline Amount amount(Cost cost) { return {cost, 0}; }

inline constexpr std::string_view no_fault;

/// The first thing that `result` says, whatever its status, that is false of a round trip whose
/// optimum is `best`. Otherwise no_fault.
[[nodiscard]] std::string untruth(const Matrix& matrix, std::optional<Cost> best,
                                  const Result& result);
/// The same, and the result must be a proof.
[[nodiscard]] std::string flaw(const Matrix& matrix, std::optional<Cost> best,
                               const Result& result);

/// A new empty folder, removed with all that it holds.
class ScratchFolder {
public:
    ScratchFolder();
    ~ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    /// Makes the folders above it too.
    void write(const std::filesystem::path& name, const std::string& bytes) const;

private:
    std::filesystem::path path_;
};

[[nodiscard]] std::string bytes_of(const std::filesystem::path& file);

}  // namespace bisectour::test
