#include "lp/cut_selection.hpp"

#include "lp/set_index.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace bisectour::detail {
namespace {

/// A round adds at most so many cuts, plus so many for each vertex; more are mostly slack at once.
constexpr std::size_t cuts_per_round = 20;
constexpr double cuts_per_vertex = 0.06;
/// Two combs whose crossed strands are closer than this cosine do the same job.
constexpr double most_alike = 0.85;
/// A dense cut moves the solution less for its violation, and also costs more to keep.
constexpr double size_penalty = 1.5;

double merit(const ViolatedCut& found) {
    double strands = 0;  // in the plane, a set's border grows as the root of its size
    for (const VertexSet& set : found.cut->sets())
        strands += std::sqrt(static_cast<double>(set.size()));
    return found.violation / std::pow(strands, size_penalty);
}

/// For each cut, a bit for each strand that crosses one of its sets.
class Footprints {
public:
    Footprints(const std::vector<CutPtr>& cuts, const Graph& support)
        : words_((support.strands().size() + 63) / 64), bits_(words_ * cuts.size()) {
        const SetIndex index(support.size(), cuts);
        std::size_t number = 0;
        for (const Strand& strand : support.strands()) {
            index.for_sets_crossed(strand.a, strand.b, [&](int set) {
                bits_[index.owner(set) * words_ + number / 64] |= std::uint64_t{1} << (number % 64);
            });
            ++number;
        }
        for (std::size_t cut = 0; cut < cuts.size(); ++cut) sizes_.push_back(shared(cut, cut));
    }

    [[nodiscard]] bool alike(std::size_t a, std::size_t b) const {
        const double both = shared(a, b);
        return both * both > most_alike * most_alike * sizes_[a] * sizes_[b];
    }

private:
    [[nodiscard]] int shared(std::size_t a, std::size_t b) const {
        int count = 0;
        for (std::size_t word = 0; word < words_; ++word) {
            const std::uint64_t both = bits_[a * words_ + word] & bits_[b * words_ + word];
            if (both != 0) count += std::popcount(both);
        }
        return count;
    }

    std::size_t words_;
    std::vector<std::uint64_t> bits_;
    std::vector<int> sizes_;
};

std::vector<CutPtr> best_first(const std::vector<ViolatedCut>& cuts, std::size_t most) {
    std::vector<std::pair<double, std::size_t>> ranks(cuts.size());
    for (std::size_t i = 0; i < cuts.size(); ++i) ranks[i] = {-merit(cuts[i]), i};
    std::ranges::sort(ranks);
    std::vector<CutPtr> best(std::min(most, cuts.size()));
    for (std::size_t i = 0; i < best.size(); ++i) best[i] = cuts[ranks[i].second].cut;
    return best;
}

}  // namespace

std::vector<CutPtr> select_cuts(const std::vector<ViolatedCut>& cuts, const Graph& support) {
    const std::size_t most =
        cuts_per_round + static_cast<std::size_t>(cuts_per_vertex * support.size());
    const std::vector<CutPtr> ranked = best_first(cuts, 3 * most);
    const Footprints footprints(ranked, support);
    std::vector<CutPtr> chosen;
    std::vector<std::size_t> combs;
    for (std::size_t i = 0; i < ranked.size() && chosen.size() < most; ++i) {
        if (ranked[i]->sets().size() > 1) {
            const auto alike = [&](std::size_t other) { return footprints.alike(i, other); };
            if (std::ranges::any_of(combs, alike)) continue;
            combs.push_back(i);
        }
        chosen.push_back(ranked[i]);
    }
    return chosen;
}

}  // namespace bisectour::detail
