// The edges that have survived the root's fixing. Other nodes state their general cuts on these
// rather than on their own, so that those cuts hold in every subtree and can be pooled. Every call
// is safe from any thread.
#pragma once

#include "oracles/branch_and_cut/cuts/live_graph.hpp"
#include "parallel/traced_mutex.hpp"

#include <memory>

namespace bisectour::detail {

class RootGraph {
public:
    /// Every tour that is shorter than the best uses only `edges`, and none of them is there twice.
    void set(const Formulation& formulation, std::vector<Edge> edges) {
        auto graph = std::make_shared<const LiveGraph>(formulation, std::move(edges),
                                                       CutScope::better_tours);
        const std::scoped_lock lock(mutex_);
        graph_.swap(graph);
    }

    /// It is null until a root has fixed edges.
    [[nodiscard]] std::shared_ptr<const LiveGraph> get() const {
        const std::scoped_lock lock(mutex_);
        return graph_;
    }

private:
    mutable TracedMutex mutex_;
    std::shared_ptr<const LiveGraph> graph_;
};

}  // namespace bisectour::detail
