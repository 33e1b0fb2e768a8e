// What branching on each edge or set has gained so far, per unit that its value was moved. It keeps
// its latest lessons too, for the searches on other machines. Safe from any thread.
#pragma once

#include "lp/simplex.hpp"

#include <cstdint>
#include <deque>
#include <mutex>
#include <optional>
#include <unordered_map>

namespace bisectour::detail {

class PseudoCosts {
public:
    struct Record {
        BranchGains rate;
        int trials = 0;
    };
    /// The outcome of one trial.
    struct Lesson {
        std::uint64_t key = 0;
        BranchGains rate;
    };
    /// Another search, which has been told of the first `told` lessons.
    struct Peer {
        int number = 0;  ///< 0 or more
        std::uint64_t told = 0;
    };

    /// For an untried `key`, the mean rate of all, and no trials.
    [[nodiscard]] std::vector<Record> look_up(std::span<const std::uint64_t> keys) const;
    /// Of the latest trials of all keys; empty before the first.
    [[nodiscard]] std::optional<BranchGains> mean() const;
    void learn(const Lesson& lesson, int teacher = own_trial);
    /// How many it has learnt, from any teacher.
    [[nodiscard]] std::uint64_t lessons() const;
    /// The latest lessons that `peer` has neither taught nor been told, oldest first.
    [[nodiscard]] std::vector<Lesson> tell(Peer& peer) const;

    /// Bounds a message, however many searches there are. A thread learns 100 to 500 a second.
    static constexpr std::size_t lessons_kept = 500;

private:
    static constexpr int own_trial = -1;

    struct Taught {
        Lesson lesson;
        int teacher;
    };

    mutable std::mutex mutex_;
    std::unordered_map<std::uint64_t, Record> records_;
    Record mean_{{1, 1}, 0};
    std::deque<Taught> latest_;
    std::uint64_t lessons_ = 0;
};

}  // namespace bisectour::detail
