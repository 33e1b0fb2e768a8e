#pragma once

#include <bisectour/amount.hpp>
#include <bisectour/instance.hpp>
#include <bisectour/options.hpp>
#include <bisectour/result.hpp>

namespace bisectour {

/// Finds a shortest tour and proves it. Safe to call from several threads at once and from inside
/// a TBB arena. Throws InputError for a bad option or checkpoint.
[[nodiscard]] Result solve(const Instance& instance, const Options& options = {});

/// Is there a tour of length at most `t`? The schedule, the tolerances and the checkpoint of
/// `options` play no part.
[[nodiscard]] Decision decide(const Instance& instance, const Amount& t,
                              const Options& options = {});

}  // namespace bisectour
