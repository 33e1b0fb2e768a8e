// Given a handle, finds teeth for it by growing each from a strand that leaves the handle, in the
// manner of Naddef and Thienel (2002). A tooth adds 3 less its border to the comb's violation.
#pragma once

#include "lp/cuts/growth.hpp"
#include "lp/cuts/harvest.hpp"

#include <span>
#include <stop_token>
#include <unordered_set>
#include <vector>

namespace bisectour::detail {

class ToothFinder {
public:
    ToothFinder(const Graph& graph, Harvest& harvest);

    /// Offers the best comb that it finds on `handle`, unless it has seen that handle before.
    void try_handle(std::span<const int> handle);

private:
    struct Tooth {
        int first = 0;  ///< in nodes_
        int size = 0;   ///< zero until it is grown
        double worth = 0;
    };

    /// Fills leaving_, heaviest first; false for a handle that was tried before.
    bool find_strands_leaving(std::span<const int> handle);
    void choose_teeth(double violation);
    [[nodiscard]] Tooth grow_tooth(const Strand& strand);
    [[nodiscard]] std::span<const int> nodes(const Tooth& tooth) const {
        return std::span(nodes_).subspan(tooth.first, tooth.size);
    }

    const Graph& graph_;
    Harvest& harvest_;
    std::vector<std::uint8_t> marked_;  // all zero between steps
    Growth growth_;
    std::unordered_set<std::uint64_t> tried_;
    std::vector<Tooth> free_teeth_;  // for each strand, grown with nothing in its way
    std::vector<int> nodes_;
    std::vector<int> leaving_;
    std::vector<Tooth> teeth_;
};

/// Tries the handles of `combs` again.
void separate_by_new_teeth(const Graph& graph, std::span<const CutPtr> combs,
                           const std::stop_token& stop, Harvest& harvest);

}  // namespace bisectour::detail
