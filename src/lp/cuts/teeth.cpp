#include "lp/cuts/teeth.hpp"

#include "lp/cuts/comb.hpp"
#include "model/random.hpp"

#include <algorithm>

namespace bisectour::detail {

namespace {

/// Growing a tooth takes quadratic time, and larger ones come from shrinking anyway.
constexpr std::size_t largest_tooth = 20;

}  // namespace

ToothFinder::ToothFinder(const Graph& graph, Harvest& harvest)
    : graph_(graph),
      harvest_(harvest),
      marked_(graph.size()),
      growth_(graph, marked_),
      free_teeth_(graph.strands().size()) {}

bool ToothFinder::find_strands_leaving(std::span<const int> handle) {
    leaving_.clear();
    std::uint64_t digest = 0;
    for (const int node : handle) marked_[node] = 1;
    for (const int node : handle) {
        for (const Neighbour& neighbour : graph_.neighbours(node)) {
            if (marked_[neighbour.node] != 0) continue;
            leaving_.push_back(neighbour.strand);
            digest += scramble(neighbour.strand + 1);
        }
    }
    for (const int node : handle) marked_[node] = 0;
    if (!tried_.insert(digest).second) return false;
    std::ranges::sort(leaving_, std::greater(),
                      [&](int strand) { return graph_.strands()[strand].x; });
    return true;
}

/// Keeps clear of the marked nodes, which other teeth have.
ToothFinder::Tooth ToothFinder::grow_tooth(const Strand& strand) {
    growth_.restart(strand);
    double lightest = growth_.border();
    std::size_t size = 2;
    while (lightest > 2 + fuzz && growth_.members().size() < largest_tooth && growth_.grow()) {
        if (growth_.border() < lightest - fuzz) {
            lightest = growth_.border();
            size = growth_.members().size();
        }
    }
    const Tooth tooth{static_cast<int>(nodes_.size()), static_cast<int>(size), 3 - lightest};
    nodes_.insert(nodes_.end(), growth_.members().begin(), growth_.members().begin() + tooth.size);
    return tooth;
}

/// Gives up once the strands that are left cannot make up for `violation`, the handle's own, even
/// with the teeth that they grow when nothing is in their way.
void ToothFinder::choose_teeth(double violation) {
    teeth_.clear();
    for (const int number : leaving_) {
        Tooth& tooth = free_teeth_[number];
        if (tooth.size == 0) tooth = grow_tooth(graph_.strands()[number]);
    }
    const auto is_marked = [&](int node) { return marked_[node] != 0; };
    double hope = violation;
    for (const int number : leaving_) hope += std::max(0.0, free_teeth_[number].worth);
    for (const int number : leaving_) {
        if (hope < least_violation) break;
        const Strand& strand = graph_.strands()[number];
        Tooth tooth = free_teeth_[number];
        if (tooth.worth < fuzz) continue;
        hope -= tooth.worth;
        if (is_marked(strand.a) || is_marked(strand.b)) continue;
        if (std::ranges::any_of(nodes(tooth), is_marked)) tooth = grow_tooth(strand);
        if (tooth.worth < fuzz) continue;
        hope += tooth.worth;
        for (const int node : nodes(tooth)) marked_[node] = 1;
        teeth_.push_back(tooth);
    }
    for (const Tooth& tooth : teeth_) {
        for (const int node : nodes(tooth)) marked_[node] = 0;
    }
}

void ToothFinder::try_handle(std::span<const int> handle) {
    if (!find_strands_leaving(handle)) return;
    double violation = 1;
    for (const int strand : leaving_) violation -= graph_.strands()[strand].x;
    choose_teeth(violation);
    if (teeth_.size() < 3) return;
    if (teeth_.size() % 2 == 0) teeth_.erase(std::ranges::min_element(teeth_, {}, &Tooth::worth));

    for (const Tooth& tooth : teeth_) violation += tooth.worth;
    if (violation < least_violation) return;
    Comb comb{{handle.begin(), handle.end()}, {}};
    for (const Tooth& tooth : teeth_)
        comb.teeth.emplace_back(nodes(tooth).begin(), nodes(tooth).end());
    offer_comb(graph_, comb, harvest_);
}

void separate_by_new_teeth(const Graph& graph, std::span<const CutPtr> combs,
                           const std::stop_token& stop, Harvest& harvest) {
    ToothFinder finder(graph, harvest);
    const std::vector<int> node_of = graph.nodes_of_vertices();
    std::vector<int> handle;
    for (const CutPtr& comb : combs) {
        if (stop.stop_requested()) return;
        if (graph.nodes_of(comb->sets().front(), node_of, handle)) finder.try_handle(handle);
    }
}

}  // namespace bisectour::detail
