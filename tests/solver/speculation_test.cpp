// A speculative search answers its own probe, and gives out nothing that holds only under its t.
#include "oracles/branch_and_cut/cuts/zero_half_cut.hpp"
#include "oracles/branch_and_cut/tours.hpp"
#include "oracles/branch_and_cut/tree/node_solver.hpp"
#include "oracles/branch_and_cut/tree/search_snapshot.hpp"
#include "oracles/branch_and_cut/tree/speculative_search.hpp"
#include "support/catch.hpp"
#include "support/oracle_rig.hpp"
#include "support/solving.hpp"

namespace bisectour::test {
namespace {

using namespace detail;

/// A search that has solved its root with no tour to prune by.
struct SolvedRoot {
    SolvedRoot(const Matrix& matrix, const Parameters& given) : parameters(given), rig(matrix) {
        for (auto claim = state.frontier.claim(0, 0, no_tours); claim;) {
            solve_node(search, {state.frontier, *claim, rig, {}});
            const bool again = state.frontier.open_count() == 1;
            claim = again ? state.frontier.claim(0, 0, no_tours) : std::nullopt;
        }
    }

    void probe(Cost t) {
        SpeculativeSearch own(search, t, {});
        while (own.run_task(rig)) {
        }
    }

    [[nodiscard]] std::string shared_nodes() const {
        ByteWriter writer;
        write_snapshot({0, {}, {}, state.frontier.snapshot()}, writer);
        return std::move(writer).bytes();
    }

    Parameters parameters;
    OracleRig rig;
    OracleContext context{rig.problem, rig.bracket, rig.arena, parameters, rig.statistics, {}};
    SearchState state{rig.problem, false, parameters};
    InitialSolutions start;
    SearchContext search{context, state, start, nullptr};
};

/// Whether a pooled cut is just what its sum gives on the root's edges, which owe nothing to a t.
bool rests_on_root(const SearchContext& search, const Cut& cut) {
    if (cut.family() != CutFamily::zero_half) return true;
    const auto& sum = std::get<ZeroHalfSum>(cut.derivation()->form);
    return std::ranges::all_of(sum.cuts, &Cut::may_be_pooled) &&
           *zero_half_cut(search.state.formulation, *search.state.root_graph.get(), sum) == cut;
}

/// Probes twice below the optimum, and returns the general cuts of its own that this has pooled.
std::vector<CutPtr> probe_below(SolvedRoot& root, Cost best) {
    const Cost lower = root.state.frontier.bound();
    const std::string shared = root.shared_nodes();
    std::vector<CutPtr> earlier = root.state.pool.cuts();
    const Node child = root.state.frontier.snapshot().front();
    for (const Row& row : child.base->rows) earlier.push_back(row.cut);
    const std::uint64_t updates = root.state.pseudo_costs.updates();
    for (const Cost t : {lower + (best - lower) / 2, best - 1}) {
        root.probe(t);
        REQUIRE(root.rig.bound == t + 1);
    }
    REQUIRE(root.shared_nodes() == shared);
    CHECK(root.state.pseudo_costs.updates() == updates);
    std::vector<CutPtr> added = root.state.pool.cuts();
    std::erase_if(added, [&](const CutPtr& cut) {
        return !cut->is_general() || std::ranges::count(earlier, cut) > 0;
    });
    return added;
}

TEST_CASE("a probe below the optimum proves no more than t, and leaves the shared search whole") {
    const bool on_root_graph = GENERATE(false, true);
    std::uint64_t nodes = 0;
    std::size_t pooled = 0;
    for (int seed = 0; seed < 8 + repeats(8); ++seed) {
        CAPTURE(seed, on_root_graph);
        const Matrix matrix = seed % 2 == 0 ? haul_matrix(40, seed) : point_matrix(60, seed);
        const Result known = solve(to_instance(matrix));
        const Cost best = price(matrix, known.tour).value();
        Parameters parameters = general_internals().parameters;
        parameters.cuts_on_root_graph = on_root_graph;
        SolvedRoot root(matrix, parameters);
        if (root.state.frontier.bound() >= best || root.rig.bracket.upper() == best) continue;

        const std::vector<CutPtr> added = probe_below(root, best);
        REQUIRE(std::ranges::all_of(
            added, [&](const CutPtr& cut) { return rests_on_root(root.search, *cut); }));
        const EdgeTour tour = edges_of_order(root.state.formulation, known.tour);
        const auto holds = [&](const CutPtr& cut) {
            return CutCheck(root.state.formulation, *cut).holds_for({tour});
        };
        REQUIRE((root.rig.bracket.upper() == best ||
                 std::ranges::all_of(root.state.pool.cuts(), holds)));
        pooled += added.size();
        nodes += root.search.statistics.speculation.calls;
        root.probe(best);
        REQUIRE(root.rig.bracket.upper() == best);
    }
    CHECK(nodes > 20);
    CHECK((pooled > 0) == on_root_graph);
}

TEST_CASE("a probe waits for the root's bound, and does nothing once it is cancelled") {
    SolvedRoot root(haul_matrix(40, 0), general_internals().parameters);
    const Cost t = root.state.frontier.bound();
    std::stop_source cancellation;
    SpeculativeSearch cancelled(root.search, t, cancellation.get_token());
    cancellation.request_stop();
    CHECK_FALSE(cancelled.run_task(root.rig));
    CHECK(SpeculativeSearch(root.search, t, {}).run_task(root.rig));
    root.state.frontier.reset({Node{}});
    CHECK_FALSE(SpeculativeSearch(root.search, t, {}).run_task(root.rig));
}

TEST_CASE("the speculative schedule is right on any number of threads, to a proof or to a gap") {
    for (int seed = 0; seed < 6 + repeats(40); ++seed) {
        CAPTURE(seed);
        const Matrix matrix = seed % 2 == 0 ? prism_matrix(16, seed) : point_matrix(50, seed);
        InternalOptions internals = seed % 3 == 0 ? bare_internals() : general_internals();
        internals.parameters.speculative_share = 1;
        Options options = options_for(OracleKind::lp, Schedule::speculative, 2 + seed % 7);
        options.gap = seed % 5 == 0 ? 0.01 : 0;
        const Result result = solve_with(to_instance(matrix), options, internals);
        const auto audit = options.gap == 0 ? flaw : untruth;
        REQUIRE(audit(matrix, known_optimum(matrix), result) == no_fault);
    }
}

}  // namespace
}  // namespace bisectour::test
