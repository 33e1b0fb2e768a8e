#include "oracles/branch_and_cut/tree/branch_and_cut_oracle.hpp"

#include "bisection/bracket.hpp"
#include "oracles/branch_and_cut/tree/node_solver.hpp"
#include "oracles/branch_and_cut/tree/search_context.hpp"
#include "oracles/branch_and_cut/tree/speculative_search.hpp"

namespace bisectour::detail {
namespace {

class BranchAndCutOracle final : public Oracle {
public:
    BranchAndCutOracle(OracleContext context, SearchState& state, const InitialSolutions& start,
                       SimplexFactory make_simplex)
        : context_(std::move(context)),
          search_(context_, state, start, std::move(make_simplex)),
          dives_(context_.arena.threads()),
          when_memory_is_tight_(context_.memory_tight,
                                [&state] { state.frontier.go_depth_first(); }) {}

    [[nodiscard]] OracleKind kind() const override { return OracleKind::lp; }

    [[nodiscard]] std::unique_ptr<Search> open(Cost t, std::stop_token cancelled) override {
        return std::make_unique<Probe>(*this, t, std::move(cancelled));
    }

private:
    /// A probe is a threshold on the shared frontier. A thread that finds no work there may go on
    /// to the probe's own search.
    class Probe final : public Search {
    public:
        Probe(BranchAndCutOracle& oracle, Cost t, std::stop_token cancelled)
            : oracle_(oracle), t_(t), own_(oracle.search_, t, std::move(cancelled)) {}
        bool run_task(OracleCallbacks& callbacks) override {
            return oracle_.run_task(t_, callbacks) ||
                   (oracle_.context_.speculates && own_.run_task(callbacks));
        }

    private:
        BranchAndCutOracle& oracle_;
        Cost t_;
        SpeculativeSearch own_;
    };

    /// A shared node is worth finishing whichever probe began it, so only the end of the whole
    /// solve interrupts one; it is then handed back with its cuts.
    bool run_task(Cost t, OracleCallbacks& callbacks) {
        if (context_.stop.stop_requested()) return false;
        Frontier& frontier = search_.state.frontier;
        Frontier::NodeId& dive = dives_[context_.arena.thread_index()];
        const auto claim = frontier.claim(t, dive, context_.bracket.upper());
        if (!claim) {
            callbacks.proved(frontier.bound());
            return search_.heuristic.run_posted(callbacks);
        }
        dive = solve_node(search_, {frontier, *claim, callbacks, context_.stop});
        search_.restart.consider(search_.state, context_.parameters, context_.bracket.upper(),
                                 context_.arena);
        callbacks.proved(frontier.bound());
        return true;
    }

    OracleContext context_;
    SearchContext search_;
    std::vector<Frontier::NodeId> dives_;  // for each thread, the child that it would solve next
    std::stop_callback<std::function<void()>> when_memory_is_tight_;
};

}  // namespace

std::unique_ptr<Oracle> make_branch_and_cut_oracle(const OracleContext& context, SearchState& state,
                                                   const InitialSolutions& start,
                                                   SimplexFactory make_simplex) {
    return std::make_unique<BranchAndCutOracle>(context, state, start, std::move(make_simplex));
}

}  // namespace bisectour::detail
