// The coordinator and the workers as threads of one process, with queues for a network.
#include "mpi/coordinator.hpp"
#include "mpi/delayed_transport.hpp"
#include "mpi/worker.hpp"
#include "support/catch.hpp"
#include "support/solving.hpp"

#include <bisectour/error.hpp>

#include <atomic>
#include <list>
#include <mutex>
#include <tuple>

namespace bisectour::test {
namespace {

using mpi::Kind;
using mpi::Message;

/// Sees each message on its way, and loses it by returning false.
using Tap = std::function<bool(Kind kind)>;

struct Network {
    explicit Network(int ranks) : inboxes(ranks) {}

    std::mutex mutex;
    std::vector<std::deque<Message>> inboxes;
    std::atomic<int> reports = 0;
    int discards = 0;
    Tap tap = [](Kind) { return true; };
};

class QueueTransport final : public mpi::Transport {
public:
    QueueTransport(Network& network, int rank) : network_(network), rank_(rank) {}

    [[nodiscard]] int rank() const override { return rank_; }
    [[nodiscard]] int ranks() const override { return static_cast<int>(network_.inboxes.size()); }

    void send(int to, std::string bytes) override {
        const std::scoped_lock lock(network_.mutex);
        const auto kind = static_cast<Kind>(bytes[0]);
        if (kind == Kind::report) ++network_.reports;
        if (kind == Kind::assignment) {
            detail::ByteReader in(bytes);
            std::ignore = mpi::read_heading(in);
            network_.discards += mpi::read_assignment(in).discard ? 1 : 0;
        }
        if (!network_.tap(kind)) return;
        network_.inboxes[to].push_back({rank_, std::move(bytes)});
    }

    std::optional<Message> poll() override {
        const std::scoped_lock lock(network_.mutex);
        auto& inbox = network_.inboxes[rank_];
        if (inbox.empty()) return std::nullopt;
        Message message = std::move(inbox.front());
        inbox.pop_front();
        return message;
    }

private:
    Network& network_;
    int rank_;
};

struct Cluster {
    explicit Cluster(int ranks, bool racing = false) : network(ranks) {
        parameters.racing_ranks = racing;
    }

    Result solve(const Instance& instance, Options options) {
        if (root_waits_for_proof) {
            options.progress = [this](const Progress& now) {
                root_waits_for_proof = !now.upper || now.lower != now.upper;
            };
        }
        std::list<std::jthread> workers;
        for (int rank = 1; rank < std::ssize(network.inboxes); ++rank) {
            workers.emplace_back([this, rank] {
                QueueTransport queues(network, rank);
                DelayedTransport transport(queues, delay, rank);
                mpi::run_worker(transport, signal.get_token(), worker_internals);
            });
        }
        QueueTransport queues(network, 0);
        DelayedTransport transport(queues, delay, 0);
        mpi::Coordinator coordinator(transport);
        Result result = coordinator.solve(instance, options, coordinator_internals());
        traffic = coordinator.traffic();
        coordinator.dismiss();
        return result;
    }

    /// Rank 0 is held back, or it would finish a small instance before the others have begun.
    [[nodiscard]] detail::InternalOptions coordinator_internals() {
        detail::InternalOptions internals{parameters};
        edit_solutions(internals, [this](const detail::LinearProgram&, detail::LpSolution&) {
            do {
                std::this_thread::sleep_for(std::chrono::microseconds(500));
            } while (root_waits_for_proof || network.reports + 1 < std::ssize(network.inboxes));
        });
        return internals;
    }

