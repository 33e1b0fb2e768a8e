#include "lp/cuts/teeth.hpp"

#include "lp/cuts/comb.hpp"
#include "lp/knob.hpp"

#include <algorithm>
#include <array>

namespace bisectour::detail {

ToothFinder::ToothFinder(const Graph& graph, Harvest& harvest)
    : graph_(graph), harvest_(harvest), growth_(graph), marked_(graph.size()) {}

/// Heaviest first.
std::vector<Strand> ToothFinder::strands_leaving(const std::vector<int>& handle) {
    std::vector<Strand> strands;
    for (const int node : handle) marked_[node] = 1;
    for (const int node : handle) {
        for (const auto& [other, x] : graph_.neighbours(node)) {
            if (marked_[other] == 0) strands.push_back({node, other, x});
        }
    }
    for (const int node : handle) marked_[node] = 0;
    std::ranges::sort(strands, std::greater(), &Strand::x);
    return strands;
}

/// Keeps clear of the marked nodes, which other teeth have.
ToothFinder::Tooth ToothFinder::grow_tooth(const Strand& strand) {
    const auto largest_tooth = static_cast<std::size_t>(KNOB("tooth", 20));
    growth_.restart(std::array{strand.a, strand.b});
    double lightest = growth_.border();
    std::size_t size = 2;
    while (lightest > 2 + fuzz && growth_.members().size() < largest_tooth &&
           growth_.grow([&](int node) { return marked_[node] == 0; })) {
        if (growth_.border() < lightest - fuzz) {
            lightest = growth_.border();
            size = growth_.members().size();
        }
    }
    const auto nodes = std::span(growth_.members()).first(size);
    return {{nodes.begin(), nodes.end()}, 3 - lightest};
}

void ToothFinder::try_handle(const std::vector<int>& handle) {
    const std::vector<Strand> leaving = strands_leaving(handle);
    double violation = 1;
    for (const Strand& strand : leaving) violation -= strand.x;

    std::vector<Tooth> teeth;
    for (const Strand& strand : leaving) {
        if (marked_[strand.a] != 0 || marked_[strand.b] != 0) continue;
        Tooth tooth = grow_tooth(strand);
        if (tooth.worth < fuzz) continue;
        for (const int node : tooth.nodes) marked_[node] = 1;
        teeth.push_back(std::move(tooth));
    }
    for (const Tooth& tooth : teeth) {
        for (const int node : tooth.nodes) marked_[node] = 0;
    }
    if (teeth.size() < 3) return;
    if (teeth.size() % 2 == 0) teeth.erase(std::ranges::min_element(teeth, {}, &Tooth::worth));

    for (const Tooth& tooth : teeth) violation += tooth.worth;
    if (violation < least_violation) return;
    Comb comb{handle, {}};
    for (Tooth& tooth : teeth) comb.teeth.push_back(std::move(tooth.nodes));
    offer_comb(graph_, comb, harvest_);
}

}  // namespace bisectour::detail
