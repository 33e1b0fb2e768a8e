#include "lp/frontier.hpp"

#include <algorithm>

namespace bisectour::detail {

void Frontier::park(Node node) {
    ranks_.insert({node.bound, ++last_ticket_});
    parked_.emplace_hint(parked_.end(), last_ticket_, std::move(node));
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
        const Rank worst = ranks_.extract(std::prev(ranks_.end())).value();
        dropped.push_back(std::move(parked_.extract(worst.ticket).mapped()));
    }
    if (parked_.empty()) return std::nullopt;

    auto chosen = depth_first_ ? std::prev(parked_.end()) : parked_.find(next);
    if (!depth_first_ && (chosen == parked_.end() || chosen->second.bound > t)) {
        chosen = parked_.find(ranks_.begin()->ticket);
    }
    Claim claim{chosen->first, chosen->second};
    ranks_.erase({claim.node.bound, claim.ticket});
    claimed_.insert(parked_.extract(chosen));
    claimed_bounds_.insert(claim.node.bound);
    return claim;
}

void Frontier::refine(Ticket ticket, Node node) {
    const std::scoped_lock lock(mutex_);
    Node& held = claimed_.at(ticket);
    claimed_bounds_.erase(claimed_bounds_.find(held.bound));
    claimed_bounds_.insert(node.bound);
    std::swap(held, node);
}

Frontier::Ticket Frontier::finish(Ticket ticket, std::vector<Node> children) {
    Node done;  // freed after the lock
    const std::scoped_lock lock(mutex_);
    for (Node& child : children) park(std::move(child));
    done = std::move(claimed_.at(ticket));
    claimed_.erase(ticket);
    claimed_bounds_.erase(claimed_bounds_.find(done.bound));
    return children.empty() ? 0 : last_ticket_;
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

std::vector<Node> Frontier::snapshot() const {
    const std::scoped_lock lock(mutex_);
    std::vector<Node> nodes;
    nodes.reserve(parked_.size() + claimed_.size());
    for (const auto& [ticket, node] : parked_) nodes.push_back(node);
    for (const auto& [ticket, node] : claimed_) nodes.push_back(node);
    return nodes;
}

}  // namespace bisectour::detail