    Network network;
    double delay = 0;
    detail::Parameters parameters = bare_internals().parameters;  // All ranks get them.
    detail::InternalOptions worker_internals = bare_internals();
    std::atomic<bool> root_waits_for_proof = false;
    std::stop_source signal;
    mpi::Traffic traffic;
};

Options one_thread() { return options_for(OracleKind::lp, Schedule::bisect, 1); }

TEST_CASE("1 to 4 ranks prove the optimum under each schedule, with delayed messages too") {
    std::uint64_t solved_by_workers = 0;
    for (int seed = 0; seed < repeats(72); ++seed) {
        const Matrix matrix =
            seed % 5 == 4 ? random_matrix(1 + seed % 13, seed) : prism_matrix(15, seed);
        Cluster cluster(1 + seed % 4, seed % 7 < 3);
        cluster.delay = seed / 12 % 2 == 0 ? 0 : 0.003;
        const Options options =
            options_for(OracleKind::lp, schedule_number(seed), 1 + seed / 24 % 2);
        CAPTURE(seed);
        REQUIRE(flaw(matrix, optimum(matrix), cluster.solve(to_instance(matrix), options)) ==
                no_fault);
        solved_by_workers += cluster.traffic.nodes;
    }
    CHECK(solved_by_workers > 0);
}

TEST_CASE("a racing rank can prove the optimum while the coordinator is still at its root") {
    const Matrix matrix = branching_matrix(1);
    Cluster cluster(2, true);
    cluster.root_waits_for_proof = true;
    const Result result = cluster.solve(to_instance(matrix), one_thread());
    CHECK(flaw(matrix, known_optimum(matrix), result) == no_fault);
    CHECK(result.per_thread.at(0).nodes <= 1);
}

TEST_CASE("a restart ends the nodes of every rank, and loses no tour") {
    int discards = 0;
    for (int seed = 0; seed < repeats(30); ++seed) {
        CAPTURE(seed);
        const Matrix matrix = branching_matrix(seed);
        Cluster cluster(2 + seed % 3);
        cluster.parameters = general_internals().parameters;
        cluster.parameters.assign("first_tour=1,general_root_height=1e9,cuts_per_vertex=0");
        cluster.parameters.updates_before_general = 10 + seed % 20;
        cluster.parameters.racing_ranks = seed % 5 == 0;
        cluster.delay = seed % 2 == 0 ? 0 : 0.002;
        REQUIRE(flaw(matrix, known_optimum(matrix),
                     cluster.solve(to_instance(matrix), one_thread())) == no_fault);
        discards += cluster.network.discards;
    }
    CHECK(discards > 0);
}

TEST_CASE("nodes that a silent rank holds keep the proof open, and are in the checkpoint") {
    const Matrix matrix = branching_matrix(1);
    const Instance instance = to_instance(matrix);
    const ScratchFolder folder;
    Options options = one_thread();
    options.checkpoint = folder.path() / "saved";
    Cluster cluster(2);
    cluster.network.tap = [&](Kind kind) {
        return kind != Kind::report || cluster.network.reports == 1;
    };
    std::stop_source stop;
    options.stop = stop.get_token();
    options.progress = [&](const Progress& progress) {
        if (progress.nodes > 0 && progress.busy_threads == 0) stop.request_stop();
    };
    const Result stalled = cluster.solve(instance, options);
    const Cost best = known_optimum(matrix);
    CHECK(stalled.status == Status::interrupted);
    CHECK(untruth(matrix, best, stalled) == no_fault);

    options.stop = {};
    options.progress = {};
    SECTION("alone") {
        CHECK(flaw(matrix, best, solve_with(instance, options, bare_internals())) == no_fault);
    }
    SECTION("on three ranks") {
        CHECK(flaw(matrix, best, Cluster(3).solve(instance, options)) == no_fault);
    }
}

TEST_CASE("a rank that fails gives back its nodes, with a warning") {
    const Matrix matrix = branching_matrix(1);
    Cluster cluster(2);
    cluster.worker_internals.make_simplex =
        [](const std::stop_token&) -> std::unique_ptr<detail::Simplex> {
        throw std::runtime_error("broken");
    };
    CHECK(flaw(matrix, known_optimum(matrix), cluster.solve(to_instance(matrix), one_thread())) ==
          no_fault);
    CHECK(cluster.traffic.warnings ==
          std::vector<std::string>{"warning: the search goes on without rank 1: broken"});
}

TEST_CASE("several ranks refuse to write a proof, before they search") {
    const ScratchFolder folder;
    Options options = one_thread();
    options.proof = folder.path() / "proof";
    Network network(2);
    QueueTransport transport(network, 0);
    CHECK_THROWS_AS(
        mpi::Coordinator(transport).solve(to_instance(branching_matrix(1)), options, {}),
        InputError);
    CHECK(std::filesystem::is_empty(folder.path()));
}

TEST_CASE("a signal to any rank stops the whole search") {
    const Matrix matrix = branching_matrix(1);
    Cluster cluster(2);
    cluster.network.tap = [&](Kind kind) {
        if (kind != Kind::report || cluster.network.reports == 1) return true;
        cluster.signal.request_stop();
        return false;  // so that the search cannot end first
    };
    const Result result = cluster.solve(to_instance(matrix), one_thread());
    CHECK(result.status == Status::interrupted);
    CHECK(untruth(matrix, known_optimum(matrix), result) == no_fault);
}

TEST_CASE("real costs that need a second, finer search are solved on several ranks") {
    const Matrix matrix = prism_matrix(15, 2);
    std::vector<std::vector<double>> costs;
    for (const auto& row : matrix) {
        auto& cells = costs.emplace_back();
        for (const Cost cost : row) cells.push_back(static_cast<double>(cost) / 7);
    }
    costs[0][14] = costs[14][0] = 1e13;
    const Instance instance = Instance::from_matrix(costs);
    Cluster cluster(3);
    int jobs = 0;
    cluster.network.tap = [&](Kind kind) {
        jobs += kind == Kind::job ? 1 : 0;
        return true;
    };
    const Result result = cluster.solve(instance, one_thread());
    CHECK(jobs == 4);
    CHECK(result.status == Status::optimal);
    CHECK(result.length->value() == Approx(solve(instance).length->value()).epsilon(1e-7));
}

}  // namespace
}  // namespace bisectour::test
