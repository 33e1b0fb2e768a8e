// How hard a node looks for cuts. The dearer families pay only where they save a tall subtree, so
// an instance that is proved in a few nodes never meets them.
#pragma once

#include "oracles/branch_and_cut/separation/separator.hpp"
#include "oracles/branch_and_cut/tree/node.hpp"
#include "oracles/branch_and_cut/tree/search_state.hpp"
#include "parallel/traced_mutex.hpp"

#include <atomic>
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

/// Keeps a root that branched without general cuts, in case its tree grows large after all. Every
/// call is safe from any thread.
class RootRestart {
public:
    void keep(Node root);
    /// Restarts the frontier from that root, once, if that is due.
    void consider(SearchState& state, const Parameters& parameters, Cost upper);

private:
    TracedMutex mutex_;
    std::optional<Node> root_;
    std::atomic<bool> has_root_ = false;  // It spares most nodes the lock.
};

}  // namespace bisectour::detail
