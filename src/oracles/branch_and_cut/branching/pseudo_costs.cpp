#include "oracles/branch_and_cut/branching/pseudo_costs.hpp"

#include <algorithm>

namespace bisectour::detail {
namespace {

constexpr int mean_memory = 1000;
/// Sets are countless, so a run of days must forget.
constexpr std::size_t most_records = 200'000;

void average(PseudoCosts::Record& record, BranchGains rate, int memory) {
    record.results = std::min(record.results + 1, memory);
    record.rate.down += (rate.down - record.rate.down) / record.results;
    record.rate.up += (rate.up - record.rate.up) / record.results;
}

}  // namespace

std::vector<PseudoCosts::Record> PseudoCosts::look_up(std::span<const std::uint64_t> keys) const {
    std::vector<Record> records;
    records.reserve(keys.size());
    const std::shared_lock lock(mutex_);
    for (const std::uint64_t key : keys) {
        const auto found = records_.find(key);
        records.push_back(found == records_.end() ? Record{mean_.rate, 0} : found->second);
    }
    return records;
}

std::optional<BranchGains> PseudoCosts::mean() const {
    const std::shared_lock lock(mutex_);
    return updates_ == 0 ? std::nullopt : std::optional(mean_.rate);
}

void PseudoCosts::learn(const PseudoCostUpdate& update, int source) {
    if (source != speculation) ++counted_;
    decltype(records_) forgotten;  // freed after the lock
    const std::scoped_lock lock(mutex_);
    if (records_.size() == most_records) records_.swap(forgotten);
    average(records_[update.key], update.rate, memory_);
    average(mean_, update.rate, mean_memory);
    latest_.push_back({update, source});
    ++updates_;
    if (latest_.size() > updates_kept) latest_.pop_front();
}

std::vector<PseudoCosts::PseudoCostUpdate> PseudoCosts::updates_for(Peer& peer) const {
    std::vector<PseudoCostUpdate> fresh;
    const std::shared_lock lock(mutex_);
    const std::size_t unsent = std::min<std::uint64_t>(updates_ - peer.sent, latest_.size());
    for (std::size_t i = latest_.size() - unsent; i < latest_.size(); ++i) {
        if (latest_[i].source != peer.number) fresh.push_back(latest_[i].update);
    }
    peer.sent = updates_;
    return fresh;
}

}  // namespace bisectour::detail
