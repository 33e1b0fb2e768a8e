// The paper's oracle: a depth-first search for a non-positive Hamiltonian circuit.
#pragma once

#include "bisection/oracle.hpp"
#include "bounds/assignment.hpp"

#include <bisectour/options.hpp>

#include <memory>

namespace bisectour::detail {

/// `assignment` is solved if `partition` is Partition::dual, and outlives the oracle.
[[nodiscard]] std::unique_ptr<Oracle> make_direct_oracle(const OracleContext& context,
                                                         Partition partition,
                                                         const Assignment& assignment);

}  // namespace bisectour::detail
