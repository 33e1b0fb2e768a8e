// Projects the solver's speed on more cores than the machine has. For each core count it runs the
// real search on that many threads, so that work is split, repeated and wasted as it would be,
// records each task's processor time and dependencies, and replays them on simulated cores. The
// time for which locks were held is added as serial. Memory bandwidth is not simulated.
#include "replay.hpp"
#include "solver/internal_options.hpp"

#include <bisectour/bisectour.hpp>

#include <boost/program_options.hpp>

#include <cmath>
#include <iomanip>
#include <iostream>

namespace {

using namespace bisectour;
namespace po = boost::program_options;

struct Recording {
    double nodes = 0;
    double work_seconds = 0;
    double locked_seconds = 0;
    double projected_seconds = 0;
    double wall_seconds = 0;
};

struct Question {
    Options options;
    detail::InternalOptions internals;
    std::optional<Amount> t;
};

Recording record(const Instance& instance, Question question) {
    detail::Trace trace;
    question.internals.trace = &trace;
    Recording recording;
    const auto take = [&](const auto& outcome) {
        recording.nodes = static_cast<double>(outcome.nodes);
        recording.wall_seconds = outcome.seconds;
    };
    if (question.t) {
        const Decision decision =
            detail::decide_with(instance, *question.t, question.options, question.internals);
        if (decision.answer == Answer::unknown) throw std::runtime_error(decision.reason);
        take(decision);
    } else {
        const Result result = detail::solve_with(instance, question.options, question.internals);
        if (result.status != Status::optimal && result.status != Status::within_tolerance)
            throw std::runtime_error("a run ended before its goal; try a longer --time-limit");
        take(result);
    }
    recording.work_seconds = detail::replay(trace.intervals(), 1);
    recording.locked_seconds = trace.locked_seconds();
    recording.projected_seconds = detail::project(trace, question.options.threads);
    return recording;
}

/// The geometric mean of one figure.
double mean(const std::vector<Recording>& runs, double Recording::*figure) {
    double logarithms = 0;
    for (const Recording& run : runs) logarithms += std::log(run.*figure);
    return std::exp(logarithms / static_cast<double>(runs.size()));
}

Question question_from(const po::variables_map& given) {
    Question question;
    question.options.time_limit = given["time-limit"].as<double>();
    question.options.gap = given["gap"].as<double>();
    if (given.count("direct") != 0) question.options.oracle = OracleKind::direct;
    if (given.count("speculative") != 0) question.options.schedule = Schedule::speculative;
    if (given.count("decide") != 0) question.t = given["decide"].as<double>();
    question.internals.parameters.assign(given["parameter"].as<std::string>());
    return question;
}

void print_row(int cores, const std::vector<Recording>& runs, std::optional<double> alone) {
    const double work = mean(runs, &Recording::work_seconds);
    const double projected = mean(runs, &Recording::projected_seconds);
    const auto [fastest, slowest] = std::ranges::minmax(runs, {}, &Recording::projected_seconds);
    std::cout << std::fixed << "| " << cores << " | " << std::lround(mean(runs, &Recording::nodes))
              << " | " << std::setprecision(3) << work << " | "
              << mean(runs, &Recording::locked_seconds) << " | " << projected << " ("
              << fastest.projected_seconds << " to " << slowest.projected_seconds << ") | "
              << std::setprecision(1);
    if (alone) std::cout << *alone / projected;
    std::cout << " | " << work / projected << " | ";
    if (cores <= detail::default_threads())
        std::cout << std::setprecision(3) << mean(runs, &Recording::wall_seconds);
    std::cout << " |" << std::endl;
}

void print_table(const po::variables_map& given) {
    const Instance instance = read_instance(given["file"].as<std::string>());
    Question question = question_from(given);
    const auto first_seed = given["seed"].as<std::uint64_t>();
    const int seeds = given["seeds"].as<int>();
    std::vector<int> counts = given["cores"].as<std::vector<int>>();
    std::ranges::sort(counts);
    if (seeds < 1 || counts.front() < 1)
        throw std::runtime_error("--seeds and --cores must be at least 1");

    std::cout << "| cores | nodes | work (s) | locked (s) | projected (s) | speed-up in time "
                 "| in work a second | measured (s) |\n"
              << "|---:|---:|---:|---:|---:|---:|---:|---:|\n";
    std::optional<double> alone;
    for (const int cores : counts) {
        question.options.threads = cores;
        std::vector<Recording> runs;
        for (int seed = 0; seed < seeds; ++seed) {
            question.options.seed = first_seed + seed;
            runs.push_back(record(instance, question));
        }
        if (cores == 1) alone = mean(runs, &Recording::projected_seconds);
        print_row(cores, runs, alone);
    }
}

}  // namespace

int main(int argc, char* argv[]) {
    try {
        po::options_description options("Usage: project_scaling FILE [OPTIONS]");
        options.add_options()                                               //
            ("file", po::value<std::string>()->required(), "the instance")  //
            ("cores",
             po::value<std::vector<int>>()->multitoken()->default_value({1, 2, 4, 16, 64},
                                                                        "1 2 4 16 64"),
             "core counts; the speed-up in time needs 1 among them")                            //
            ("direct", "use the direct oracle")                                                 //
            ("speculative", "use the speculative schedule")                                     //
            ("gap", po::value<double>()->default_value(0), "stop at this share of the length")  //
            ("decide", po::value<double>(),
             "ask for a tour of at most this length instead of solving")                          //
            ("parameter", po::value<std::string>()->default_value(""), "as for bisectour solve")  //
            ("seed", po::value<std::uint64_t>()->default_value(1), "the solver's first")          //
            ("seeds", po::value<int>()->default_value(3), "how many; the means are geometric")    //
            ("time-limit", po::value<double>()->default_value(600), "seconds for each run")       //
            ("help", "print this");
        po::positional_options_description positions;
        positions.add("file", 1);
        po::variables_map given;
        po::store(po::command_line_parser(argc, argv).options(options).positional(positions).run(),
                  given);
        if (given.count("help") != 0) {
            std::cout << options;
            return 0;
        }
        po::notify(given);
        print_table(given);
        return 0;
    } catch (const std::exception& failure) {
        std::cerr << "project_scaling: " << failure.what() << '\n';
        return 1;
    }
}
