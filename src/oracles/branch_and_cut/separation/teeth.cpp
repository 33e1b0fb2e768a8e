#include "oracles/branch_and_cut/separation/teeth.hpp"

#include "oracles/branch_and_cut/separation/comb.hpp"
#include "oracles/branch_and_cut/separation/separators.hpp"
#include "util/random.hpp"

#include <algorithm>

namespace bisectour::detail {

namespace {}  // namespace

ToothFinder::ToothFinder(const SupportGraph& graph, const Parameters& parameters,
                         CutCollector& collector)
    : graph_(graph),
      largest_tooth_(parameters.largest_tooth),
      collector_(collector),
      marked_(graph.size()),
      grower_(graph, marked_),
      free_teeth_(graph.edges().size()) {}

bool ToothFinder::find_edges_leaving(std::span<const int> handle) {
    leaving_.clear();
    std::uint64_t digest = 0;
    for (const int node : handle) marked_[node] = 1;
    for (const int node : handle) {
        for (const Neighbour& neighbour : graph_.neighbours(node)) {
            if (marked_[neighbour.node] != 0) continue;
            leaving_.push_back(neighbour.edge);
            digest += scramble(neighbour.edge + 1);
        }
    }
    for (const int node : handle) marked_[node] = 0;
    if (!tried_.insert(digest).second) return false;
    std::ranges::sort(leaving_, std::greater(), [&](int edge) { return graph_.edges()[edge].x; });
    return true;
}

/// Keeps clear of the marked nodes, which other teeth have.
ToothFinder::Tooth ToothFinder::grow_tooth(const SupportEdge& edge) {
    grower_.restart(edge);
    double lightest = grower_.boundary();
    std::size_t size = 2;
    while (lightest > 2 + epsilon && grower_.members().size() < largest_tooth_ && grower_.grow()) {
        if (grower_.boundary() < lightest - epsilon) {
            lightest = grower_.boundary();
            size = grower_.members().size();
        }
    }
    const Tooth tooth{static_cast<int>(nodes_.size()), static_cast<int>(size), 3 - lightest};
    nodes_.insert(nodes_.end(), grower_.members().begin(), grower_.members().begin() + tooth.size);
    return tooth;
}

/// Gives up once the edges that are left cannot make up for `violation`, the handle's own, even
/// with the teeth that they grow when nothing is in their way.
void ToothFinder::choose_teeth(double violation) {
    teeth_.clear();
    for (const int number : leaving_) {
        Tooth& tooth = free_teeth_[number];
        if (tooth.size == 0) tooth = grow_tooth(graph_.edges()[number]);
    }
    const auto is_marked = [&](int node) { return marked_[node] != 0; };
    double attainable = violation;
    for (const int number : leaving_) attainable += std::max(0.0, free_teeth_[number].gain);
    for (const int number : leaving_) {
        if (attainable < least_violation) break;
        const SupportEdge& edge = graph_.edges()[number];
        Tooth tooth = free_teeth_[number];
        if (tooth.gain < epsilon) continue;
        attainable -= tooth.gain;
        if (is_marked(edge.a) || is_marked(edge.b)) continue;
        if (std::ranges::any_of(nodes(tooth), is_marked)) tooth = grow_tooth(edge);
        if (tooth.gain < epsilon) continue;
        attainable += tooth.gain;
        for (const int node : nodes(tooth)) marked_[node] = 1;
        teeth_.push_back(tooth);
    }
    for (const Tooth& tooth : teeth_) {
        for (const int node : nodes(tooth)) marked_[node] = 0;
    }
}

void ToothFinder::try_handle(std::span<const int> handle) {
    if (!find_edges_leaving(handle)) return;
    double violation = 1;
    for (const int edge : leaving_) violation -= graph_.edges()[edge].x;
    choose_teeth(violation);
    if (teeth_.size() < 3) return;
    if (teeth_.size() % 2 == 0) teeth_.erase(std::ranges::min_element(teeth_, {}, &Tooth::gain));

    for (const Tooth& tooth : teeth_) violation += tooth.gain;
    if (violation < least_violation) return;
    Comb comb{{handle.begin(), handle.end()}, {}};
    for (const Tooth& tooth : teeth_)
        comb.teeth.emplace_back(nodes(tooth).begin(), nodes(tooth).end());
    offer_comb(graph_, comb, collector_);
}

namespace {

/// Grows new teeth for the handles of the combs in the program.
class NewTeethSeparator final : public Separator {
public:
    NewTeethSeparator() : Separator("new_teeth_cuts", SeparationLevel::thorough) {}

    [[nodiscard]] int tasks(const SeparationInput& input) const override {
        return input.shares_of_rows();
    }

    void separate(const SeparationInput& input, Task task, CutCollector& found) const override {
        ToothFinder finder(input.sides, input.parameters, found);
        const std::vector<int> node_of = input.sides.nodes_of_vertices();
        std::vector<int> handle;
        const std::vector<CutPtr> combs = input.cuts_in_rows(CutFamily::comb);
        for (const CutPtr& comb : task.share_of(combs)) {
            if (input.stop.stop_requested()) return;
            if (input.sides.nodes_of(comb->sets().front(), node_of, handle))
                finder.try_handle(handle);
        }
    }
};

}  // namespace

SeparatorPtr make_new_teeth_separator() { return std::make_unique<NewTeethSeparator>(); }

}  // namespace bisectour::detail
