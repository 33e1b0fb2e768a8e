#include "cli/command_table.hpp"
#include "cli/console.hpp"
#include "mpi/mpi_link.hpp"
#include "mpi/rank.hpp"
#include "parallel/resources.hpp"

#include <exception>

int main(int argc, char** argv) {
    const bisectour::detail::Stopwatch age;
    bisectour::detail::keep_freed_memory();
    try {
        const auto link = bisectour::mpi::connect(argc, argv);
        return bisectour::mpi::run_rank(*link, {argv + 1, argv + argc}, age);
    } catch (const std::exception& failure) {
        bisectour::cli::Console("bisectour-mpi").error(failure.what());
        return bisectour::cli::exit_code::failure;
    }
}
