#include "oracles/branch_and_cut/separation/gomory_hu.hpp"

#include "support/catch.hpp"
#include "util/random.hpp"

#include <algorithm>
#include <numeric>

namespace bisectour::test {
namespace {

using namespace detail;

/// A path through all nodes, and some more edges.
SupportGraph random_graph(int size, Random& random) {
    std::vector<SupportEdge> edges;
    for (int a = 0; a < size; ++a) {
        for (int b = a + 1; b < size; ++b) {
            if (b == a + 1 || random.below(4) == 0)
                edges.push_back({a, b, (1 + random.below(9)) / 16.0});
        }
    }
    return {size, std::move(edges)};
}

/// The least weight of those of `sides` that part the two nodes, or else `limit`.
double lightest(const SupportGraph& graph, const std::vector<unsigned>& sides, unsigned pair,
                double limit) {
    for (const unsigned side : sides) {
        if ((side & pair) == 0 || (side & pair) == pair) continue;
        double weight = 0;
        for (const auto& [a, b, x] : graph.edges()) weight += ((side >> a ^ side >> b) & 1U) * x;
        limit = std::min(limit, weight);
    }
    return limit;
}

TEST_CASE("the light cuts of a Gomory-Hu tree hold a least cut between every two nodes") {
    for (int seed = 0; seed < 150; ++seed) {
        CAPTURE(seed);
        Random random(seed);
        const SupportGraph graph = random_graph(3 + seed % 7, random);
        const double limit = seed % 2 == 0 ? 1 : 100;
        std::vector<unsigned> found;
        for_each_light_cut(graph, limit, 1e-9, {}, [&](const std::vector<int>& side) {
            unsigned& bits = found.emplace_back();
            for (const int node : side) bits |= 1U << node;
        });
        std::vector<unsigned> all(1U << graph.size());
        std::iota(all.begin(), all.end(), 0);
        for (int a = 0; a < graph.size(); ++a) {
            for (int b = 0; b < a; ++b) {
                const unsigned pair = 1U << a | 1U << b;
                REQUIRE(lightest(graph, found, pair, limit) == lightest(graph, all, pair, limit));
            }
        }
    }
}

}  // namespace
}  // namespace bisectour::test
