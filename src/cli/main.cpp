#include "cli/program.hpp"
#include "parallel/resources.hpp"

#include <cstdlib>

int main(int argc, char** argv) {
    bisectour::detail::keep_freed_memory();
    const int code = bisectour::cli::run({argv + 1, argv + argc});
#ifdef __SANITIZE_ADDRESS__
    return code;  // leaks are looked for on the ordinary way out
#else
    // Nothing is buffered, and winding down the libraries would be a large part of a small solve.
    std::_Exit(code);
#endif
}
