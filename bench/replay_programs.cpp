// Records the linear programs of a real search, and replays them on each simplex. It checks that
// all reach Clp's objective, and prints what a pivot costs and how many a call takes.
#include "lp_recording.hpp"
#include "simplex/dual_simplex.hpp"
#include "solver/internal_options.hpp"
#include "util/stopwatch.hpp"

#include <bisectour/bisectour.hpp>

#include <boost/program_options.hpp>

#include <cmath>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <sstream>

namespace {

using namespace bisectour;
using namespace bisectour::detail;
namespace po = boost::program_options;

constexpr std::string_view recording_mark = "bisectour programs\n";

void record(const std::string& instance, const std::string& path, double seconds) {
    if (std::filesystem::exists(path)) throw std::runtime_error(path + " exists already");
    std::vector<LpCall> calls;
    InternalOptions internals;
    internals.make_simplex = [&](const std::stop_token& stop) {
        return std::make_unique<RecordingSimplex>(make_clp_simplex(stop), calls);
    };
    Options options;
    options.threads = 1;
    options.oracle = OracleKind::lp;
    options.time_limit = seconds;
    std::ignore = solve_with(read_instance(instance), options, internals);
    ByteWriter out;
    out.put_bytes(recording_mark);
    out.put_list(calls, [&](const LpCall& call) { put_call(out, call); });
    if (!(std::ofstream(path, std::ios::binary) << out.bytes()).flush()) {
        throw std::runtime_error("cannot write " + path);
    }
}

std::vector<LpCall> read_recording(const std::string& path) {
    std::ostringstream text;
    text << std::ifstream(path, std::ios::binary).rdbuf();
    if (!text.view().starts_with(recording_mark))
        throw std::runtime_error(path + " is no recording");
    ByteReader in(text.view().substr(recording_mark.size()));
    return in.get_list([&] { return get_call(in); });
}

struct Effort {
    double calls = 0;
    double pivots = 0;
    double seconds = 0;
};

std::ostream& operator<<(std::ostream& out, const Effort& effort) {
    return out << effort.pivots / std::max(1.0, effort.calls) << " | "
               << 1e6 * effort.seconds / std::max(1.0, effort.pivots) << " | ";
}

/// Prints a row of the table. Returns each solve's objective, or its cutoff if that is less.
std::vector<double> replay(const std::vector<LpCall>& calls, Simplex& simplex) {
    Effort solves;
    Effort sides;
    double gain = 0;
    std::vector<double> objectives;
    for (const auto& [program, trials, limits] : calls) {
        Effort& effort = trials.empty() ? solves : sides;
        const std::uint64_t before = simplex.pivots();
        const Stopwatch stopwatch;
        if (trials.empty()) {
            const LpSolution solution = simplex.solve(program, limits.cutoff);
            const bool optimal = solution.outcome == LpSolution::Outcome::optimal;
            const bool failed = solution.outcome == LpSolution::Outcome::failed;
            objectives.push_back(
                failed ? NAN : std::min(optimal ? solution.objective : unbounded, limits.cutoff));
            effort.calls += 1;
        } else {
            for (const auto [down, up] : simplex.try_branches(program, trials, limits)) {
                const double gap = limits.cutoff - limits.objective;
                gain += (std::min(down, gap) + std::min(up, gap)) / gap;
                effort.calls += 2;
            }
        }
        effort.seconds += stopwatch.seconds();
        effort.pivots += static_cast<double>(simplex.pivots() - before);
    }
    std::cout << std::fixed << std::setprecision(1) << solves << sides
              << 100 * gain / std::max(1.0, sides.calls) << " | " << std::setprecision(3)
              << solves.seconds + sides.seconds << " |" << std::endl;
    return objectives;
}

/// Returns how many objectives differ from Clp's.
int replay_on_all(const std::string& path, const std::string& only) {
    const std::vector<LpCall> calls = read_recording(path);
    const auto run = [&](const std::string& name, Simplex& simplex) {
        if (!only.empty() && only != name) return std::vector<double>();
        std::cout << "| " << std::filesystem::path(path).stem().string() << " | " << name << " | ";
        return replay(calls, simplex);
    };
    const std::vector<double> expected = run("clp", *make_clp_simplex({}));
    int differences = 0;
    for (const SimplexKernels* kernels : available_kernels()) {
        const std::vector<double> found = run(kernels->name, *make_dual_simplex_with(*kernels, {}));
        for (std::size_t i = 0; i < std::min(found.size(), expected.size()); ++i) {
            const double tolerance = 1e-3 + 1e-9 * std::abs(expected[i]);
            // A solve that the time limit ended has no objective to compare.
            if (std::abs(found[i] - expected[i]) <= tolerance || std::isnan(expected[i])) continue;
            std::cerr << "solve " << i << ": " << found[i] << ", not " << expected[i] << '\n';
            ++differences;
        }
    }
    return differences;
}

}  // namespace

int main(int argc, char* argv[]) {
    try {
        po::options_description options("Usage: replay_programs RECORDING... [OPTIONS]");
        options.add_options()                                                              //
            ("recording", po::value<std::vector<std::string>>()->required(), "the files")  //
            ("record", po::value<std::string>(), "first make it, from this instance")      //
            ("time-limit", po::value<double>()->default_value(5), "seconds to record")     //
            ("only", po::value<std::string>()->default_value(""),
             "replay on this simplex alone")  //
            ("help", "print this");
        po::positional_options_description positions;
        positions.add("recording", -1);
        po::variables_map given;
        po::store(po::command_line_parser(argc, argv).options(options).positional(positions).run(),
                  given);
        if (given.count("help") != 0) {
            std::cout << options;
            return 0;
        }
        po::notify(given);
        const auto paths = given["recording"].as<std::vector<std::string>>();
        if (given.count("record") != 0) {
            record(given["record"].as<std::string>(), paths.front(),
                   given["time-limit"].as<double>());
        }
        std::cout
            << "| recording | simplex | pivots a solve | µs a pivot | pivots a trial | µs a pivot "
               "| % of the gap a trial | seconds |\n|---|---|---:|---:|---:|---:|---:|---:|\n";
        int differences = 0;
        for (const std::string& path : paths) {
            differences += replay_on_all(path, given["only"].as<std::string>());
        }
        return differences == 0 ? 0 : 1;
    } catch (const std::exception& failure) {
        std::cerr << "replay_programs: " << failure.what() << '\n';
        return 1;
    }
}
