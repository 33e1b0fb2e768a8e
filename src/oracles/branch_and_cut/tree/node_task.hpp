// One node that a thread has claimed, and the tours that it is searched for.
#pragma once

#include "bisection/oracle.hpp"
#include "oracles/branch_and_cut/tree/frontier.hpp"

#include <optional>
#include <stop_token>

namespace bisectour::detail {

struct NodeTask {
    Frontier& frontier;
    const Frontier::Claim& claim;
    OracleCallbacks& callbacks;
    std::stop_token stop;
    /// A speculative search wants only tours of at most this length. Its nodes are never a root, so
    /// a cut rests either on the root's edges, which owe nothing to t, or stays out of the pool.
    std::optional<Cost> t{};

    [[nodiscard]] bool is_root() const { return claim.node.depth == 0; }
};

}  // namespace bisectour::detail
