// solve: a shortest tour with its proof, or the best that is known when a limit or a signal comes.
#include "cli/commands/commands.hpp"
#include "cli/commands/presentation.hpp"
#include "cli/commands/progress.hpp"
#include "cli/commands/result_outputs.hpp"
#include "cli/options/command_table.hpp"
#include "cli/terminal/messages.hpp"
#include "io/output/names.hpp"
#include "io/report/report.hpp"
#include "model/decimal.hpp"

namespace bisectour::cli {
namespace {

using detail::json_seconds;
using detail::JsonObject;
using detail::spell;

struct Solved {
    std::optional<Job> job;
    Result result;
    double read_seconds = 0;
    double seconds = 0;  ///< from the start of the process
};

/// What may lie between the tour and the optimum, rounded up to one digit.
std::string rounding_text(const Result& result) {
    const Amount open = (detail::Decimal(*result.length) - *result.lower_bound).ceiling();
    const int exponent = detail::magnitude(open) - 1;
    const auto digit = static_cast<int>(detail::floor_units(open, exponent));
    return Amount(digit + 1, exponent).to_string() + ", since the costs were rounded";
}

std::string status_text(const Result& result) {
    const std::string shortfall =
        result.length ? "; a shorter tour may exist" : ", before any tour was found";
    switch (result.status) {
        case Status::optimal:
            return result.gap == 0 ? "optimal" : "optimal to within " + rounding_text(result);
        case Status::within_tolerance:
            return "within tolerance" + shortfall;
        case Status::time_limit:
            return "stopped at the time limit" + shortfall;
        case Status::memory_limit:
            return "stopped at the memory limit" + shortfall;
        case Status::interrupted:
            return "interrupted" + shortfall;
        case Status::infeasible:
            break;
    }
    return "infeasible: no tour exists";
}

std::string threads_text(const std::vector<ThreadRecord>& threads) {
    std::vector<std::vector<std::string>> rows{
        {"thread", "busy", "idle", "nodes", "slowest reaction", ""}};
    for (const ThreadRecord& thread : threads) {
        rows.push_back({std::to_string(rows.size()), time_text(thread.busy_seconds),
                        time_text(thread.idle_seconds), std::to_string(thread.nodes),
                        time_text(thread.reaction_seconds), ""});
    }
    return '\n' + table_text(rows);
}

std::string statistics_text(const std::vector<PartStatistics>& parts) {
    std::vector<std::vector<std::string>> rows{{"time", "calls", "results", "part"}};
    for (const PartStatistics& part : parts) {
        if (part.calls == 0) continue;
        std::string name = part.name;
        for (const auto& [what, count] : part.counts)
            name += ", " + std::to_string(count) + ' ' + what;
        rows.push_back({time_text(part.seconds), std::to_string(part.calls),
                        std::to_string(part.results), name});
    }
    return rows.size() == 1 ? "" : '\n' + table_text(rows);
}

std::string solved_text(const Solved& solved, const Settings& settings) {
    const Result& result = solved.result;
    std::string text = heading_text(solved.job);
    if (solved.job && result.length) {
        text += tour_text(*solved.job, result.tour) + field("length", result.length->to_string());
    }
    if (result.lower_bound) text += field("lower bound", result.lower_bound->to_string());
    if (result.gap && result.status != Status::optimal)
        text += field("gap", percent_text(*result.gap));
    text += field("status", status_text(result));
    if (!result.reason.empty()) text += field("reason", result.reason);
    if (!solved.job) return text;

    std::vector<std::string> effort{time_text(solved.seconds), counted(result.threads, "thread"),
                                    counted(result.probes.size(), "probe"),
                                    counted(result.nodes, "node")};
    if (result.oracle != OracleKind::automatic) effort.push_back(spell(result.oracle) + " oracle");
    text += field("search", join(effort, ", "));
    if (settings.verbose && !result.per_thread.empty()) text += threads_text(result.per_thread);
    if (settings.verbose) text += statistics_text(result.statistics);
    return text;
}

std::vector<JsonObject> probes_json(const std::vector<ProbeRecord>& probes) {
    std::vector<JsonObject> list;
    for (const ProbeRecord& probe : probes) {
        JsonObject& json = list.emplace_back();
        json.add("t", probe.t).add("answer", detail::spell_outcome(probe));
        json.add("start", json_seconds(probe.start)).add("seconds", json_seconds(probe.seconds));
        json.add("nodes", probe.nodes).add("lower", probe.lower).add("upper", probe.upper);
    }
    return list;
}

std::vector<JsonObject> threads_json(const std::vector<ThreadRecord>& threads) {
    std::vector<JsonObject> list;
    for (const ThreadRecord& thread : threads) {
        JsonObject& json = list.emplace_back();
        json.add("busy_seconds", json_seconds(thread.busy_seconds));
        json.add("idle_seconds", json_seconds(thread.idle_seconds));
        json.add("nodes", thread.nodes);
        json.add("reaction_seconds", json_seconds(thread.reaction_seconds));
    }
    return list;
}

JsonObject statistics_json(const std::vector<PartStatistics>& parts) {
    JsonObject all;
    for (const PartStatistics& part : parts) {
        JsonObject json;
        json.add("calls", part.calls).add("results", part.results);
        json.add("seconds", json_seconds(part.seconds));
        for (const auto& [name, count] : part.counts) json.add(name, count);
        all.add(part.name, json);
    }
    return all;
}

std::string solved_json(const Solved& solved, const Settings& settings) {
    const Result& result = solved.result;
    JsonObject json;
    json.add("status", spell(result.status)).add("length", result.length);
    json.add("lower_bound", result.lower_bound).add("gap", result.gap);
    json.add("reason", text_or_null(result.reason));
    add_instance(json, solved.job);
    add_tour(json, solved.job, result.tour);
    json.add("threads", result.threads).add("oracle", spell(result.oracle));
    json.add("schedule", spell(settings.options.schedule));
    json.add("seconds", json_seconds(solved.seconds))
        .add("read_seconds", json_seconds(solved.read_seconds));
    json.add("nodes", result.nodes);
    json.add("initial",
             JsonObject().add("lower", result.initial_lower).add("upper", result.initial_upper));
    json.add("root_bound", result.root_bound);
    json.add("probes", probes_json(result.probes))
        .add("per_thread", threads_json(result.per_thread));
    json.add("statistics", statistics_json(result.statistics));
    return json.text() + '\n';
}

void warn_of_idle_options(const Options& options, Console& console) {
    const Options usual;
    if (options.probes != usual.probes && options.schedule != Schedule::speculative) {
        console.warning("--probes has no effect without --schedule speculative");
    }
    if (options.checkpoint_interval != usual.checkpoint_interval && options.checkpoint.empty()) {
        console.warning("--checkpoint-interval has no effect without --checkpoint");
    }
}

}  // namespace

int solve_command(const Settings& settings, Console& console, const Solver& solver) {
    const SignalMonitor monitor(settings.options.time_limit);
    warn_of_idle_options(settings.options, console);
    check_outputs(settings);

    Solved solved{load_job(settings, monitor, console), {}, monitor.elapsed(), 0};
    Result& result = solved.result;
    if (solved.job) {
        const ProgressDisplay display(*solved.job, settings, console);
        const std::filesystem::path& checkpoint = settings.options.checkpoint;
        if (!settings.quiet && !checkpoint.empty() && exists(checkpoint) &&
            settings.options.proof.empty())
            console.note("resuming from " + checkpoint.string());
        result = solver(solved.job->instance, solved.job->options, settings);
    } else {
        result.status = SignalMonitor::signal() != 0 ? Status::interrupted : Status::time_limit;
    }
    solved.seconds = monitor.elapsed();

    const ResultOutputs outputs{
        .tour = result.tour,
        .tour_comment = "Length " + amount_text(result.length) + " (" + spell(result.status) + ")",
        .text = [&] { return solved_text(solved, settings); },
        .json = [&] { return solved_json(solved, settings); },
        .report =
            [&] {
                return detail::render_report(solved.job->instance, solved.job->options.route,
                                             result);
            },
        .has_answer = result.length || result.status == Status::infeasible,
        .proof_error = result.proof_error};
    if (!write_outputs(outputs, solved.job, settings, console)) return exit_code::failure;
    if (result.length) return exit_code::success;
    return result.status == Status::infeasible ? exit_code::proved_no : exit_code::no_answer;
}

}  // namespace bisectour::cli
