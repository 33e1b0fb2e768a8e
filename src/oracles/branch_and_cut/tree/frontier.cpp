#include "oracles/branch_and_cut/tree/frontier.hpp"

#include "util/assertion.hpp"

#include <algorithm>

namespace bisectour::detail {

/// Holds the lock, and then publishes the bound, so that it can be read without.
class Frontier::Edit {
public:
    explicit Edit(Frontier& frontier) : frontier_(frontier), lock_(frontier.mutex_) {}
    ~Edit() {
        const auto& ranks = frontier_.ranks_;
        const auto& claimed = frontier_.claimed_bounds_;
        frontier_.bound_ = std::min(ranks.empty() ? no_tours : ranks.begin()->bound,
                                    claimed.empty() ? no_tours : *claimed.begin());
    }
    Edit(const Edit&) = delete;
    Edit& operator=(const Edit&) = delete;

private:
    Frontier& frontier_;
    std::scoped_lock<TracedMutex> lock_;
};

void Frontier::add_open(Node node) {
    const Cost bound = node.bound;
    open_.emplace_hint(open_.end(), ++last_id_, std::move(node));
    ranks_.insert({bound, last_id_});
}

Frontier::NodeId Frontier::next_in_turn() const {
    return depth_first_ ? open_.rbegin()->first : ranks_.begin()->id;
}

Node Frontier::remove_open(NodeId id) {
    Node node = std::move(open_.extract(id).mapped());
    ranks_.erase({node.bound, id});
    return node;
}

/// Allocates before it moves, so that running out of memory loses no node.
Frontier::Claim Frontier::claim_open(NodeId id) {
    Claim claim{id, open_.at(id)};
    claimed_bounds_.insert(claim.node.bound);
    claimed_.insert(open_.extract(id));
    ranks_.erase({claim.node.bound, id});
    return claim;
}

Node Frontier::remove_claimed(NodeId id) {
    Node node = std::move(claimed_.at(id));
    claimed_.erase(id);
    claimed_bounds_.erase(claimed_bounds_.find(node.bound));
    return node;
}

void Frontier::reset(std::vector<Node> nodes) {
    const Edit edit(*this);
    BISECTOUR_REQUIRE(claimed_.empty());
    open_.clear();
    ranks_.clear();
    for (Node& node : nodes) add_open(std::move(node));
}

std::optional<Frontier::Claim> Frontier::claim(Cost t, NodeId next, Cost upper) {
    const bool depth_first = depth_first_;
    std::vector<Node> dropped;  // freed after the lock
    const Edit edit(*this);
    BISECTOUR_ASSERT(ranks_.size() == open_.size() && claimed_bounds_.size() == claimed_.size());
    // A better tour may end most of a large frontier, and the other threads must not wait for that.
    constexpr std::size_t most_dropped = 64;
    while (!ranks_.empty() && ranks_.rbegin()->bound >= upper) {
        if (dropped.size() >= most_dropped && !depth_first && ranks_.begin()->bound < upper) break;
        dropped.push_back(remove_open(ranks_.rbegin()->id));
    }
    if (ranks_.empty()) return std::nullopt;
    const auto dive = open_.find(next);
    if (depth_first) return claim_open(next_in_turn());
    const bool dives = dive != open_.end() && dive->second.bound <= std::min(t, upper - 1);
    return claim_open(dives ? next : ranks_.begin()->id);
}

void Frontier::refine(NodeId id, Node node) {
    const Edit edit(*this);
    Node& held = claimed_.at(id);
    BISECTOUR_REQUIRE(node.bound >= held.bound);
    claimed_bounds_.insert(node.bound);
    claimed_bounds_.erase(claimed_bounds_.find(held.bound));
    std::swap(held, node);
}

Frontier::NodeId Frontier::finish(NodeId id, std::vector<Node> children) {
    Node done;  // freed after the lock
    const Edit edit(*this);
    if (is_superseded(id)) children.clear();
    for (Node& child : children) {
        BISECTOUR_REQUIRE(child.bound >= claimed_.at(id).bound);
        add_open(std::move(child));
    }
    done = remove_claimed(id);
    return children.empty() ? 0 : last_id_;
}

/// Allocates before it swaps, so that running out of memory loses no node.
void Frontier::restart(Node root) {
    std::map<NodeId, Node> open;  // These two are freed after the lock.
    std::set<Rank> ranks;
    const Edit edit(*this);
    if ((open_.empty() && claimed_.empty()) || has_discarded_) return;
    ranks.insert({root.bound, last_id_ + 1});
    open.emplace(last_id_ + 1, std::move(root));
    open_.swap(open);
    ranks_.swap(ranks);
    last_superseded_ = last_id_++;
}

std::vector<Frontier::Claim> Frontier::claim_batch(std::size_t count, Cost limit) {
    std::vector<Claim> claims;
    const Edit edit(*this);
    while (claims.size() < count && !ranks_.empty()) {
        const NodeId id = next_in_turn();
        const Node& node = open_.at(id);
        if (node.bound > limit || node.depth == 0) break;
        claims.push_back(claim_open(id));
    }
    return claims;
}

std::vector<Frontier::NodeId> Frontier::replace(std::span<const NodeId> ids,
                                                std::vector<Node> nodes, std::size_t kept) {
    std::vector<NodeId> held;
    std::vector<Node> done;  // freed after the lock
    const Edit edit(*this);
    for (Node& node : nodes) {
        add_open(std::move(node));
        if (held.size() < kept) held.push_back(claim_open(last_id_).id);
    }
    for (const NodeId id : ids) done.push_back(remove_claimed(id));
    return held;
}

void Frontier::discard() {
    std::map<NodeId, Node> open;  // freed after the lock
    const Edit edit(*this);
    open_.swap(open);
    ranks_.clear();
    last_superseded_ = last_id_;
    has_discarded_ = true;
}

void Frontier::release(std::span<const NodeId> ids) {
    const Edit edit(*this);
    for (const NodeId id : ids) {
        if (!is_superseded(id)) add_open(claimed_.at(id));
        remove_claimed(id);
    }
}

Frontier::NodeBatch Frontier::split_off(std::size_t keep) {
    NodeBatch batch;
    const Edit edit(*this);
    std::map<NodeId, Node> leaving;  // by age, which the next frontier keeps
    while (open_.size() > keep) {
        const NodeId last = depth_first_ ? open_.begin()->first : ranks_.rbegin()->id;
        leaving.emplace(last, remove_open(last));
    }
    for (const auto& [id, node] : claimed_) {
        if (!is_superseded(id)) batch.nodes.push_back(node);
    }
    batch.claimed = batch.nodes.size();
    batch.kept = batch.claimed + open_.size();
    for (const auto* nodes : {&open_, &leaving}) {
        for (const auto& [id, node] : *nodes) batch.nodes.push_back(node);
    }
    return batch;
}

std::size_t Frontier::open_count() const {
    const std::scoped_lock lock(mutex_);
    return open_.size();
}

std::size_t Frontier::open_within(Cost t, std::size_t most) const {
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
    nodes.reserve(open_.size() + claimed_.size());
    for (const auto& [id, node] : open_) nodes.push_back(node);
    for (const auto& [id, node] : claimed_) nodes.push_back(node);
    return nodes;
}

}  // namespace bisectour::detail
