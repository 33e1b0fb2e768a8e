#include "support/solving.hpp"

#include "support/one_tree.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <fstream>
#include <sstream>

namespace bisectour::test {
namespace {

using namespace detail;

class EditedSimplex final : public Simplex {
public:
    EditedSimplex(const std::stop_token& stop, SolutionEdit edit, bool garble_trials)
        : honest_(make_dual_simplex(stop)), edit_(std::move(edit)), garble_(garble_trials) {}

    LpSolution solve(const LinearProgram& program, double cutoff) override {
        LpSolution solution = honest_->solve(program, cutoff);
        edit_(program, solution);
        return solution;
    }

    std::vector<BranchGains> try_branches(const LinearProgram& program,
                                          std::span<const BranchTrial> trials,
                                          const TrialLimits& limits) override {
        if (!garble_) return honest_->try_branches(program, trials, limits);
        return std::vector<BranchGains>(trials.size(), {1e300, std::nan("")});
    }

    [[nodiscard]] std::uint64_t pivots() const override { return honest_->pivots(); }

private:
    std::unique_ptr<Simplex> honest_;
    SolutionEdit edit_;
    bool garble_;
};

class WatchedOracle final : public Oracle {
public:
    WatchedOracle(SharedSearch search, SearchLook look)
        : search_(std::move(search)), look_(std::move(look)) {}

    [[nodiscard]] OracleKind kind() const override { return search_.oracle->kind(); }
    [[nodiscard]] std::unique_ptr<Search> open(Cost t, std::stop_token cancelled) override {
        return std::make_unique<Watched>(*this, search_.oracle->open(t, cancelled));
    }

private:
    struct Watched final : Search {
        Watched(const WatchedOracle& owner, std::unique_ptr<Search> inner)
            : oracle(owner), search(std::move(inner)) {}
        bool run_task(OracleCallbacks& callbacks) override {
            oracle.look_(oracle.search_);
            return search->run_task(callbacks);
        }
        const WatchedOracle& oracle;
        std::unique_ptr<Search> search;
    };

    SharedSearch search_;
    SearchLook look_;
};

std::string untruth_of_probes(std::optional<Cost> best, const Result& result) {
    std::optional<Amount> lower = result.initial_lower;
    std::optional<Amount> upper = result.initial_upper;
    for (const ProbeRecord& probe : result.probes) {
        const std::string name = "the probe at " + probe.t.to_string();
        const bool reachable = best && amount(*best) <= probe.t;
        if (probe.answer == (reachable ? Answer::no : Answer::yes)) return name + " is wrong";
        if (best && (!probe.lower || *probe.lower > amount(*best))) return name + " overshoots";
        if (probe.upper && (!best || *probe.upper < amount(*best))) return name + " undershoots";
        if ((probe.lower && probe.lower < lower) ||
            (upper && (!probe.upper || probe.upper > upper))) {
            return name + " widens the bracket";
        }
        lower = probe.lower;
        upper = probe.upper;
    }
    return "";
}

}  // namespace

int repeats(int usual) {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
    constexpr double share = 0.15;
#else
    constexpr double share = 1;
#endif
    const char* scale = std::getenv("BISECTOUR_TEST_SCALE");  // NOLINT(*-mt-unsafe): none is set
    const double factor = scale == nullptr ? 1 : std::strtod(scale, nullptr);
    return std::max(1, static_cast<int>(usual * share * factor));
}

detail::InternalOptions eager_internals() {
    detail::InternalOptions internals;
    internals.parameters.solo_seconds = 0;
    return internals;
}

detail::InternalOptions bare_internals() {
    detail::InternalOptions internals = eager_internals();
    internals.parameters.first_tour = false;
    internals.parameters.candidates_per_city = 1;
    internals.parameters.primal_heuristic = false;
    internals.parameters.strong_cuts = false;
    return internals;
}

detail::InternalOptions general_internals() {
    detail::InternalOptions internals = bare_internals();
    internals.parameters.assign(
        "strong_cuts=1,general_root_height=0,general_node_height=0,updates_before_general=0,"
        "general_fractional_edges=0,scarce_cuts=1000,cuts_per_round=1,cuts_per_vertex=0.01,general_"
        "cuts_per_round=4,"
        "root_tailing_rounds=1,root_tailing_share=1,general_tailing_rounds=2,"
        "general_tailing_share=1,restart_tailing_share=1,"
        "restart_delay_per_thread=0,node_tailing_share=1,light_start_cities=0,pivots_for_sharing=0,"
        "live_edges_per_city=10000");
    return internals;
}

void edit_solutions(InternalOptions& internals, const SolutionEdit& edit, bool garble_trials) {
    internals.make_simplex = [=](const std::stop_token& stop) {
        return std::make_unique<EditedSimplex>(stop, edit, garble_trials);
    };
}

OracleDecorator watch_frontier(const FrontierLook& look) {
    return watch_search(
        [=](const SharedSearch& search) { look(search.state.frontier, search.context.stop); });
}

OracleDecorator watch_search(const SearchLook& look) {
    return [=](SharedSearch search) {
        return std::make_unique<WatchedOracle>(std::move(search), look);
    };
}

Cost known_optimum(const Matrix& matrix) {
    return matrix.size() <= 18 ? optimum(matrix).value() : one_tree_optimum(matrix);
}

Options options_for(OracleKind oracle, Schedule schedule, int threads) {
    Options options;
    options.oracle = oracle;
    options.schedule = schedule;
    options.threads = threads;
    return options;
}

Schedule schedule_number(int number) {
    return std::array{Schedule::bisect, Schedule::speculative, Schedule::netter}[number % 3];
}

std::string untruth(const Matrix& matrix, std::optional<Cost> best, const Result& result) {
    if (result.length.has_value() == result.tour.empty()) return "a tour and a length go together";
    if (result.length) {
        const std::optional<Cost> length = price(matrix, result.tour);
        if (!length || amount(*length) != *result.length) return "the tour has another length";
    }
    for (const auto& bound : {result.lower_bound, result.initial_lower, result.root_bound}) {
        if (best && bound && *bound > amount(*best)) {
            return "the bound " + bound->to_string() + " is above " + std::to_string(*best);
        }
    }
    if (result.status == Status::infeasible && best) return "there is a tour";
    if (result.status == Status::optimal &&
        (!best || result.length != amount(*best) || result.lower_bound != result.length)) {
        return "it is not optimal";
    }
    return untruth_of_probes(best, result);
}

std::string flaw(const Matrix& matrix, std::optional<Cost> best, const Result& result) {
    if (std::string fault = untruth(matrix, best, result); !fault.empty()) return fault;
    return result.status == (best ? Status::optimal : Status::infeasible) ? "" : "it is no proof";
}

ScratchFolder::ScratchFolder() {
    std::string name = std::filesystem::temp_directory_path() / "bisectour-XXXXXX";
    if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make " + name);
    path_ = name;
}

ScratchFolder::~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

void ScratchFolder::write(const std::filesystem::path& name, const std::string& bytes) const {
    std::filesystem::create_directories((path_ / name).parent_path());
    std::ofstream(path_ / name, std::ios::binary) << bytes;
}

std::string bytes_of(const std::filesystem::path& file) {
    std::ostringstream bytes;
    bytes << std::ifstream(file, std::ios::binary).rdbuf();
    return bytes.str();
}

}  // namespace bisectour::test
