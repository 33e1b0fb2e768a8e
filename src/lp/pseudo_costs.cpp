#include "lp/pseudo_costs.hpp"

#include <algorithm>

namespace bisectour::detail {
namespace {

/// Gains change as the search goes deeper, so a record forgets all but its latest trials.
constexpr int own_memory = 4;
constexpr int mean_memory = 1000;
/// Sets are countless, so a run of days must forget.
constexpr std::size_t most_records = 200'000;

void average(PseudoCosts::Record& record, BranchGains rate, int memory) {
    record.trials = std::min(record.trials + 1, memory);
    record.rate.down += (rate.down - record.rate.down) / record.trials;
    record.rate.up += (rate.up - record.rate.up) / record.trials;
}

}  // namespace

std::vector<PseudoCosts::Record> PseudoCosts::look_up(std::span<const std::uint64_t> keys) const {
    std::vector<Record> records;
    records.reserve(keys.size());
    const std::scoped_lock lock(mutex_);
    for (const std::uint64_t key : keys) {
        const auto found = records_.find(key);
        records.push_back(found == records_.end() ? Record{mean_.rate, 0} : found->second);
    }
    return records;
}

std::optional<BranchGains> PseudoCosts::mean() const {
    const std::scoped_lock lock(mutex_);
    return lessons_ == 0 ? std::nullopt : std::optional(mean_.rate);
}

void PseudoCosts::learn(const Lesson& lesson, int teacher) {
    const std::scoped_lock lock(mutex_);
    if (records_.size() == most_records) records_.clear();
    average(records_[lesson.key], lesson.rate, own_memory);
    average(mean_, lesson.rate, mean_memory);
    latest_.push_back({lesson, teacher});
    ++lessons_;
    if (latest_.size() > lessons_kept) latest_.pop_front();
}

std::vector<PseudoCosts::Lesson> PseudoCosts::tell(Peer& peer) const {
    std::vector<Lesson> news;
    const std::scoped_lock lock(mutex_);
    const std::size_t untold = std::min<std::uint64_t>(lessons_ - peer.told, latest_.size());
    for (std::size_t i = latest_.size() - untold; i < latest_.size(); ++i) {
        if (latest_[i].teacher != peer.number) news.push_back(latest_[i].lesson);
    }
    peer.told = lessons_;
    return news;
}

std::uint64_t PseudoCosts::lessons() const {
    const std::scoped_lock lock(mutex_);
    return lessons_;
}

}  // namespace bisectour::detail
