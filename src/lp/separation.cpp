#include "lp/separation.hpp"

#include "lp/cuts/block_combs.hpp"
#include "lp/cuts/blossoms.hpp"
#include "lp/cuts/shrunk_combs.hpp"
#include "lp/cuts/subtours.hpp"
#include "lp/cuts/teeth.hpp"
#include "lp/cuts/tightening.hpp"
#include "lp/cuts/grown_combs.hpp"
#include "lp/knob.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace bisectour::detail {
namespace {

using Job = std::function<void(Harvest&)>;

void tighten_all(const Graph& sides, std::span<const CutPtr> cuts, const std::stop_token& stop,
                 Harvest& harvest) {
    Tightener tightener(sides, harvest);
TIMED("s.tighten"); if (harvest.tag[0] == 63) harvest.tag = "tight";
    for (const CutPtr& cut : cuts) {
        if (stop.stop_requested()) return;
        if (cut->sets().size() > 1) tightener.tighten(*cut);
    }
}

void search_pool(const SeparationInput& input, const Graph& sides, Diligence diligence,
                 Harvest& harvest) {
    const double near = diligence == Diligence::thorough ? KNOB("near", 0.3) : 0;
    std::vector<ViolatedCut> found; { TIMED("s.pool"); found = input.pool.scan(input.support, near > 0 ? -near : least_violation); }
    std::ranges::stable_sort(found, std::greater(), &ViolatedCut::violation);
    std::vector<CutPtr> best;
    for (const ViolatedCut& cut : found) {
        if (cut.violation > least_violation) { harvest.add(cut); if (KNOB("times", 0) > 0) std::snprintf(cut.cut->tag, 16, "pool"); }
harvest.tag = "tpool";
        if (near > 0 && best.size() < KNOB("pooltighten", 100)) best.push_back(cut.cut);
    }
    tighten_all(sides, best, input.stop, harvest);
}

void reteeth(const SeparationInput& input, const Graph& sides, Harvest& harvest) {
    ToothFinder finder(sides, harvest);
    const std::vector<int> node_of = sides.nodes_of_vertices();
    std::vector<int> nodes;
TIMED("s.reteeth"); harvest.tag = "reteeth";
    std::unordered_set<std::uint64_t> seen;
    for (const Row& row : input.rows) {
        if (row.local || row.cut->sets().size() == 1) continue;
        const VertexSet& handle = row.cut->sets().front();
        if (sides.nodes_of(handle, node_of, nodes)) finder.try_handle(nodes);
    }
}

}  // namespace

std::vector<ViolatedCut> separate(const SeparationInput& input, Diligence diligence, Crew& crew) {
TIMED("SEP");
    const Graph sides = input.twins.sides(input.support);
    std::vector<Graph> graphs;
    graphs.push_back(shorten_paths(input.twins.families(input.support)));
    if (input.formulation.on_arcs() && diligence > Diligence::subtours)
        graphs.push_back(shorten_paths(sides));
    std::vector<CutPtr> present;
    for (const Row& row : input.rows) {
        if (!row.local) present.push_back(row.cut);
    }

    std::vector<Job> jobs;
    jobs.emplace_back([&](Harvest& harvest) {
        harvest.tag = "sub"; separate_subtours(graphs.front(), harvest);
        if (input.twins.any() && harvest.cuts().empty() &&
            (diligence == Diligence::subtours || KNOB("rawsub", 1) > 0))
            separate_subtours(input.support, harvest);
    });
    if (diligence >= Diligence::quick) {
        jobs.emplace_back([&](Harvest& harvest) { search_pool(input, sides, diligence, harvest); });
        for (const Graph& graph : graphs) {
            jobs.emplace_back([&](Harvest& harvest) {
                harvest.tag = "quick"; separate_blossoms_quickly(graph, harvest); TIMED("s.block"); harvest.tag = "block";
                if (KNOB("blocks", 1) > 0) separate_block_combs(graph, harvest);
            });
        }
    }
    if (diligence == Diligence::thorough) {
        if (KNOB("tighten", 1) > 0)
            jobs.emplace_back(
                [&](Harvest& harvest) { tighten_all(sides, present, input.stop, harvest); });
        if (KNOB("reteeth", 1) > 0)
            jobs.emplace_back([&](Harvest& harvest) { reteeth(input, sides, harvest); });
        for (const Graph& graph : graphs) {
            const bool split = input.formulation.on_arcs() && &graph == &graphs.back();
            if (split && KNOB("splitthorough", 1) == 0) continue;
            if (KNOB("growon", 2) > (input.root ? 0 : 1)) jobs.emplace_back([&](Harvest& harvest) { TIMED("s.grow"); harvest.tag = "grow"; separate_grown_combs(graph, input.stop, harvest); });
if (!split && KNOB("exact", 2) > (input.root ? 0 : 1))
                jobs.emplace_back([&](Harvest& harvest) { TIMED("s.exact"); harvest.tag = &graph == &graphs.front() ? "exact" : "Xexact"; separate_blossoms_exactly(graph, input.stop, harvest);
                });
            for (int i = 0; i < (input.formulation.on_arcs() && !split ? KNOB("cityshrinks", 2) : KNOB("shrinks", 2)) + (input.root ? KNOB("rootshrinks", 0) : 0); ++i) {
                jobs.emplace_back([&, seed = input.seed + jobs.size()](Harvest& harvest) {
                    Random random(seed);
TIMED("s.shrunk"); harvest.tag = &graph == &graphs.front() ? "s" : "X";
                    separate_shrunk_combs(graph, random, input.stop, harvest);
                });
            }
        }
    }

    std::vector<Harvest> harvests(jobs.size(), Harvest(input.formulation, input.support));
    const auto run = [&](int job) {
        jobs[job](harvests[job]);
        if (KNOB("tightennew", 1) > 0 && job > 1) {
            std::vector<CutPtr> fresh; harvests[job].tag = "tnew";
            auto found = harvests[job].cuts();
for (auto& f : harvests[job].near) found.push_back(f);
std::ranges::stable_sort(found, std::greater(), &ViolatedCut::violation);
if (found.size() > KNOB("newmost", 1000)) found.resize(KNOB("newmost", 1000));
for (const auto& f : found) fresh.push_back(f.cut);
            tighten_all(sides, fresh, input.stop, harvests[job]);
        }
    };
    const auto count = static_cast<int>(jobs.size());
    if (diligence == Diligence::thorough && crew.idle_threads() > 0) {
        crew.for_each(count, run);
    } else {
        for (int job = 0; job < count; ++job) run(job);
    }
    for (int job = 1; job < count; ++job) {
        for (const ViolatedCut& cut : harvests[job].cuts()) harvests[0].add(cut);
    }
    return harvests[0].cuts();
}

