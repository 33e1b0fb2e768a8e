// Looks for better tours where the linear program points: builds a tour from the edges that it
// likes best, and improves it by local search on its core. Safe from any thread.
#pragma once

#include "bisection/oracle.hpp"
#include "lp/lp_oracle.hpp"

#include <mutex>
#include <optional>
#include <vector>

namespace bisectour::detail {

struct Guide {
    std::vector<Arc> preferred;  ///< by falling value
    std::vector<Arc> promising;  ///< of low reduced cost
};

class TourHunter {
public:
    TourHunter(const OracleContext& context, const LpStart& start)
        : context_(context), start_(start) {}

    /// Gives an idle thread something to follow.
    void post(Guide guide);
    /// For a thread with no node to solve. False if nothing is posted.
    bool hunt_if_promising(Findings& findings);

    /// Whether the node that is being branched should hunt. Less and less often while hunts fail.
    [[nodiscard]] bool due();
    void hunt(const Guide& guide, Findings& findings);

private:
    const OracleContext& context_;
    const LpStart& start_;

    std::mutex mutex_;  // guards the rest
    std::optional<Guide> posted_;
    std::uint64_t hunts_ = 0;
    int failures_ = 0;  // since the last better tour
    int nodes_since_hunt_ = 0;
};

}  // namespace bisectour::detail
