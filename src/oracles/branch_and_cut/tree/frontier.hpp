// The frontier: the nodes that are not done, kept from one probe to the next. Selection is by best
// bound, with diving.
//
// Every tour that is shorter than the best known belongs to an open or a claimed node. A claimed
// node stays here until its children replace it in one step, so the least bound is always a bound
// on the optimum and a snapshot is always whole. Every call is safe from any thread.
#pragma once

#include "oracles/branch_and_cut/tree/node.hpp"
#include "parallel/traced_mutex.hpp"

#include <atomic>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <vector>

namespace bisectour::detail {

class Frontier {
public:
    /// Later nodes have higher ids; none has 0.
    using NodeId = std::uint64_t;
    struct Claim {
        NodeId id = 0;
        Node node;
    };

    /// Every node at one moment: the claimed, the rest of those that stay, then those that leave.
    struct NodeBatch {
        std::vector<Node> nodes;
        std::size_t claimed = 0;
        std::size_t kept = 0;  ///< the claimed among them
    };

    /// Holds the root.
    Frontier() { reset({Node{}}); }
    /// Only while nothing is claimed.
    void reset(std::vector<Node> nodes);

    /// The node `next` if it is open with a bound of at most t, which continues a dive; otherwise
    /// the open node of least bound, even above t, since the next probe will need it. Open
    /// nodes that cannot beat `upper` are never claimed, and each call drops some.
    [[nodiscard]] std::optional<Claim> claim(Cost t, NodeId next, Cost upper);
    /// Replaces a claimed node by one that covers the same tours, with a bound no lower.
    void refine(NodeId id, Node node);
    /// Replaces a claimed node by nodes that cover its tours, and returns the id of the last.
    NodeId finish(NodeId id, std::vector<Node> children);

    /// Replaces the open nodes by `root`, which covers all of them and supersedes the claimed ones.
    /// It does nothing if no node is left, or after discard().
    void restart(Node root);
    /// Whether another node covers this claimed one, so that its children will be dropped.
    [[nodiscard]] bool is_superseded(NodeId id) const { return id <= last_superseded_; }

    // For a search that is spread over several frontiers:

    /// Claims up to `count` open nodes with a bound of at most `limit`, in the order of claim().
    /// The root is never among them, so that its bound is reported where the bracket is.
    [[nodiscard]] std::vector<Claim> claim_batch(std::size_t count, Cost limit);
    /// Replaces claimed nodes, if any, by `nodes`. The first `kept` of those are claimed in turn,
    /// and their ids are returned.
    std::vector<NodeId> replace(std::span<const NodeId> ids, std::vector<Node> nodes,
                                std::size_t kept);
    /// Drops the open nodes and supersedes the claimed ones, since another frontier covers them.
    void discard();
    /// Makes claimed nodes open again, as they are, unless they are superseded.
    void release(std::span<const NodeId> ids);
    /// Gives up all open nodes but the `keep` that are next in turn. It lists no superseded node.
    [[nodiscard]] NodeBatch split_off(std::size_t keep);

    /// From now on the newest node is claimed first, whatever its bound. Each subtree is then
    /// finished against the best tour before another is begun, and the frontier stops growing.
    void go_depth_first() { depth_first_ = true; }
    [[nodiscard]] bool best_first() const { return !depth_first_; }

    /// The least bound, or no_tours.
    [[nodiscard]] Cost bound() const { return bound_; }
    [[nodiscard]] std::size_t open_count() const;
    /// How many open nodes have a bound of at most t, counting no further than `most`.
    [[nodiscard]] std::size_t open_within(Cost t, std::size_t most) const;
    [[nodiscard]] std::vector<Node> snapshot() const;

private:
    /// Least bound first, and of equals the newest.
    struct Rank {
        Cost bound;
        NodeId id;
        bool operator<(const Rank& other) const {
            return bound != other.bound ? bound < other.bound : id > other.id;
        }
    };

    class Edit;

    // With the lock held:
    void add_open(Node node);
    [[nodiscard]] NodeId next_in_turn() const;
    [[nodiscard]] Node remove_open(NodeId id);
    Claim claim_open(NodeId id);
    Node remove_claimed(NodeId id);

    mutable TracedMutex mutex_;
    std::map<NodeId, Node> open_;
    std::set<Rank> ranks_;  // of the open nodes
    std::map<NodeId, Node> claimed_;
    std::multiset<Cost> claimed_bounds_;
    NodeId last_id_ = 0;
    std::atomic<NodeId> last_superseded_ = 0;
    bool has_discarded_ = false;
    std::atomic<Cost> bound_ = no_tours;
    std::atomic<bool> depth_first_ = false;
};

}  // namespace bisectour::detail
