// A strand that leaves the handle is charged its weight, or else, as a tooth, the borders of its
// two ends less its weight less 3. A blossom is violated when an odd number are teeth and the
// charges sum to less than 1. So handles are light cuts where each strand weighs its cheaper
// charge.
#include "lp/cuts/blossoms.hpp"

#include "lp/cuts/comb.hpp"
#include "lp/cuts/cut_tree.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace bisectour::detail {
namespace {

constexpr double blossom_limit = 1 - least_violation;

double tooth_charge(const Graph& graph, const Strand& strand) {
    return std::max(0.0, graph.border(strand.a) + graph.border(strand.b) - strand.x - 3);
}

double cheaper_charge(const Graph& graph, const Strand& strand) {
    return std::min(strand.x, tooth_charge(graph, strand));
}

/// Gives handles their best teeth.
class BlossomMaker {
public:
    BlossomMaker(const Graph& graph, Harvest& harvest)
        : graph_(graph), harvest_(harvest), inside_(graph.size()), tooth_at_(graph.size(), -1) {}

    void try_handle(const std::vector<int>& handle) {
        if (handle.size() < 3) return;
        for (const int node : handle) inside_[node] = 1;
        if (choose_teeth(handle)) offer_without_overlaps(handle);
        for (const int node : handle) inside_[node] = 0;
    }

private:
    /// True if they make a violated blossom.
    bool choose_teeth(const std::vector<int>& handle) {
        teeth_.clear();
        double charges = 0;
        Strand closest;  // the strand that is cheapest to change sides, should parity need it
        double regret = 1;
        for (const int node : handle) {
            for (const auto& [other, via, x] : graph_.neighbours(node)) {
                if (inside_[other] != 0) continue;
                const Strand strand{node, other, x};
                const double as_tooth = tooth_charge(graph_, strand);
                charges += std::min(x, as_tooth);
                if (as_tooth < x) teeth_.push_back(strand);
                if (std::abs(as_tooth - x) < regret) {
                    regret = std::abs(as_tooth - x);
                    closest = strand;
                }
            }
            if (charges >= blossom_limit) return false;
        }
        if (teeth_.size() % 2 == 1) return teeth_.size() >= 3;
        const auto is_closest = [&](const Strand& s) {
            return s.a == closest.a && s.b == closest.b;
        };
        if (std::erase_if(teeth_, is_closest) == 0) teeth_.push_back(closest);
        return charges + regret < blossom_limit && teeth_.size() >= 3;
    }

    /// Two teeth that meet are dropped, and the node where they meet changes sides.
    void offer_without_overlaps(const std::vector<int>& handle) {
        std::vector<bool> dropped(teeth_.size());
        std::vector<int> moved;
        for (int tooth = 0; tooth < std::ssize(teeth_); ++tooth) {
            for (const int node : {teeth_[tooth].a, teeth_[tooth].b}) {
                const int rival = std::exchange(tooth_at_[node], tooth);
                if (rival < 0 || dropped[rival] || dropped[tooth]) continue;
                dropped[rival] = dropped[tooth] = true;
                moved.push_back(node);
            }
        }
        Comb comb{handle, {}};
        for (const int node : moved) {
            if (std::erase(comb.handle, node) == 0) comb.handle.push_back(node);
        }
        for (std::size_t tooth = 0; tooth < teeth_.size(); ++tooth) {
            const auto [a, b, x] = teeth_[tooth];
            tooth_at_[a] = tooth_at_[b] = -1;
            if (!dropped[tooth]) comb.teeth.push_back({a, b});
        }
        offer_comb(graph_, comb, harvest_);
    }

    const Graph& graph_;
    Harvest& harvest_;
    std::vector<std::uint8_t> inside_;
    std::vector<int> tooth_at_;
    std::vector<Strand> teeth_;
};

std::vector<std::vector<int>> components_above(const Graph& graph, double charge) {
    Groups groups(graph.size());
    for (const Strand& strand : graph.strands()) {
        if (cheaper_charge(graph, strand) > charge) groups.join(strand.a, strand.b);
    }
    return groups.lists(3);
}

}  // namespace

void separate_blossoms_quickly(const Graph& graph, Harvest& harvest) {
    BlossomMaker maker(graph, harvest);
    // The second threshold lets a handle be crossed by a few light strands.
    for (const double charge : {fuzz, 0.3}) {
        for (const auto& handle : components_above(graph, charge)) maker.try_handle(handle);
    }
}

void separate_blossoms_exactly(const Graph& graph, const std::stop_token& stop, Harvest& harvest) {
    BlossomMaker maker(graph, harvest);
    std::vector<int> place(graph.size());
    std::vector<int> handle;
    for (const auto& component : components_above(graph, fuzz)) {
        maker.try_handle(component);
        const auto size = static_cast<int>(component.size());
        if (size == 3) continue;
        for (int i = 0; i < size; ++i) place[component[i]] = i;
        std::vector<Strand> strands;
        for (const int node : component) {
            for (const auto& [other, via, x] : graph.neighbours(node)) {
                if (other < node) continue;
                const double charge = cheaper_charge(graph, {node, other, x});
                if (charge > fuzz) strands.push_back({place[node], place[other], charge});
            }
        }
        std::vector<bool> on_side(size);
        const Graph charged(size, std::move(strands));
        for_each_light_cut(charged, blossom_limit, stop, [&](const std::vector<int>& side) {
            on_side.assign(size, false);
            for (const int i : side) on_side[i] = true;
            // The two sides differ in the whole strands that leave the component.
            for (const bool which : {true, false}) {
                handle.clear();
                for (int i = 0; i < size; ++i) {
                    if (on_side[i] == which) handle.push_back(component[i]);
                }
                maker.try_handle(handle);
            }
        });
    }
}

}  // namespace bisectour::detail
