// The two entry points: reduce, run, and give account.
#include "model/route.hpp"
#include "solver/attendant.hpp"
#include "solver/tuning.hpp"
#include "solver/validation.hpp"

#include <bisectour/error.hpp>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <utility>

namespace bisectour {
namespace detail {
namespace {

/// Beyond the length of any tour.
constexpr Cost any_length = Cost{1} << 61U;

/// The paper's ε: what the options allow, or for real costs at least half their precision, less
/// what rounding may hide.
BisectionPlan plan_for(const Options& options, const Reduction& reduction) {
    const Cost rounding = reduction.rounding();
    const Cost epsilon = reduction.to_cost(options.epsilon);
    const long double gap = std::max(options.gap, rounding == 0 ? 0 : real_precision / 2);
    return {options.schedule, options.probes, [=](Cost upper) {
                const auto share =
                    static_cast<Cost>(gap * static_cast<long double>(std::abs(upper)));
                return std::max<Cost>(0, std::max(epsilon, share) - 2 * rounding);
            }};
}

struct Question {
    Cost ceiling = any_length;  ///< only shorter tours count
    BisectionPlan plan;
    std::vector<int> known_order;
    std::optional<Amount> known_bound{};
    std::optional<CheckpointHeader> header{};  ///< if checkpoints are saved
    std::optional<Checkpoint> resume{};
    std::function<bool(const Tour&)> screen{};
};

Result answer(const Instance& instance, const Reduction& reduction, Question question,
              const Options& options, const Tuning& tuning, Limits& limits) {
    Run run(reduction.problem(), question.ceiling, question.plan, options, tuning, limits);
    run.bracket().screen(question.screen);
    if (question.header) {
        question.header->fingerprint = fingerprint(reduction, options.route, limits.token());
        if (question.resume)
            run.restore(
                question.resume->parcel(run.state().formulation, question.header->fingerprint));
        question.resume.reset();
    }
    if (!question.known_order.empty()) run.bracket().offer(reduction.to_tour(question.known_order));
    if (question.known_bound) {
        run.bracket().raise(reduction.to_cost(*question.known_bound) - reduction.rounding());
    }
    std::optional<std::string> obstacle;
    if (!run.bracket().has_tour()) obstacle = reduction.obstacle(limits.token());
    if (obstacle) run.bracket().raise(no_tours);

    const Account account(instance, options.route, reduction, run, limits);
    Attendant attendant(options, run, account, limits, question.header);
    run.execute();
    attendant.finish();
    Result result = account.result();
    result.reason = obstacle.value_or("");
    return result;
}

bool meets_tolerance(const Result& result, const Options& options) {
    return result.length && result.lower_bound &&
           (result.length->value() - result.lower_bound->value() <= options.epsilon.value() ||
            (result.gap && *result.gap <= options.gap));
}

/// The account of a finer search, with the effort of the coarser one before it.
Result joined(const Result& coarse, Result fine) {
    if (!coarse.length) return fine;
    fine.nodes += coarse.nodes;
    fine.initial_lower = coarse.initial_lower;
    fine.initial_upper = coarse.initial_upper;
    fine.probes.insert(fine.probes.begin(), coarse.probes.begin(), coarse.probes.end());
    for (std::size_t thread = 0; thread < fine.per_thread.size(); ++thread) {
        fine.per_thread[thread].nodes += coarse.per_thread.at(thread).nodes;
        fine.per_thread[thread].busy_seconds += coarse.per_thread.at(thread).busy_seconds;
        fine.per_thread[thread].idle_seconds += coarse.per_thread.at(thread).idle_seconds;
    }
    return fine;
}

/// A few huge real costs can make the rounding too coarse for the tour that is found. The search is
/// then repeated without the arcs that are too dear to beat that tour, for as long as that helps.
void solve_finely(const Instance& instance, const Options& options, const Tuning& tuning,
                  Limits& limits, Result& result) {
    std::optional<Checkpoint> resume;
    if (!options.checkpoint.empty()) resume = Checkpoint::open(options.checkpoint);
    std::optional<Amount> ceiling = resume ? resume->header().ceiling : std::nullopt;
    std::optional<Amount> unit;
    for (;;) {
        const Reduction reduction(instance, options.route, ceiling, limits.token());
        if (unit && reduction.to_amount(1) >= *unit) return;
        unit = reduction.to_amount(1);

        Question question{any_length,
                          plan_for(options, reduction),
                          result.tour.empty() ? options.initial_tour : result.tour,
                          result.lower_bound,
                          {},
                          std::exchange(resume, {})};
        if (!options.checkpoint.empty()) question.header = {0, ceiling};
        result = joined(result,
                        answer(instance, reduction, std::move(question), options, tuning, limits));
        if (reduction.rounding() == 0 || result.status != Status::within_tolerance ||
            meets_tolerance(result, options))
            return;
        ceiling = result.length;
    }
}

/// Calls `work`, and returns false if a limit cut it short.
bool completes(Limits& limits, const std::function<void()>& work) {
    try {
        work();
        return true;
    } catch (const Stopped&) {
        return false;
    } catch (const std::bad_alloc&) {
        limits.stop(Status::memory_limit);
        return false;
    }
}

/// Looks for a tour of length at most t. Real costs are rounded down, so the first that is found
/// may be a hair too long. The lp oracle, which can list tours, then goes through those that are as
/// close.
void ask(const Instance& instance, const Amount& t, Options options, const Tuning& tuning,
         Limits& limits, Result& result) {
    // Points on a lattice have more tours of one length than could ever be listed.
    constexpr int most_near_misses = 2000;
    const Reduction reduction(instance, options.route, t, limits.token());
    // With no tour in the bracket the probe is t itself, and any tour is narrow enough.
    const BisectionPlan plan{Schedule::netter, 1, [](Cost) { return any_length; }};
    Question question{reduction.to_cost(t) + 1, plan, options.initial_tour};
    result = answer(instance, reduction, question, options, tuning, limits);
    if (!result.length || *result.length <= t) return;

    std::atomic<int> near_misses = 0;
    question.screen = [&](const Tour& tour) {
        if (running_totals(instance, options.route, reduction.to_order(tour)).back() <= t)
            return true;
        if (++near_misses == most_near_misses) limits.stop(Status::interrupted);
        return false;
    };
    options.oracle = OracleKind::lp;
    Result closer = answer(instance, reduction, question, options, tuning, limits);
    result.nodes = closer.nodes += result.nodes;
    if (closer.length || closer.status == Status::infeasible) result = std::move(closer);
}

std::string why_unknown(Status status) {
    if (status == Status::time_limit) return "the time limit came first";
    return status == Status::memory_limit ? "the memory limit came first" : "it was interrupted";
}

}  // namespace

Result solve_tuned(const Instance& instance, const Options& options, const Tuning& tuning) {
    validate(instance, options);
    Limits limits(options, tuning.memory_in_use);
    Result result;
    result.threads = options.threads;
    result.oracle = options.oracle;
    if (!completes(limits, [&] { solve_finely(instance, options, tuning, limits, result); })) {
        result.status = limits.reason();
        if (result.threads == 0) result.threads = default_threads();
    }
    result.seconds = limits.clock().seconds();
    return result;
}

Decision decide_tuned(const Instance& instance, const Amount& t, const Options& options,
                      const Tuning& tuning) {
    validate(instance, options);
    Limits limits(options, tuning.memory_in_use);
    Result result;
    completes(limits, [&] { ask(instance, t, options, tuning, limits, result); });

    Decision decision;
    decision.nodes = result.nodes;
    if (result.status == Status::infeasible) {
        decision.answer = Answer::no;
        decision.reason = result.reason;
    } else if (!result.length) {
        decision.reason = why_unknown(limits.reason());
    } else if (*result.length <= t) {
        decision.answer = Answer::yes;
        decision.tour = std::move(result.tour);
        decision.length = result.length;
    } else {
        decision.reason = "a tour of length " + result.length->to_string() +
                          " is too close to the limit to tell at the precision of the costs";
    }
    decision.seconds = limits.clock().seconds();
    return decision;
}

}  // namespace detail

Result solve(const Instance& instance, const Options& options) {
    return detail::solve_tuned(instance, options, {});
}

Decision decide(const Instance& instance, const Amount& t, const Options& options) {
    return detail::decide_tuned(instance, t, options, {});
}

}  // namespace bisectour
