// The derivations that real searches leave with their cuts must prove those cuts.
#include "oracles/branch_and_cut/cuts/local_cut.hpp"
#include "support/catch.hpp"
#include "support/solving.hpp"

#include <map>
#include <set>

namespace bisectour::test {
namespace {

using namespace detail;

bool holds(const VertexSet& set, Vertex vertex) { return std::ranges::binary_search(set, vertex); }

int coefficient(const Cut& cut, Edge edge) {
    int sum = 0;
    for (const VertexSet& set : cut.sets())
        sum += holds(set, edge.u) && holds(set, edge.v) ? cut.sign() : 0;
    const auto term = std::ranges::lower_bound(cut.terms(), edge, {}, &Term::edge);
    return sum + (term != cut.terms().end() && term->edge == edge ? term->coefficient : 0);
}

/// The edges that the cut has no term for may have been dead when it was made.
bool follows(const Formulation& formulation, const Cut& cut, const ZeroHalfSum& sum) {
    std::map<Vertex, int> multipliers(sum.multipliers.begin(), sum.multipliers.end());
    int right_hand_side = 0;
    for (const CutPtr& part : sum.cuts) right_hand_side += part->right_hand_side();
    for (const auto& [vertex, times] : multipliers) right_hand_side += times * formulation.degree();
    return cut.right_hand_side() == right_hand_side >> 1 &&
           std::ranges::all_of(cut.terms(), [&](const Term& term) {
               int total = multipliers[term.edge.u] + multipliers[term.edge.v];
               for (const CutPtr& part : sum.cuts) total += coefficient(*part, term.edge);
               return term.coefficient == total >> 1;
           });
}

bool follows(const Formulation& formulation, const Cut& cut, const LocalWeights& local) {
    std::vector<Edge> edges;
    for (const Term& term : cut.terms()) edges.push_back(term.edge);
    HeaviestPaths paths;
    return *directed_local_cut(formulation, {formulation, edges, cut.scope()}, local, paths) == cut;
}

bool follows(const Formulation&, const Cut& cut, const Representatives& representatives) {
    Matrix crossings;
    for (const Vertex from : representatives.vertices) {
        auto& row = crossings.emplace_back();
        for (const Vertex to : representatives.vertices) {
            row.push_back(std::ranges::count_if(cut.sets(), [&](const VertexSet& set) {
                return holds(set, from) != holds(set, to);
            }));
        }
    }
    return optimum(crossings).value() >= cut.crossings();
}

TEST_CASE("each {0, 1/2}-cut and each local cut, tightened or not, follows from its derivation") {
    std::array<int, 3> checked{};
    for (int seed = 0; seed < 6 + repeats(2); ++seed) {
        CAPTURE(seed);
        InternalOptions internals = general_internals();
        internals.parameters.assign("first_tour=1,first_kicks_per_city=0,local_cut_groups=10");
        std::set<std::uint64_t> seen;
        std::stop_source stop;
        Options options = options_for(OracleKind::lp, Schedule::bisect, 1);
        options.stop = stop.get_token();
        int faults = 0;
        int tasks = 0;
        const auto look = [&](const SharedSearch& search) {
            for (const CutPtr& cut : search.state.pool.cuts()) {
                if (cut->family() < CutFamily::zero_half || !seen.insert(cut->hash()).second)
                    continue;
                const auto proves = [&](const auto& form) {
                    return follows(search.state.formulation, *cut, form);
                };
                const Derivation* derivation = cut->derivation();
                faults += derivation != nullptr && std::visit(proves, derivation->form) ? 0 : 1;
                if (derivation != nullptr) ++checked.at(derivation->form.index());
            }
            if (++tasks == 20) stop.request_stop();
        };
        const Matrix matrix = seed % 2 == 0 ? haul_matrix(70, seed) : point_matrix(200, seed);
        std::ignore = solve_with(to_instance(matrix), options, internals, watch_search(look));
        CHECK(faults == 0);
    }
    CAPTURE(checked);
    CHECK(std::ranges::min(checked) > 0);
}

int longest_chain(const Cut& cut) {
    if (cut.family() != CutFamily::zero_half) return 0;
    int longest = 0;
    for (const CutPtr& part : std::get<ZeroHalfSum>(cut.derivation()->form).cuts) {
        longest = std::max(longest, longest_chain(*part));
    }
    return longest + 1;
}

TEST_CASE("a chain of {0, 1/2}-cuts that sum each other ends at the highest rank") {
    const int rank = GENERATE(1, 2, 3);
    InternalOptions internals = general_internals();
    internals.parameters.zero_half_rank = rank;
    std::stop_source stop;
    Options options = options_for(OracleKind::lp, Schedule::bisect, 1);
    options.stop = stop.get_token();
    int longest = 0;
    int tasks = 0;
    const auto look = [&](const SharedSearch& search) {
        for (const CutPtr& cut : search.state.pool.cuts())
            longest = std::max(longest, longest_chain(*cut));
        if (++tasks == 60) stop.request_stop();
    };
    std::ignore =
        solve_with(to_instance(haul_matrix(70, 0)), options, internals, watch_search(look));
    CHECK(longest == rank);
}

}  // namespace
}  // namespace bisectour::test
