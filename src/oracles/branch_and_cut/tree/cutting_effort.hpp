// How hard a node looks for cuts. The dearer families pay only where they save a tall subtree, so
// an instance that is proved in a few nodes never meets them.
#pragma once

#include "oracles/branch_and_cut/separation/separator.hpp"
#include "oracles/branch_and_cut/tree/node.hpp"
#include "oracles/branch_and_cut/tree/search_state.hpp"
#include "parallel/task_arena.hpp"
#include "parallel/traced_mutex.hpp"

#include <atomic>
#include <cstdint>
#include <optional>

namespace bisectour::detail {

/// Whether so many branches have been tried that dearer cuts will pay.
[[nodiscard]] bool has_grown_large(const SearchState& state, const Parameters& parameters);

/// `longest` is the greatest length of a tour that would beat the best one.
[[nodiscard]] SeparationLevel highest_level(const SearchState& state, const Parameters& parameters,
                                            const Node& node, Cost longest);

/// Whether a root that has tried branches should go back to cutting, at the general level.
[[nodiscard]] bool root_needs_general_cuts(const SearchState& state, const Parameters& parameters,
                                           const Subproblem& root, const SupportGraph& support,
                                           double gap);

/// Keeps a root that branched before the search had grown large, and so with little patience, in
/// case its tree grows large after all. Every call is safe from any thread.
class RootRestart {
public:
    /// A root that `has_general_cuts` has less to gain, so its restart is due later. So is
    /// one that would leave many `threads` idle.
    void keep(Node root, bool has_general_cuts, const SearchState& state,
              const Parameters& parameters, int threads);
    /// Restarts the frontier from that root, once, if that is due.
    void consider(SearchState& state, const Parameters& parameters, Cost upper, TaskArena& arena);

private:
    static constexpr std::uint64_t never = UINT64_MAX;

    TracedMutex mutex_;
    std::optional<Node> root_;
    std::atomic<std::uint64_t> due_at_ = never;  // It counts updates of the pseudo-costs.
};

}  // namespace bisectour::detail
