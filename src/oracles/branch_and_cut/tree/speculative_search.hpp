// A probe's own search for a tour of length at most t, on threads that the shared frontier leaves
// idle. It copies that frontier, and fixes edges and prunes against t, so that its graph and its
// tree are far smaller.
//
// All that holds only under t is in its own nodes, which end with it. It gives out tours, the cuts
// that hold without t, pseudo-costs, and a bound of at most t + 1. Every call is safe from any
// thread.
#pragma once

#include "oracles/branch_and_cut/tree/search_context.hpp"
#include "parallel/traced_mutex.hpp"

#include <memory>
#include <stop_token>

namespace bisectour::detail {

class SpeculativeSearch {
public:
    SpeculativeSearch(SearchContext& search, Cost t, std::stop_token cancelled)
        : search_(search), t_(t), cancelled_(std::move(cancelled)) {}

    /// Solves one node. It returns false if none is ready, or if no thread can be spared.
    bool run_task(OracleCallbacks& callbacks);

private:
    struct Tree;

    [[nodiscard]] bool may_run() const;
    [[nodiscard]] bool is_overtaken(const Tree& tree) const;
    [[nodiscard]] std::shared_ptr<Tree> copy_frontier() const;
    [[nodiscard]] std::shared_ptr<Tree> current_tree();

    SearchContext& search_;
    Cost t_;
    std::stop_token cancelled_;
    TracedMutex mutex_;
    std::shared_ptr<Tree> tree_;
};

}  // namespace bisectour::detail
