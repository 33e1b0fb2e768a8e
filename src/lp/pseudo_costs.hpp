// What branching on each edge or set has gained so far, per unit that its value was moved. Safe
// from any thread.
#pragma once

#include "lp/simplex.hpp"

#include <algorithm>
#include <cstdint>
#include <mutex>
#include <unordered_map>

namespace bisectour::detail {

class PseudoCosts {
public:
    struct Record {
        BranchGains rate;
        int trials = 0;
    };

    /// For an untried `key`, the mean rate of all, and no trials.
    [[nodiscard]] std::vector<Record> look_up(std::span<const std::uint64_t> keys) const {
        std::vector<Record> records;
        records.reserve(keys.size());
        const std::scoped_lock lock(mutex_);
        for (const std::uint64_t key : keys) {
            const auto found = records_.find(key);
            records.push_back(found == records_.end() ? Record{mean_.rate, 0} : found->second);
        }
        return records;
    }

    void learn(std::uint64_t key, BranchGains rate) {
        const std::scoped_lock lock(mutex_);
        if (records_.size() == capacity) records_.clear();
        for (Record* record : {&records_[key], &mean_}) {
            record->trials =
                std::min(record->trials + 1, record == &mean_ ? mean_memory : own_memory);
            const double weight = 1.0 / record->trials;
            record->rate.down += weight * (rate.down - record->rate.down);
            record->rate.up += weight * (rate.up - record->rate.up);
        }
    }

private:
    /// Gains change as the search goes deeper, so a record forgets all but its latest trials.
    static constexpr int own_memory = 4;
    static constexpr int mean_memory = 1000;
    /// Sets are countless, so a run of days must forget.
    static constexpr std::size_t capacity = 200'000;

    mutable std::mutex mutex_;
    std::unordered_map<std::uint64_t, Record> records_;
    Record mean_{{1, 1}, 0};
};

}  // namespace bisectour::detail
