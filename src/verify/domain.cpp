#include "verify/domain.hpp"

#include <numeric>

namespace bisectour::checker {

EdgeList::EdgeList(std::vector<Edge> edges, int vertices)
    : edges_(std::move(edges)), first_(vertices + 1) {
    for (const Edge edge : edges_) ++first_[edge.u + 1];
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
}

int EdgeList::find(Edge edge) const {
    const auto end = edges_.begin() + first_[edge.u + 1];
    const auto found =
        std::ranges::lower_bound(edges_.begin() + first_[edge.u], end, edge.v, {}, &Edge::v);
    return found != end && found->v == edge.v ? static_cast<int>(found - edges_.begin()) : -1;
}

Domain Domain::branch(Edge edge, bool use) const {
    Domain side = *this;
    const bool is_used = std::ranges::count(used, edge) > 0;
    if (use && !is_used) side.used.push_back(edge);
    if (!use) side.banned.insert(std::ranges::lower_bound(side.banned, edge), edge);
    return side;
}

PossibleEdges::PossibleEdges(const TourGraph& graph, const Domain& node, const Domain& root)
    : graph_(graph),
      node_(node),
      root_live_(root.live.get()),
      live_(node.live ? node.live.get() : root_live_),
      partners_(graph.vertices(), {-1, -1}),
      other_end_(graph.vertices()),
      none_(node.empty || root.empty) {
    const auto join = [&](int u, int v) {
        partners_[u][partners_[u][0] < 0 ? 0 : 1] = v;
        partners_[v][partners_[v][0] < 0 ? 0 : 1] = u;
        const auto [first, last] = std::pair(other_end_[u], other_end_[v]);
        other_end_[first] = last;
        other_end_[last] = first;
    };
    std::iota(other_end_.begin(), other_end_.end(), 0);
    for (int city = 0; city < graph.entry_offset(); ++city) join(city, graph.cities() + city);
    for (const Edge edge : node.used) {
        none_ = none_ || (live_ != nullptr && live_->find(edge) < 0) || !is_free(edge);
        if (none_) return;
        join(edge.u, edge.v);
        ++used_;
    }
}

bool PossibleEdges::is_free(Edge edge) const {
    if (partners_[edge.u][1] >= 0 || partners_[edge.v][1] >= 0) return false;
    if (other_end_[edge.u] == edge.v && used_ + 1 < graph_.cities()) return false;
    if (root_live_ != nullptr && root_live_ != live_ && root_live_->find(edge) < 0) return false;
    return !std::ranges::binary_search(node_.banned, edge);
}

}  // namespace bisectour::checker
