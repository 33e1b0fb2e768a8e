#include "lp/frontier.hpp"

#include <algorithm>

namespace bisectour::detail {

void Frontier::park(Node node) {
    const Cost bound = node.bound;
    parked_.emplace_hint(parked_.end(), ++last_ticket_, std::move(node));
    ranks_.insert({bound, last_ticket_});
}

Frontier::Ticket Frontier::next_in_turn() const {
    return depth_first_ ? parked_.rbegin()->first : ranks_.begin()->ticket;
}

Node Frontier::unpark(Ticket ticket) {
    Node node = std::move(parked_.extract(ticket).mapped());
    ranks_.erase({node.bound, ticket});
    return node;
}

/// Allocates before it moves, so that running out of memory loses no node.
Frontier::Claim Frontier::hold(Ticket ticket) {
    Claim claim{ticket, parked_.at(ticket)};
    claimed_bounds_.insert(claim.node.bound);
    claimed_.insert(parked_.extract(ticket));
    ranks_.erase({claim.node.bound, ticket});
    return claim;
}

Node Frontier::let_go(Ticket ticket) {
    Node node = std::move(claimed_.at(ticket));
    claimed_.erase(ticket);
    claimed_bounds_.erase(claimed_bounds_.find(node.bound));
    return node;
}

void Frontier::reset(std::vector<Node> nodes) {
    const std::scoped_lock lock(mutex_);
    parked_.clear();
    ranks_.clear();
    for (Node& node : nodes) park(std::move(node));
}

std::optional<Frontier::Claim> Frontier::claim(Cost t, Ticket next, Cost upper) {
    std::vector<Node> dropped;  // freed after the lock
    const std::scoped_lock lock(mutex_);
    while (!ranks_.empty() && ranks_.rbegin()->bound >= upper) {
        dropped.push_back(unpark(ranks_.rbegin()->ticket));
    }
    if (ranks_.empty()) return std::nullopt;
    const auto dive = parked_.find(next);
    const bool dives = !depth_first_ && dive != parked_.end() && dive->second.bound <= t;
    const Ticket chosen = dives ? next : next_in_turn();
    return hold(chosen);
}

void Frontier::refine(Ticket ticket, Node node) {
    const std::scoped_lock lock(mutex_);
    Node& held = claimed_.at(ticket);
    claimed_bounds_.insert(node.bound);
    claimed_bounds_.erase(claimed_bounds_.find(held.bound));
    std::swap(held, node);
}

Frontier::Ticket Frontier::finish(Ticket ticket, std::vector<Node> children) {
    Node done;  // freed after the lock
    const std::scoped_lock lock(mutex_);
    for (Node& child : children) park(std::move(child));
    done = let_go(ticket);
    return children.empty() ? 0 : last_ticket_;
}

std::vector<Frontier::Claim> Frontier::lend(std::size_t count, Cost limit) {
    std::vector<Claim> claims;
    const std::scoped_lock lock(mutex_);
    while (claims.size() < count && !ranks_.empty()) {
        const Ticket ticket = next_in_turn();
        const Node& node = parked_.at(ticket);
        if (node.bound > limit || node.depth == 0) break;
        claims.push_back(hold(ticket));
    }
    return claims;
}

std::vector<Frontier::Ticket> Frontier::settle(std::span<const Ticket> tickets,
                                               std::vector<Node> nodes, std::size_t kept) {
    std::vector<Ticket> held;
    std::vector<Node> done;  // freed after the lock
    const std::scoped_lock lock(mutex_);
    for (Node& node : nodes) {
        park(std::move(node));
        if (held.size() < kept) held.push_back(hold(last_ticket_).ticket);
    }
    for (const Ticket ticket : tickets) done.push_back(let_go(ticket));
    return held;
}

void Frontier::release(std::span<const Ticket> tickets) {
    const std::scoped_lock lock(mutex_);
    for (const Ticket ticket : tickets) {
        park(claimed_.at(ticket));
        let_go(ticket);
    }
}

Frontier::Stock Frontier::shed(std::size_t keep) {
    Stock stock;
    const std::scoped_lock lock(mutex_);
    std::map<Ticket, Node> leaving;  // by age, which the next frontier keeps
    while (parked_.size() > keep) {
        const Ticket last = depth_first_ ? parked_.begin()->first : ranks_.rbegin()->ticket;
        leaving.emplace(last, unpark(last));
    }
    stock.claimed = claimed_.size();
    stock.kept = claimed_.size() + parked_.size();
    for (const auto* nodes : {&claimed_, &parked_, &leaving}) {
        for (const auto& [ticket, node] : *nodes) stock.nodes.push_back(node);
    }
    return stock;
}

Cost Frontier::bound() const {
    const std::scoped_lock lock(mutex_);
    return std::min(ranks_.empty() ? no_tours : ranks_.begin()->bound,
                    claimed_bounds_.empty() ? no_tours : *claimed_bounds_.begin());
}

std::size_t Frontier::parked() const {
    const std::scoped_lock lock(mutex_);
    return parked_.size();
}

std::size_t Frontier::parked_within(Cost t, std::size_t most) const {
    const std::scoped_lock lock(mutex_);
    std::size_t count = 0;
    for (const Rank& rank : ranks_) {
        if (count == most || rank.bound > t) break;
        ++count;
    }
    return count;
}

std::vector<Node> Frontier::snapshot() const {
    const std::scoped_lock lock(mutex_);
    std::vector<Node> nodes;
    nodes.reserve(parked_.size() + claimed_.size());
    for (const auto& [ticket, node] : parked_) nodes.push_back(node);
    for (const auto& [ticket, node] : claimed_) nodes.push_back(node);
    return nodes;
}

}  // namespace bisectour::detail
