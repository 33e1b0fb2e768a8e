// Every rank but 0: fetches each job's costs from the lender, and solves the nodes that it is lent.
#pragma once

#include "mpi/link.hpp"
#include "solver/tuning.hpp"

#include <stop_token>

namespace bisectour::mpi {

/// Returns once the lender has dismissed this rank. A request on `interrupted` asks the lender to
/// stop the whole solve. `tuning` must choose the same formulation as the lender's.
void borrow(Link& link, const std::stop_token& interrupted, const detail::Tuning& tuning);

}  // namespace bisectour::mpi
