// The project's own dual simplex (Lemke, 1954), for programs whose columns all have two bounds. It
// chooses the leaving row by steepest edge (Forrest and Goldfarb, 1992).
#pragma once

#include "simplex/kernels.hpp"
#include "simplex/simplex.hpp"

namespace bisectour::detail {

/// The kernels that this processor can run, slowest first.
[[nodiscard]] std::vector<const SimplexKernels*> available_kernels();

[[nodiscard]] std::unique_ptr<Simplex> make_dual_simplex_with(const SimplexKernels& kernels,
                                                              std::stop_token stop);

}  // namespace bisectour::detail
