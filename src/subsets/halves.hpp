// Finds the two halves of a shortest tour by the recursion of Bellman, Held and Karp.
//
// The shortest path from the depot through a set of cities to one more city follows from the paths
// through sets with one city fewer. Only the newest layer of sets is kept, and only up to half the
// cities: a tour is one path out of the depot and one path into it, which meet at a middle city.
#pragma once

#include "bisection/oracle.hpp"
#include "subsets/kernel.hpp"
#include "subsets/subsets_oracle.hpp"

#include <cstdint>
#include <optional>

namespace bisectour::detail {

/// A tour leaves the depot, visits `outward` in some order, then `middle`, then all the rest.
struct Halves {
    Cost length = 0;
    CitySet outward = 0;
    int middle = 0;
};

/// The halves of a shortest tour, if its length in the kernel is below `cap`, which is positive and
/// at most kernel.greatest_length() + 1. Throws Stopped and std::bad_alloc.
[[nodiscard]] std::optional<Halves> best_halves(const Kernel& kernel, Cost cap,
                                                const OracleContext& context);

/// What best_halves takes. A lower cap lets it use narrower numbers.
[[nodiscard]] SubsetsEffort halves_effort(const Kernel& kernel, Cost cap);
/// How many sets of cities best_halves visits.
[[nodiscard]] std::uint64_t sets_visited(const Kernel& kernel);

}  // namespace bisectour::detail
