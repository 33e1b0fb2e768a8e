// The nodes that are not done, kept from one probe to the next.
//
// Invariant: every tour shorter than the best known belongs to a parked or a claimed node. A claimed
// node stays here until its children replace it, in one step, so the least bound is always a bound
// on the optimum and a snapshot is always whole. Safe from any thread.
#pragma once

#include "lp/node.hpp"

#include <atomic>
#include <map>
#include <mutex>
#include <optional>
#include <set>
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

    /// From now on the newest node is claimed first, whatever its bound. Each subtree is then
    /// finished against the best tour before another is begun, and the frontier stops growing.
    void stop_parking() { depth_first_ = true; }

    /// The least bound, or no_tours.
    [[nodiscard]] Cost bound() const;
    [[nodiscard]] std::size_t parked() const;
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

    void park(Node node);

    mutable std::mutex mutex_;
    std::map<Ticket, Node> parked_;
    std::set<Rank> ranks_;  // of the parked nodes
    std::map<Ticket, Node> claimed_;
    std::multiset<Cost> claimed_bounds_;
    Ticket last_ticket_ = 0;
    std::atomic<bool> depth_first_ = false;
};

}  // namespace bisectour::detail
