#include "lp/separation.hpp"

#include "lp/cuts/block_combs.hpp"
#include "lp/cuts/blossoms.hpp"
#include "lp/cuts/shrunk_combs.hpp"
#include "lp/cuts/subtours.hpp"
#include "lp/cuts/teeth.hpp"
#include "lp/cuts/tightening.hpp"

#include <algorithm>
#include <functional>

namespace bisectour::detail {
namespace {

/// A pooled cut this close to being violated is often a few moves away from one that is.
constexpr double nearly_violated = 0.3;
/// Tightening more of those than this costs more than it finds.
constexpr std::size_t most_pooled_to_tighten = 60;
/// Each random shrinking finds other combs, with falling returns.
constexpr int shrinkings = 3;

/// The graphs that the families search.
struct Views {
    Graph sides;   ///< twins merged
    Graph paths;   ///< that, with its paths shortened; on arcs, its cuts tell the directions apart
    Graph cities;  ///< on arcs, both directions added up too, where every symmetric cut applies
};

Views views_of(const SeparationInput& input) {
    Graph sides = input.twins.sides(input.support);
    Graph paths = shorten_paths(sides);
    Graph cities =
        input.formulation.on_arcs() ? shorten_paths(input.twins.families(input.support)) : paths;
    return {std::move(sides), std::move(paths), std::move(cities)};
}

void find_subtours(const SeparationInput& input, const Views& views, Harvest& harvest) {
    separate_subtours(views.cities, harvest);
    // Only to be exact: a cut that parts twins is easily dodged.
    if (input.twins.any() && harvest.cuts().empty()) separate_subtours(input.support, harvest);
}

void search_pool(const SeparationInput& input, const Views& views, bool tighten, Harvest& harvest) {
    std::vector<ViolatedCut> found =
        input.pool.scan(input.support, tighten ? -nearly_violated : least_violation);
    for (const ViolatedCut& cut : found) {
        if (cut.violation > least_violation) harvest.add(cut);
    }
    if (!tighten) return;
    std::erase_if(found, [](const ViolatedCut& cut) { return cut.cut->sets().size() == 1; });
    std::ranges::stable_sort(found, std::greater(), &ViolatedCut::violation);
    found.resize(std::min(found.size(), most_pooled_to_tighten));
    std::vector<CutPtr> cuts(found.size());
    std::ranges::transform(found, cuts.begin(), &ViolatedCut::cut);
    separate_by_tightening(views.sides, cuts, input.stop, harvest);
}

std::vector<CutPtr> combs_in(const std::vector<Row>& rows) {
    std::vector<CutPtr> combs;
    for (const Row& row : rows) {
        if (!row.local && row.cut->sets().size() > 1) combs.push_back(row.cut);
    }
    return combs;
}

using Family = std::function<void(Harvest&)>;

/// The families from the diligence `first` up to `last`. A new one needs a line here.
std::vector<Family> families_for(const SeparationInput& in, const Views& views, Diligence first,
                                 Diligence last) {
    std::vector<Family> families;
    const auto from = [&](Diligence least, Family family) {
        if (first <= least && least <= last) families.push_back(std::move(family));
    };
    using enum Diligence;
    from(subtours, [&](Harvest& out) { find_subtours(in, views, out); });
    from(std::max(quick, last),
         [&, last](Harvest& out) { search_pool(in, views, last == thorough, out); });
    from(quick, [&](Harvest& out) { separate_blossoms_quickly(views.cities, out); });
    from(quick, [&](Harvest& out) { separate_block_combs(views.cities, out); });
    if (in.formulation.on_arcs()) {
        from(quick, [&](Harvest& out) { separate_blossoms_quickly(views.paths, out); });
        from(quick, [&](Harvest& out) { separate_block_combs(views.paths, out); });
    }
    from(thorough, [&](Harvest& out) { separate_blossoms_exactly(views.cities, in.stop, out); });
    from(thorough, [&](Harvest& out) {
        separate_by_tightening(views.sides, combs_in(in.rows), in.stop, out);
    });
    from(thorough, [&](Harvest& out) {
        separate_by_new_teeth(views.sides, combs_in(in.rows), in.stop, out);
    });
    for (int i = 0; i < shrinkings; ++i) {
        from(thorough, [&, i](Harvest& out) {
            separate_shrunk_combs(views.paths, in.seed + i, in.stop, out);
        });
    }
    return families;
}

std::vector<ViolatedCut> run_families(const SeparationInput& input, Diligence first, Diligence last,
                                      const std::vector<ViolatedCut>& earlier, Crew& crew) {
    const Views views = views_of(input);
    const std::vector<Family> families = families_for(input, views, first, last);
    std::vector<Harvest> harvests(families.size(), Harvest(input.formulation, input.support));
    for (const ViolatedCut& cut : earlier) harvests[0].add(cut);
    const auto count = static_cast<int>(families.size());
    const auto run = [&](int family) { families[family](harvests[family]); };
    if (last == Diligence::thorough && crew.idle_threads() > 0) {
        crew.for_each(count, run);
    } else {
        for (int family = 0; family < count; ++family) run(family);
    }
    for (int family = 1; family < count; ++family) {
        for (const ViolatedCut& cut : harvests[family].cuts()) harvests[0].add(cut);
    }
    return harvests[0].cuts();
}

}  // namespace

std::vector<ViolatedCut> separate(const SeparationInput& input, Diligence diligence, Crew& crew) {
    return run_families(input, Diligence::subtours, diligence, {}, crew);
}

std::vector<ViolatedCut> separate_further(const SeparationInput& input,
                                          const std::vector<ViolatedCut>& found, Crew& crew) {
    return run_families(input, Diligence::thorough, Diligence::thorough, found, crew);
}

}  // namespace bisectour::detail
