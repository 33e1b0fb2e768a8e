// Given a handle, finds teeth for it by growing each from a strand that leaves the handle, in the
// manner of Naddef and Thienel (2002). A tooth adds 3 less its border to the comb's violation.
#pragma once

#include "lp/cuts/growth.hpp"
#include "lp/cuts/harvest.hpp"

#include <vector>

namespace bisectour::detail {

class ToothFinder {
public:
    ToothFinder(const Graph& graph, Harvest& harvest);

    /// Offers the best comb that it finds on `handle`.
    void try_handle(const std::vector<int>& handle);

private:
    struct Tooth {
        std::vector<int> nodes;
        double worth = 0;
    };

    [[nodiscard]] std::vector<Strand> strands_leaving(const std::vector<int>& handle);
    [[nodiscard]] Tooth grow_tooth(const Strand& strand);

    const Graph& graph_;
    Harvest& harvest_;
    Growth growth_;
    std::vector<std::uint8_t> marked_;  // all zero between calls
};

}  // namespace bisectour::detail
