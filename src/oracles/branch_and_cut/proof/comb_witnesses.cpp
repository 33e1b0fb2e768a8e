#include "oracles/branch_and_cut/proof/comb_witnesses.hpp"

#include <algorithm>
#include <optional>
#include <stdexcept>

namespace bisectour::detail {
namespace {

/// `complemented` tells which teeth are given by their complements.
std::optional<VertexSet> witnesses_if(std::span<const VertexSet> sets, int vertices,
                                      const std::vector<bool>& complemented) {
    struct Teeth {
        int count = 0;
        int sum = 0;  // of their numbers
    };
    const auto teeth = sets.subspan(1);
    Teeth everywhere;
    std::vector<Teeth> at(vertices);
    for (int tooth = 0; tooth < std::ssize(teeth); ++tooth) {
        const int sign = complemented[tooth] ? -1 : 1;
        if (sign < 0) everywhere = {everywhere.count + 1, everywhere.sum + tooth};
        for (const Vertex v : teeth[tooth]) at[v] = {at[v].count + sign, at[v].sum + sign * tooth};
    }
    const auto none = static_cast<Vertex>(vertices);
    VertexSet witnesses(2 * teeth.size(), none);
    for (int v = 0; v < vertices; ++v) {
        if (at[v].count + everywhere.count != 1) continue;
        const int side = std::ranges::binary_search(sets[0], v) ? 0 : 1;
        witnesses[2 * (at[v].sum + everywhere.sum) + side] = static_cast<Vertex>(v);
    }
    if (std::ranges::count(witnesses, none) > 0) return std::nullopt;
    return witnesses;
}

}  // namespace

VertexSet comb_witnesses(std::span<const VertexSet> sets, int vertices) {
    std::vector<bool> complemented(sets.size() - 1);
    if (auto witnesses = witnesses_if(sets, vertices, complemented)) return *witnesses;
    // Some vertex is in the first tooth alone, and so tells which sets are complements.
    for (int v = 0; v < vertices; ++v) {
        for (std::size_t tooth = 0; tooth < complemented.size(); ++tooth)
            complemented[tooth] = std::ranges::binary_search(sets[tooth + 1], v) != (tooth == 0);
        if (auto witnesses = witnesses_if(sets, vertices, complemented)) return *witnesses;
    }
    throw std::logic_error("a comb has no witnesses");
}

}  // namespace bisectour::detail
