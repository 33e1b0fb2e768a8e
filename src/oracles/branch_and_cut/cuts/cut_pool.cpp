#include "oracles/branch_and_cut/cuts/cut_pool.hpp"

#include "util/assertion.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace bisectour::detail {
namespace {

/// A scan visits each block once for each edge, so blocks of similar size are merged up to this.
constexpr std::size_t cuts_per_block = 512;

}  // namespace

CutPool::CutPool(int vertices, std::size_t capacity)
    : vertices_(vertices), capacity_(capacity), blocks_(std::make_shared<const PoolBlocks>()) {}

std::shared_ptr<const CutPool::PoolBlocks> CutPool::blocks() const {
    const std::scoped_lock lock(mutex_);
    return blocks_;
}

void CutPool::add_blocks(PoolBlocks& blocks, std::span<const CutPtr> cuts) const {
    while (!cuts.empty()) {
        const auto batch = cuts.first(std::min(cuts.size(), cuts_per_block));
        cuts = cuts.subspan(batch.size());
        std::vector<const Cut*> pointers;
        for (const CutPtr& cut : batch) pointers.push_back(cut.get());
        blocks.push_back(std::make_shared<const PoolBlock>(PoolBlock{
            {batch.begin(), batch.end()}, SetIndex(vertices_, batch), TermIndex(pointers)}));
    }
}

std::vector<CutPtr> CutPool::forget_older_half(std::vector<CutPtr> cuts) {
    std::ranges::stable_sort(cuts, std::greater(),
                             [&](const CutPtr& cut) { return last_used_.at(cut->hash()); });
    for (; cuts.size() > capacity_ / 2; cuts.pop_back()) last_used_.erase(cuts.back()->hash());
    return cuts;
}

void CutPool::keep(std::span<const CutPtr> cuts) {
    BISECTOUR_REQUIRE(std::ranges::all_of(cuts, &Cut::may_be_pooled));
    std::vector<CutPtr> batch(cuts.begin(), cuts.end());
    const std::unique_lock building(building_, std::try_to_lock);
    std::unique_lock lock(mutex_);
    if (!building) {
        // Beyond this many, the pool would forget them at once.
        if (waiting_.size() < capacity_) std::ranges::move(batch, std::back_inserter(waiting_));
        return;
    }
    std::vector<CutPtr> earlier = std::exchange(waiting_, {});
    lock.unlock();
    std::ranges::move(earlier, std::back_inserter(batch));
    add(batch);
}

void CutPool::add(std::span<const CutPtr> cuts) {
    ++clock_;
    std::vector<CutPtr> loose;
    for (const CutPtr& cut : cuts) {
        if (last_used_.insert_or_assign(cut->hash(), clock_).second) loose.push_back(cut);
    }
    if (loose.empty()) return;

    PoolBlocks next = *blocks();
    const bool full = last_used_.size() > capacity_;
    const auto merges = [&](std::size_t size) {
        return size < cuts_per_block && size < 2 * loose.size();
    };
    while (!next.empty() && (full || merges(next.back()->cuts.size()))) {
        loose.insert(loose.end(), next.back()->cuts.begin(), next.back()->cuts.end());
        next.pop_back();
    }
    add_blocks(next, full ? forget_older_half(std::move(loose)) : loose);
    auto published = std::make_shared<const PoolBlocks>(std::move(next));
    const std::scoped_lock publishing(mutex_);
    blocks_.swap(published);
}

std::vector<ViolatedCut> CutPool::scan(const SupportGraph& support, double violation) const {
    std::vector<ViolatedCut> found;
    std::vector<double> crossed;
    const auto present = blocks();
    for (const auto& block : *present) {
        crossed.assign(block->cuts.size(), 0);
        const SetIndex& index = block->index;
        for (const SupportEdge& edge : support.edges()) {
            index.for_sets_crossed(edge.a, edge.b,
                                   [&](int set) { crossed[index.owner(set)] += edge.x; });
            for (const auto [cut, coefficient] : block->terms.on(edge.edge())) {
                crossed[cut] -= 2 * coefficient * edge.x;
            }
        }
        for (std::size_t i = 0; i < crossed.size(); ++i) {
            const Cut& cut = *block->cuts[i];
            const double short_by =
                (cut.is_general() ? -2 * cut.right_hand_side() : cut.crossings()) - crossed[i];
            if (short_by > violation) found.push_back({block->cuts[i], short_by});
        }
    }
    return found;
}

std::vector<CutPtr> CutPool::cuts() const {
    std::vector<CutPtr> all;
    const auto present = blocks();
    for (const auto& block : *present)
        all.insert(all.end(), block->cuts.begin(), block->cuts.end());
    return all;
}

}  // namespace bisectour::detail
