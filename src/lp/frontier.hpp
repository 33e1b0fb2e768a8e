// The nodes that are not done, kept from one probe to the next.
//
// Invariant: every tour shorter than the best known belongs to a parked or a claimed node. A
// claimed node stays here until its children replace it, in one step, so the least bound is always
// a bound on the optimum and a snapshot is always whole. Safe from any thread.
#pragma once

#include "lp/node.hpp"

#include <atomic>
#include <map>
#include <mutex>
#include <optional>
#include <set>
#include <span>
#include <vector>

namespace bisectour::detail {

class Frontier {
public:
    /// Later nodes have higher tickets; none has 0.
    using Ticket = std::uint64_t;
    struct Claim {
        Ticket ticket = 0;
        Node node;
    };

    /// Every node at one moment: the claimed, the rest of those that stay, then those that leave.
    struct Stock {
        std::vector<Node> nodes;
        std::size_t claimed = 0;
        std::size_t kept = 0;  ///< the claimed among them
    };

    /// Holds the root.
    Frontier() { reset({Node{}}); }
    /// Only while nothing is claimed.
    void reset(std::vector<Node> nodes);

    /// The node `next` if it is parked with a bound of at most t, which continues a dive; otherwise
    /// the parked node of least bound, even above t, since the next probe will need it. Parked
    /// nodes that cannot beat `upper` are dropped.
    [[nodiscard]] std::optional<Claim> claim(Cost t, Ticket next, Cost upper);
    /// Replaces a claimed node by one that covers the same tours, with a bound no lower.
    void refine(Ticket ticket, Node node);
    /// Replaces a claimed node by nodes that cover its tours, and returns the ticket of the last.
    Ticket finish(Ticket ticket, std::vector<Node> children);

    // For a search that is spread over several frontiers:

    /// Claims up to `count` parked nodes with a bound of at most `limit`, in the order of claim().
    /// The root is never among them, so that its bound is reported where the bracket is.
    [[nodiscard]] std::vector<Claim> lend(std::size_t count, Cost limit);
    /// Replaces claimed nodes, if any, by `nodes`. The first `kept` of those are claimed in turn,
    /// and their tickets are returned.
    std::vector<Ticket> settle(std::span<const Ticket> tickets, std::vector<Node> nodes,
                               std::size_t kept);
    /// Parks claimed nodes as they are.
    void release(std::span<const Ticket> tickets);
    /// Gives up all parked nodes but the `keep` that are next in turn.
    [[nodiscard]] Stock shed(std::size_t keep);

    /// From now on the newest node is claimed first, whatever its bound. Each subtree is then
    /// finished against the best tour before another is begun, and the frontier stops growing.
    void stop_parking() { depth_first_ = true; }
    [[nodiscard]] bool parking() const { return !depth_first_; }

    /// The least bound, or no_tours.
    [[nodiscard]] Cost bound() const;
    [[nodiscard]] std::size_t parked() const;
    /// How many parked nodes have a bound of at most t, counting no further than `most`.
    [[nodiscard]] std::size_t parked_within(Cost t, std::size_t most) const;
    [[nodiscard]] std::vector<Node> snapshot() const;

private:
    /// Least bound first, and of equals the newest.
    struct Rank {
        Cost bound;
        Ticket ticket;
        bool operator<(const Rank& other) const {
            return bound != other.bound ? bound < other.bound : ticket > other.ticket;
        }
    };

    // With the lock held:
    void park(Node node);
    [[nodiscard]] Ticket next_in_turn() const;
    [[nodiscard]] Node unpark(Ticket ticket);
    Claim hold(Ticket ticket);
    Node let_go(Ticket ticket);

    mutable std::mutex mutex_;
    std::map<Ticket, Node> parked_;
    std::set<Rank> ranks_;  // of the parked nodes
    std::map<Ticket, Node> claimed_;
    std::multiset<Cost> claimed_bounds_;
    Ticket last_ticket_ = 0;
    std::atomic<bool> depth_first_ = false;
};

}  // namespace bisectour::detail
