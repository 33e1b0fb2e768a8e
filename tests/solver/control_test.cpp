// Stops, limits, progress, and solve() among other threads.
#include "support/catch.hpp"
#include "support/solving.hpp"
#include "util/random.hpp"

#include <bisectour/error.hpp>

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <atomic>
#include <chrono>
#include <cmath>
#include <set>
#include <thread>

namespace bisectour::test {
namespace {

using namespace std::chrono_literals;

/// Far more than the direct oracle can ever prove, so only a limit ends its search.
Instance endless_instance() { return to_instance(point_matrix(70, 1)); }
Options endless_options() { return options_for(OracleKind::direct, Schedule::bisect, 2); }

TEST_CASE("a stop that came before the call ends it with nothing false") {
    const Matrix matrix = haul_matrix(12, 1);
    std::stop_source stop;
    stop.request_stop();
    Options options;
    options.stop = stop.get_token();
    const Result result = solve(to_instance(matrix), options);
    CHECK(result.status == Status::interrupted);
    CHECK(untruth(matrix, optimum(matrix), result) == no_fault);
    const Decision decision = decide(to_instance(matrix), amount(*optimum(matrix) - 1), options);
    CHECK(decision.answer == Answer::unknown);
    CHECK(decision.reason == "it was interrupted");
}

TEST_CASE("the time limit ends a search that would never end") {
    Options options = endless_options();
    options.time_limit = 0.05;
    const Result result = solve(endless_instance(), options);
    CHECK(result.status == Status::time_limit);
    CHECK(untruth(point_matrix(70, 1), known_optimum(point_matrix(70, 1)), result) == no_fault);
}

TEST_CASE("progress is reported one call at a time, narrows, and names each probe once") {
    std::stop_source stop;
    std::vector<Progress> reports;
    std::atomic<int> inside = 0;
    std::atomic<bool> overlapped = false;
    Options options = endless_options();
    options.schedule = Schedule::speculative;
    options.stop = stop.get_token();
    options.progress = [&](const Progress& progress) {
        if (++inside > 1) overlapped = true;
        reports.push_back(progress);
        if (reports.size() > 1 && progress.in_flight.size() == 3) stop.request_stop();
        --inside;
    };
    const Result result = solve(endless_instance(), options);
    CHECK(result.status == Status::interrupted);
    CHECK(!overlapped);
    std::size_t probes = 0;
    for (std::size_t i = 0; i < reports.size(); ++i) {
        probes += reports[i].finished.size();
        if (i == 0) continue;
        CHECK(reports[i].lower >= reports[i - 1].lower);
        CHECK(reports[i].nodes >= reports[i - 1].nodes);
    }
    CHECK(probes == result.probes.size());
    CHECK(reports.back().lower == result.lower_bound);
    CHECK(reports.back().upper == result.length);
    CHECK(reports.back().in_flight.empty());
}

TEST_CASE("what the progress callback throws ends the search and reaches the caller") {
    Options options = endless_options();
    options.progress = [](const Progress&) { throw std::domain_error("enough"); };
    CHECK_THROWS_AS(solve(endless_instance(), options), std::domain_error);
}

TEST_CASE("near the memory limit the search goes depth first, and still proves the optimum") {
    const Matrix matrix = branching_matrix(1);
    const Cost best = known_optimum(matrix);
    const auto widest_frontier = [&](std::uint64_t in_use) {
        Options options = options_for(OracleKind::lp, Schedule::bisect, 1);
        options.memory_limit = 1000;
        detail::InternalOptions internals = bare_internals();
        internals.memory_in_use = [=] { return in_use; };
        std::size_t beyond_path = 0;
        const auto watch =
            watch_frontier([&](const detail::Frontier& frontier, const std::stop_token&) {
                // A depth-first search holds one sibling for each level, and two at the last.
                std::vector<int> depths;
                for (const detail::Node& node : frontier.snapshot()) depths.push_back(node.depth);
                const std::set<int> levels(depths.begin(), depths.end());
                beyond_path = std::max(beyond_path, depths.size() - levels.size());
            });
        CHECK(flaw(matrix, best, solve_with(to_instance(matrix), options, internals, watch)) ==
              no_fault);
        return beyond_path;
    };
    CHECK(widest_frontier(100) > 1);
    CHECK(widest_frontier(900) <= 1);
}

TEST_CASE("past the memory limit the search stops with its bracket") {
    const Matrix matrix = branching_matrix(1);
    Options options = options_for(OracleKind::lp, Schedule::bisect, 2);
    options.memory_limit = 1000;
    detail::InternalOptions internals = bare_internals();
    std::atomic<std::uint64_t> in_use = 0;
    detail::OracleDecorator watch;
    SECTION("as measured") {
        if (GENERATE(false, true)) options.memory_limit.reset();  // The default is watched too.
        internals.memory_in_use = [&] { return in_use.load(); };
        watch = watch_frontier([&](const detail::Frontier& frontier, const std::stop_token& stop) {
            if (frontier.open_count() < 2) return;
            in_use = options.memory_limit.value_or(UINT64_MAX - 1) + 1;
            while (!stop.stop_requested()) std::this_thread::sleep_for(1ms);
        });
    }
    SECTION("when an allocation fails") {
        options.memory_limit.reset();
        watch = watch_frontier([&](const detail::Frontier& frontier, const std::stop_token&) {
            if (frontier.open_count() >= 2) throw std::bad_alloc();
        });
    }
    const Result result = solve_with(to_instance(matrix), options, internals, watch);
    CHECK(result.status == Status::memory_limit);
    CHECK(result.lower_bound >= result.root_bound.value());
    CHECK(untruth(matrix, known_optimum(matrix), result) == no_fault);
}

TEST_CASE("bad options are refused by name") {
    const auto refusal = [](const std::function<void(Options&)>& change) {
        Options options;
        change(options);
        try {
            return std::to_string(solve(to_instance(point_matrix(40, 1)), options).nodes);
        } catch (const InputError& error) {
            return std::string(error.what());
        }
    };
    using Catch::Matchers::StartsWith;
    CHECK_THAT(refusal([](Options& o) { o.threads = -1; }), StartsWith("threads"));
    CHECK_THAT(refusal([](Options& o) { o.probes = 0; }), StartsWith("probes"));
    CHECK_THAT(refusal([](Options& o) { o.epsilon = -1; }), StartsWith("epsilon"));
    CHECK_THAT(refusal([](Options& o) { o.gap = NAN; }), StartsWith("gap"));
    CHECK_THAT(refusal([](Options& o) { o.time_limit = NAN; }), StartsWith("time_limit"));
    CHECK_THAT(refusal([](Options& o) { o.route.end = 40; }), StartsWith("the route's"));
    CHECK_THAT(refusal([](Options& o) { o.initial_tour = {0, 1}; }), StartsWith("the initial"));
    CHECK_THAT(refusal([](Options& o) { o.oracle = OracleKind::subsets; }),
               StartsWith("the subsets"));
}

TEST_CASE("several calls can run at once, on plain threads and inside a caller's arena") {
    const int calls = repeats(24);
    std::vector<std::string> flaws(calls, "not run");
    std::vector<int> threads_used(calls);
    const auto call = [&](int seed) {
        const Matrix matrix = haul_matrix(12, seed);
        const Options options =
            options_for(static_cast<OracleKind>(seed % 4), schedule_number(seed), seed % 5);
        const Result result = solve_with(to_instance(matrix), options, bare_internals());
        flaws[seed] = flaw(matrix, optimum(matrix), result);
        threads_used[seed] = result.threads;
    };
    SECTION("plain threads") {
        std::vector<std::jthread> threads;
        threads.reserve(calls);
        for (int seed = 0; seed < calls; ++seed) threads.emplace_back(call, seed);
    }
    SECTION("a parallel loop") {
        tbb::task_arena(2).execute([&] { tbb::parallel_for(0, calls, call); });
    }
    SECTION("an arena of one thread, which is then the default") {
        tbb::task_arena(1).execute([&] { tbb::parallel_for(0, calls, call); });
        CHECK(threads_used[0] == 1);
    }
    CHECK(flaws == std::vector<std::string>(calls));
}

TEST_CASE("the statistics count what the search did, and no time twice") {
    const Result result =
        solve(to_instance(haul_matrix(60, 1)), options_for(OracleKind::lp, Schedule::bisect, 1));
    const auto part = [&](const std::string& name) {
        const auto found = std::ranges::find(result.statistics, name, &PartStatistics::name);
        REQUIRE(found != result.statistics.end());
        return *found;
    };
    double seconds = 0;
    std::uint64_t kept = 0;
    for (const PartStatistics& each : result.statistics) {
        seconds += each.seconds;
        if (!each.counts.contains("kept")) continue;
        CHECK(each.counts.at("kept") <= each.results);
        kept += each.counts.at("kept");
    }
    CHECK(seconds <= result.seconds);
    CHECK(kept == part("cut_selection").results);
    CHECK(part("subtour_cuts").counts.at("kept") > 0);
    CHECK(part("simplex").calls >= result.nodes);
    CHECK(part("simplex").counts.at("pivots") >= 60);
    CHECK(part("first_tour").calls == 1);
}

TEST_CASE("64 threads under any schedule, stopped at any moment, return the truth") {
    int stopped = 0;
    for (int seed = 0; seed < repeats(25); ++seed) {
        detail::Random random(seed);
        const auto oracle = static_cast<OracleKind>(seed % 4);
        const bool small = oracle == OracleKind::direct || oracle == OracleKind::subsets;
        const Matrix matrix = small ? haul_matrix(15, seed) : point_matrix(45, seed);
        const Cost best = small ? optimum(matrix).value() : known_optimum(matrix);
        Options options = options_for(oracle, schedule_number(random.below(3)), 64);
        options.probes = 1 + random.below(16);
        std::stop_source stop;
        options.stop = stop.get_token();
        const bool stops = seed % 3 != 2;
        const std::chrono::microseconds delay(seed == 0 ? 0 : random.below(1 << random.below(16)));
        if (seed == 0) stop.request_stop();
        const std::jthread stopper([&] {
            std::this_thread::sleep_for(delay);
            if (stops) stop.request_stop();
        });
        const auto internals =
            std::array{eager_internals, bare_internals, general_internals}.at(random.below(3));
        const Result result = solve_with(to_instance(matrix), options, internals());
        CAPTURE(seed);
        REQUIRE(untruth(matrix, best, result) == no_fault);
        REQUIRE(
            (result.status == Status::optimal || (stops && result.status == Status::interrupted)));
        REQUIRE(result.threads == 64);
        stopped += result.status == Status::interrupted ? 1 : 0;
    }
    CHECK(stopped > 0);
}

}  // namespace
}  // namespace bisectour::test
