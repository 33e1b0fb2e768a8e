#include "lp/lp_oracle.hpp"

#include "bisection/bracket.hpp"
#include "lp/node_solver.hpp"
#include "lp/workshop.hpp"

namespace bisectour::detail {
namespace {

class LpOracle final : public Oracle {
public:
    LpOracle(OracleContext context, SearchState& state, const LpStart& start,
             const LpTuning& tuning)
        : context_(std::move(context)),
          workshop_(context_, state, start, tuning),
          dives_(context_.crew.threads()) {}

    [[nodiscard]] OracleKind kind() const override { return OracleKind::lp; }

    /// A node is worth finishing whichever probe began it, so only the end of the whole solve
    /// interrupts one; it is then handed back with its cuts.
    [[nodiscard]] std::unique_ptr<Search> open(Cost t, std::stop_token) override {
        return std::make_unique<View>(*this, t);
    }

private:
    /// A probe is no more than a threshold on the shared frontier.
    class View final : public Search {
    public:
        View(LpOracle& oracle, Cost t) : oracle_(oracle), t_(t) {}
        bool run_task(Findings& findings) override { return oracle_.run_task(t_, findings); }

    private:
        LpOracle& oracle_;
        Cost t_;
    };

    bool run_task(Cost t, Findings& findings) {
        if (context_.stop.stop_requested()) return false;
        Frontier& frontier = workshop_.state.frontier;
        Frontier::Ticket& dive = dives_[context_.crew.thread_index()];
        const auto claim = frontier.claim(t, dive, context_.bracket.upper());
        if (!claim) {
            findings.proved(frontier.bound());
            return workshop_.hunter.hunt_if_promising(findings);
        }
        context_.crew.follows(claim->node.made_by);
        std::vector<Node> children = solve_node(workshop_, *claim, findings);
        const std::uint32_t task = context_.crew.task_id();
        for (Node& child : children) child.made_by = task;
        const bool branched = children.size() > 1;
        dive = frontier.finish(claim->ticket, std::move(children));
        if (branched) context_.crew.wake();
        findings.count_nodes(1);
        findings.proved(frontier.bound());
        return true;
    }

    OracleContext context_;
    Workshop workshop_;
    std::vector<Frontier::Ticket> dives_;  // for each thread, the child that it would solve next
};

}  // namespace

std::unique_ptr<Oracle> make_lp_oracle(const OracleContext& context, SearchState& state,
                                       const LpStart& start, const LpTuning& tuning) {
    return std::make_unique<LpOracle>(context, state, start, tuning);
}

}  // namespace bisectour::detail
