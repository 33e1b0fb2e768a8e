#include "oracles/branch_and_cut/cuts/cut_collector.hpp"

namespace bisectour::detail {

double CutCollector::boundary(const VertexSet& set) {
    for (const Vertex vertex : set) inside_[vertex] = 1;
    double weight = 0;
    for (const Vertex vertex : set) {
        for (const auto& [other, via, x] : support_.neighbours(vertex)) {
            weight += inside_[other] != 0 ? 0 : x;
        }
    }
    for (const Vertex vertex : set) inside_[vertex] = 0;
    return weight;
}

double CutCollector::violation(const Cut& cut) {
    if (!cut.is_general()) {
        double short_by = cut.crossings();
        for (const VertexSet& set : cut.sets()) short_by -= boundary(set);
        return short_by;
    }
    double excess = -cut.right_hand_side();
    for (const auto [edge, coefficient] : cut.terms()) {
        for (const auto& [other, via, x] : support_.neighbours(edge.u)) {
            excess += other == edge.v ? coefficient * x : 0;
        }
    }
    return 2 * excess;
}

void CutCollector::offer(CutFamily family, std::vector<VertexSet> sets, int crossings,
                         DerivationPtr derivation) {
    for (const VertexSet& set : sets) {
        if (set.empty() || std::ssize(set) >= support_.size()) return;
    }
    Cut cut(formulation_, family, std::move(sets), crossings, std::move(derivation));
    if (!seen_.insert(cut.hash()).second) return;
    const double by = violation(cut);
    if (by > least_violation) cuts_.push_back({std::make_shared<const Cut>(std::move(cut)), by});
}

void CutCollector::offer(CutPtr cut) {
    if (!cut || !seen_.insert(cut->hash()).second) return;
    const double by = violation(*cut);
    if (by > least_violation) cuts_.push_back({std::move(cut), by});
}

void CutCollector::offer_again(ViolatedCut found) {
    found.violation = violation(*found.cut);
    if (found.violation > least_violation) add(std::move(found));
}

void CutCollector::add(ViolatedCut found) {
    if (seen_.insert(found.cut->hash()).second) cuts_.push_back(std::move(found));
}

}  // namespace bisectour::detail
