// Pseudo-costs (Bénichou and others, 1971): what branching on each edge or set has gained so far,
// for each unit that its value was moved. The latest updates are kept too, for the searches on
// other machines. Every call is safe from any thread.
#pragma once

#include "parallel/traced_mutex.hpp"
#include "parameters/parameters.hpp"
#include "simplex/simplex.hpp"

#include <atomic>
#include <cstdint>
#include <deque>
#include <optional>
#include <unordered_map>

namespace bisectour::detail {

class PseudoCosts {
public:
    struct Record {
        BranchGains rate;
        int results = 0;
    };
    /// The result of strong branching on one candidate.
    struct PseudoCostUpdate {
        std::uint64_t key = 0;
        BranchGains rate;
    };
    /// Another search, which has been sent the first `sent` pseudo-cost updates.
    struct Peer {
        int number = 0;  ///< 0 or more
        std::uint64_t sent = 0;
    };

    // These are the sources of updates that are no peer.
    static constexpr int own_rank = -1;
    static constexpr int speculation = -2;

    /// Each record averages its latest `memory` results.
    explicit PseudoCosts(int memory = default_parameters.pseudo_cost_memory) : memory_(memory) {}

    /// A key that has no results gets the mean rate of all.
    [[nodiscard]] std::vector<Record> look_up(std::span<const std::uint64_t> keys) const;
    /// Of the latest results of all keys; empty before the first.
    [[nodiscard]] std::optional<BranchGains> mean() const;
    void learn(const PseudoCostUpdate& update, int source = own_rank);
    /// How many updates it has had, from any source but speculation.
    [[nodiscard]] std::uint64_t updates() const { return counted_; }
    /// The latest pseudo-cost updates that `peer` has neither sent nor been sent, oldest first.
    [[nodiscard]] std::vector<PseudoCostUpdate> updates_for(Peer& peer) const;

    /// Bounds a message, however many searches there are. A thread learns 100 to 500 a second.
    static constexpr std::size_t updates_kept = 500;

private:
    struct SourcedUpdate {
        PseudoCostUpdate update;
        int source;
    };

    int memory_;
    std::atomic<std::uint64_t> counted_ = 0;
    mutable TracedSharedMutex mutex_;  // It guards the rest.
    std::unordered_map<std::uint64_t, Record> records_;
    Record mean_{{1, 1}, 0};
    std::deque<SourcedUpdate> latest_;
    std::uint64_t updates_ = 0;
};

}  // namespace bisectour::detail
