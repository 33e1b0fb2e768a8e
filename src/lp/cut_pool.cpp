#include "lp/cut_pool.hpp"

#include <algorithm>

namespace bisectour::detail {
namespace {

/// Few enough to rebuild the last shelf on every addition, enough to scan several words at a time.
constexpr std::size_t cuts_per_shelf = 96;

}  // namespace

CutPool::CutPool(int vertices, std::size_t capacity)
    : vertices_(vertices), capacity_(capacity), shelves_(std::make_shared<const Shelves>()) {}

std::shared_ptr<const CutPool::Shelves> CutPool::shelves() const {
    const std::scoped_lock lock(shelves_mutex_);
    return shelves_;
}

void CutPool::shelve(Shelves& shelves, std::span<const CutPtr> cuts) const {
    while (!cuts.empty()) {
        const auto batch = cuts.first(std::min(cuts.size(), cuts_per_shelf));
        cuts = cuts.subspan(batch.size());
        shelves.push_back(std::make_shared<const Shelf>(
            Shelf{{batch.begin(), batch.end()}, SetIndex(vertices_, batch)}));
    }
}

std::vector<CutPtr> CutPool::forget_older_half(std::vector<CutPtr> cuts) {
    std::ranges::stable_sort(cuts, std::greater(),
                             [&](const CutPtr& cut) { return last_used_.at(cut->hash()); });
    for (; cuts.size() > capacity_ / 2; cuts.pop_back()) last_used_.erase(cuts.back()->hash());
    return cuts;
}

void CutPool::keep(std::span<const CutPtr> cuts) {
    const std::scoped_lock lock(keep_mutex_);
    ++clock_;
    std::vector<CutPtr> loose;
    for (const CutPtr& cut : cuts) {
        if (last_used_.insert_or_assign(cut->hash(), clock_).second) loose.push_back(cut);
    }
    if (loose.empty()) return;

    Shelves next = *shelves();
    const bool full = last_used_.size() > capacity_;
    while (!next.empty() && (full || next.back()->cuts.size() < cuts_per_shelf)) {
        loose.insert(loose.end(), next.back()->cuts.begin(), next.back()->cuts.end());
        next.pop_back();
    }
    shelve(next, full ? forget_older_half(std::move(loose)) : loose);
    auto published = std::make_shared<const Shelves>(std::move(next));
    const std::scoped_lock publishing(shelves_mutex_);
    shelves_.swap(published);
}

std::vector<ViolatedCut> CutPool::scan(const Graph& support, double violation) const {
    std::vector<ViolatedCut> found;
    std::vector<double> crossed;
    const auto present = shelves();
    for (const auto& shelf : *present) {
        crossed.assign(shelf->cuts.size(), 0);
        const SetIndex& index = shelf->index;
        for (const Strand& strand : support.strands()) {
            index.for_sets_crossed(strand.a, strand.b,
                                   [&](int set) { crossed[index.owner(set)] += strand.x; });
        }
        for (std::size_t i = 0; i < crossed.size(); ++i) {
            const double short_by = shelf->cuts[i]->crossings() - crossed[i];
            if (short_by > violation) found.push_back({shelf->cuts[i], short_by});
        }
    }
    return found;
}

std::vector<CutPtr> CutPool::cuts() const {
    std::vector<CutPtr> all;
    const auto present = shelves();
    for (const auto& shelf : *present)
        all.insert(all.end(), shelf->cuts.begin(), shelf->cuts.end());
    return all;
}

}  // namespace bisectour::detail
