#include "mpi/peer_state.hpp"

#include "mpi/protocol.hpp"
#include "oracles/branch_and_cut/tree/search_snapshot.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace bisectour::mpi {
namespace {

using PseudoCostUpdate = detail::PseudoCosts::PseudoCostUpdate;

/// Nodes bring the cuts that they need. Passing on every other one would cost the coordinator time
/// in the square of the ranks, and push each rank's own out of its pool.
constexpr std::size_t most_cuts_per_snapshot = 256;

void write_update(const PseudoCostUpdate& update, detail::ByteWriter& out) {
    out.put(update.key);
    for (const double rate : {update.rate.down, update.rate.up}) {
        out.put_float(
            static_cast<float>(std::min<double>(rate, std::numeric_limits<float>::max())));
    }
}

PseudoCostUpdate read_update(detail::ByteReader& in) {
    PseudoCostUpdate update{in.get<std::uint64_t>(), {}};
    for (double* rate : {&update.rate.down, &update.rate.up}) {
        *rate = in.get_float();
        detail::ByteReader::require(std::isfinite(*rate) && *rate >= 0, "a gain is out of range");
    }
    return update;
}

std::vector<detail::Edge> read_sorted_edges(const detail::Formulation& formulation,
                                            detail::ByteReader& in) {
    std::vector<detail::Edge> edges = in.get_list([&] {
        const detail::Edge edge{in.get<detail::Vertex>(), in.get<detail::Vertex>()};
        detail::ByteReader::require(formulation.has(edge), "an edge is not in the instance");
        return edge;
    });
    detail::ByteReader::require(
        std::ranges::adjacent_find(edges, std::greater_equal()) == edges.end(),
        "the root's edges are out of order");
    return edges;
}

}  // namespace

std::vector<detail::CutPtr> PeerState::new_cuts() {
    if (cuts_.size() > 4 * state_.pool.capacity()) cuts_.clear();
    std::vector<detail::CutPtr> newest_first = state_.pool.cuts();
    std::ranges::reverse(newest_first);
    std::vector<detail::CutPtr> cuts;
    for (const detail::CutPtr& cut : newest_first) {
        if (cuts.size() == most_cuts_per_snapshot) break;
        if (cuts_.insert(cut->hash()).second) cuts.push_back(cut);
    }
    return cuts;
}

/// The coordinator's are the ones that count, since the nodes descend from its root.
std::span<const detail::Edge> PeerState::new_root_edges() {
    auto graph = state_.root_graph.get();
    if (peer_.number == coordinator_rank || graph == root_graph_) return {};
    root_graph_ = std::move(graph);
    return root_graph_->edges();
}

void PeerState::write(std::vector<detail::Node> nodes, detail::ByteWriter& out) {
    // Cuts and edges may hold only for tours shorter than the best, so the tour is read after them.
    const auto root_edges = nodes.empty() ? std::span<const detail::Edge>() : new_root_edges();
    std::vector<detail::CutPtr> cuts = new_cuts();
    detail::Bracket::State now = bracket_.state();
    detail::SearchSnapshot snapshot{now.lower, {}, std::move(cuts), std::move(nodes)};
    lower_ = now.lower;
    if (!now.tour.empty() && now.upper < upper_) {
        upper_ = now.upper;
        snapshot.tour = std::move(now.tour);
    }
    write_snapshot(snapshot, out, detail::Norms::included);
    out.put_list(state_.pseudo_costs.updates_for(peer_),
                 [&](const PseudoCostUpdate& update) { write_update(update, out); });
    out.put_list(root_edges, [&](detail::Edge edge) { out.put_all(edge.u, edge.v); });
}

std::vector<detail::Node> PeerState::read(detail::ByteReader& in, detail::Interner* interner) {
    detail::SearchSnapshot snapshot =
        read_snapshot(state_.formulation, in, interner, detail::Norms::included);
    const std::vector<PseudoCostUpdate> updates = in.get_list([&] { return read_update(in); });
    std::vector<detail::Edge> root_edges = read_sorted_edges(state_.formulation, in);

    if (!snapshot.tour.empty()) {
        upper_ = std::min(upper_, bracket_.problem().length(snapshot.tour).value());
        bracket_.offer(snapshot.tour);
    }
    bracket_.raise(snapshot.lower);
    for (const detail::CutPtr& cut : snapshot.cuts) cuts_.insert(cut->hash());
    state_.pool.keep(snapshot.cuts);
    if (!root_edges.empty()) state_.root_graph.set(state_.formulation, std::move(root_edges));
    for (const PseudoCostUpdate& update : updates) state_.pseudo_costs.learn(update, peer_.number);
    return std::move(snapshot.nodes);
}

}  // namespace bisectour::mpi
