// decide: one question to the oracle.
#include "cli/commands/commands.hpp"
#include "cli/commands/presentation.hpp"
#include "cli/commands/progress.hpp"
#include "cli/commands/result_outputs.hpp"
#include "cli/options/command_table.hpp"
#include "cli/terminal/messages.hpp"
#include "io/output/names.hpp"
#include "model/route.hpp"
#include "solver/internal_options.hpp"

namespace bisectour::cli {
namespace {

using detail::Decimal;

/// The length of the answer's tour. An Amount rounds it up, which can pass a t of many digits.
std::optional<Decimal> shown_length(const std::optional<Job>& job, const Decimal& t,
                                    const Decision& decision) {
    if (!job || !decision.length) return std::nullopt;
    if (Decimal(*decision.length) <= t) return *decision.length;
    return detail::exact_length(job->instance, job->options.route, decision.tour);
}

std::string decision_text(const std::optional<Job>& job, const Decimal& t,
                          const Decision& decision) {
    std::string text = heading_text(job);
    text += field("question", "is there a tour of length at most " + t.to_string() + "?");
    if (const auto length = shown_length(job, t, decision)) {
        text += tour_text(*job, decision.tour) + field("length", length->to_string());
    }
    text += field("answer", detail::spell(decision.answer));
    if (!decision.reason.empty()) text += field("reason", decision.reason);
    return text +
           field("search", time_text(decision.seconds) + ", " + counted(decision.nodes, "node"));
}

std::string decision_json(const std::optional<Job>& job, const Decimal& t,
                          const Decision& decision) {
    detail::JsonObject json;
    json.add("answer", detail::spell(decision.answer))
        .add("t", t)
        .add("length", shown_length(job, t, decision));
    json.add("reason", text_or_null(decision.reason));
    add_instance(json, job);
    add_tour(json, job, decision.tour);
    json.add("seconds", detail::json_seconds(decision.seconds)).add("nodes", decision.nodes);
    return json.text() + '\n';
}

Decimal parse_threshold(const std::string& text) {
    if (const auto t = Decimal::parse(text)) return *t;
    throw UsageError("T must be a number such as 1500 or -2.75, not '" + text + "'");
}

}  // namespace

int decide_command(const Settings& settings, Console& console) {
    const SignalMonitor monitor(settings.options.time_limit);
    const Decimal t = parse_threshold(settings.operands[1]);
    check_outputs(settings);

    std::optional<Job> job = load_job(settings, monitor, console);
    Decision decision;
    if (job) {
        const ProgressDisplay display(*job, settings, console);
        decision = detail::decide_with(job->instance, t, job->options, {settings.parameters});
    } else {
        decision.reason = SignalMonitor::signal() != 0 ? "interrupted while reading"
                                                       : "the time limit came while reading";
    }
    decision.seconds = monitor.elapsed();

    const ResultOutputs outputs{.tour = decision.tour,
                                .tour_comment = "Length " + amount_text(decision.length),
                                .text = [&] { return decision_text(job, t, decision); },
                                .json = [&] { return decision_json(job, t, decision); },
                                .report = {},
                                .has_answer = decision.answer != Answer::unknown,
                                .proof_error = decision.proof_error};
    if (!write_outputs(outputs, job, settings, console)) return exit_code::failure;
    if (decision.answer == Answer::unknown) return exit_code::no_answer;
    return decision.answer == Answer::yes ? exit_code::success : exit_code::proved_no;
}

}  // namespace bisectour::cli
