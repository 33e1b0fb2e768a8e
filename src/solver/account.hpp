// A run's state in the user's cities and units.
#pragma once

#include "model/reduction.hpp"
#include "solver/run.hpp"

#include <bisectour/result.hpp>

namespace bisectour::detail {

/// Real costs are solved to this share of the tour's length.
inline constexpr double real_precision = 1e-7;

class Account {
public:
    Account(const Instance& instance, const Route& route, const Reduction& reduction,
            const Run& run, const Limits& limits)
        : instance_(instance), route_(route), reduction_(reduction), run_(run), limits_(limits) {}

    /// At any time. `probes_seen` of the ended probes are left out.
    [[nodiscard]] Progress progress(std::size_t probes_seen) const;
    /// Once the run has been executed.
    [[nodiscard]] Result result() const;

private:
    [[nodiscard]] std::optional<Amount> length(const Tour& tour) const;
    [[nodiscard]] std::optional<Amount> lower_bound(Cost lower, bool has_tour) const;
    [[nodiscard]] std::vector<ProbeRecord> probes(std::size_t skip) const;
    [[nodiscard]] Status status(const Result& result) const;

    const Instance& instance_;
    const Route& route_;
    const Reduction& reduction_;
    const Run& run_;
    const Limits& limits_;
};

}  // namespace bisectour::detail
