#include "solver/run.hpp"

#include "solver/first_bracket.hpp"
#include "solver/oracle_choice.hpp"

#include <algorithm>
#include <new>

namespace bisectour::detail {

Run::Run(const Problem& problem, Cost ceiling, BisectionPlan plan, const Options& options,
         const Tuning& tuning, Limits& limits)
    : problem_(problem),
      plan_(std::move(plan)),
      options_(options),
      tuning_(tuning),
      limits_(limits),
      crew_(options.threads > 0 ? options.threads : default_threads(), tuning.solo_seconds,
            tuning.trace),
      bracket_(problem, std::min(ceiling, problem.greatest_length() + 1)),
      state_(problem, tuning.force_arcs || Formulation::needs_arcs(problem)),
      oracle_kind_(options.oracle == OracleKind::automatic ? OracleKind::lp : options.oracle) {
    require_suitable_oracle(problem, options);
}

void Run::restore(Parcel parcel) {
    bracket_.offer(parcel.tour);
    bracket_.raise(parcel.lower);
    state_.pool.keep(parcel.cuts);
    state_.frontier.reset(std::move(parcel.nodes));
}

Parcel Run::save() const {
    // The nodes cover the tours shorter than the best at that moment, so the tour is read later.
    std::vector<Node> nodes = state_.frontier.snapshot();
    Bracket::State now = bracket_.state();
    std::erase_if(nodes,
                  [&](const Node& node) { return std::max(node.bound, now.lower) >= now.upper; });
    return {now.lower, std::move(now.tour), state_.pool.cuts(), std::move(nodes)};
}

void Run::execute() {
    try {
        if (problem_.size() == 1) bracket_.offer({0});
        if (!finished())
            start_ = find_first_bracket(problem_, options_, tuning_, limits_.token(), bracket_);
        first_bracket_ = bracket_.state();
        if (!finished() && !limits_.token().stop_requested()) search();
    } catch (const std::bad_alloc&) {
        limits_.stop(Status::memory_limit);
    }
}

void Run::search() {
    const OracleContext context{problem_,        bracket_,      crew_,
                                limits_.token(), options_.seed, limits_.spare_memory()};
    // Nothing may move the bracket once the search has ended, so the oracle ends with it.
    const auto oracle = make_oracle(context, options_, bracket_, state_, start_, tuning_);
    const std::stop_callback when_tight(limits_.memory_tight(),
                                        [this] { state_.frontier.stop_parking(); });
    bisection_ = std::make_unique<Bisection>(bracket_, *oracle, crew_, plan_, limits_.clock());
    started_ = true;
    bisection_->run(limits_.source());
    oracle_kind_ = oracle->kind();
}

std::vector<ThreadRecord> Run::thread_records() const {
    std::vector<ThreadRecord> records =
        bisection_ ? bisection_->thread_records() : std::vector<ThreadRecord>(threads());
    const std::vector<double> busy = crew_.busy_seconds();
    const double seconds = age_.seconds();
    for (std::size_t thread = 0; thread < records.size(); ++thread) {
        records[thread].busy_seconds = busy[thread];
        records[thread].idle_seconds = std::max(0.0, seconds - busy[thread]);
    }
    return records;
}

}  // namespace bisectour::detail
