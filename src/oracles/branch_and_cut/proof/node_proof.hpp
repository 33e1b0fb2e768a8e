// Collects the steps of one node for the proof. Of all the duals that the node prices, it keeps
// only the best and those that fix edges. Without a log, every call does nothing.
#pragma once

#include "oracles/branch_and_cut/proof/proof_log.hpp"

#include <optional>

namespace bisectour::detail {

class NodeProof {
public:
    /// The node is known to have no tour below `inherited_bound`.
    NodeProof(ProofLog* log, ProofId node, Cost inherited_bound)
        : log_(log), node_(node), bound_(inherited_bound) {}

    [[nodiscard]] bool is_wanted() const { return log_ != nullptr; }

    void priced(Cost bound, std::span<const Row> rows, Prices prices);
    /// The latest prices have fixed edges, for the tours of at most `limit`.
    void fixed(Cost limit);
    /// `ray` shows that the node has no tour.
    void is_empty(std::span<const Row> rows, Prices ray);
    /// Its used edges contradict each other, or else `vertex` has too few edges.
    void is_empty(std::optional<int> vertex = std::nullopt);
    /// Its used edges are a tour of this length.
    void is_tour(Cost length);
    /// `parent` is the node or one of its new children. Returns the id of each side.
    [[nodiscard]] std::array<ProofId, 2> branch(ProofId parent,
                                                const std::array<BranchDecision, 2>& sides);
    /// The node has no children, and nothing more will be said of it.
    void close();

    /// Writes the steps so far. It must come before any other thread builds on them.
    void write();

private:
    [[nodiscard]] ProofStep step_with(ProofStep::Kind kind, std::span<const Row> rows,
                                      Prices prices) const;
    void add_best_bound();

    ProofLog* log_;
    ProofId node_;
    Cost bound_;
    std::optional<ProofStep> best_;    // These prove bound_, unless that has been said.
    std::optional<ProofStep> latest_;  // It is empty if the best are the latest.
    std::vector<ProofStep> steps_;
};

}  // namespace bisectour::detail