std::vector<CutPtr> select_cuts(std::vector<ViolatedCut> cuts, const Graph& support) {
TIMED("select");
    const auto merit = [](const ViolatedCut& found) {
        double size = 0;
        for (const VertexSet& set : found.cut->sets())
            size += std::pow(static_cast<double>(set.size()), KNOB("sizepow", 0.5));
        return found.violation / std::pow(size, KNOB("meritpow", 1));
    };
    std::vector<std::pair<double, const Cut*>> order;
    for (ViolatedCut& cut : cuts) { cut.cut->viol = cut.violation; cut.violation = merit(cut); }
    std::ranges::stable_sort(cuts, std::greater(), &ViolatedCut::violation);
    const auto most =
        static_cast<std::size_t>(KNOB("mostcuts", 20) + KNOB("cutshare", 0.12) * support.size());
    if (cuts.size() > 3 * most) cuts.resize(3 * most);

    // Each cut as a vector over the fractional strands; nearly parallel ones do the same job.
    std::vector<const Cut*> pointers;
    for (const ViolatedCut& cut : cuts) pointers.push_back(cut.cut.get());
    const SetIndex index(support.size(), pointers);
    const std::size_t words = (support.strands().size() + 63) / 64;
    std::vector<std::uint64_t> crossed(words * cuts.size());
    std::size_t number = 0;
    for (const Strand& strand : support.strands()) {
        index.for_sets_crossed(strand.a, strand.b, [&](int set) {
            crossed[index.owner(set) * words + number / 64] |= std::uint64_t{1} << (number % 64);
        });
        ++number;
    }
    const auto common = [&](std::size_t a, std::size_t b) {
        int count = 0;
        for (std::size_t word = 0; word < words; ++word) {
            const auto both = crossed[a * words + word] & crossed[b * words + word];
            if (both != 0) count += std::popcount(both);
        }
        return count;
    };
    std::vector<std::pair<std::size_t, int>> kept;
    std::vector<CutPtr> chosen;
    const double most_alike = KNOB("alike", 0.85);
    for (std::size_t i = 0; i < cuts.size() && chosen.size() < most; ++i) {
        const int own = common(i, i);
        const bool alike =
            cuts[i].cut->sets().size() > 1 && std::ranges::any_of(kept, [&](const auto& other) {
                const double shared = common(i, other.first);
                return shared * shared > most_alike * most_alike * own * other.second;
            });
        if (alike) continue;
        if (cuts[i].cut->sets().size() > 1) kept.emplace_back(i, own);
        chosen.push_back(cuts[i].cut);
    }
    return chosen;
}

}  // namespace bisectour::detail
