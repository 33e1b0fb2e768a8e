// bisectour-mpi on a slow network.
#include "mpi/delayed_link.hpp"
#include "mpi/mpi_link.hpp"
#include "mpi/rank.hpp"

int main(int argc, char** argv) {
    const auto link = bisectour::mpi::connect(argc, argv);
    bisectour::test::DelayedLink delayed(*link, 0.02, link->rank());
    return bisectour::mpi::run_rank(delayed, {argv + 1, argv + argc}, {});
}
