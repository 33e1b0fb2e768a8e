// The body of each work message and report: a snapshot, pseudo-cost updates on branching, and at
// times the root's edges.
#pragma once

#include "bisection/bracket.hpp"
#include "oracles/branch_and_cut/tree/interner.hpp"
#include "oracles/branch_and_cut/tree/search_state.hpp"
#include "util/bytes.hpp"

#include <unordered_set>
#include <vector>

namespace bisectour::mpi {

/// Remembers what one other rank has, so that each thing is sent once.
class PeerState {
public:
    PeerState(int rank, detail::Bracket& bracket, detail::SearchState& state)
        : bracket_(bracket), state_(state), peer_{rank} {}

    [[nodiscard]] bool lacks_best_tour() const {
        return bracket_.has_tour() && bracket_.upper() < upper_;
    }
    /// Whether the lower bound has risen since the last write().
    [[nodiscard]] bool lacks_best_bound() const { return bracket_.lower() > lower_; }

    /// The tour is read after `nodes` were, so it is no worse than any that pruned them.
    void write(std::vector<detail::Node> nodes, detail::ByteWriter& out);
    /// Takes in all but the nodes, and returns those. Throws MalformedBytes, and then takes in
    /// nothing.
    [[nodiscard]] std::vector<detail::Node> read(detail::ByteReader& in,
                                                 detail::Interner* interner = nullptr);

private:
    [[nodiscard]] std::vector<detail::CutPtr> new_cuts();
    [[nodiscard]] std::span<const detail::Edge> new_root_edges();

    detail::Bracket& bracket_;
    detail::SearchState& state_;
    detail::PseudoCosts::Peer peer_;
    detail::Cost lower_ = detail::no_bound;
    detail::Cost upper_ = detail::no_tours;
    std::shared_ptr<const detail::LiveGraph> root_graph_;
    std::unordered_set<std::uint64_t> cuts_;  // by hash
};

}  // namespace bisectour::mpi
