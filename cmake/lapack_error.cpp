// LAPACK calls xerbla on an illegal argument, and lets a program supply its own. The stock one
// prints through the Fortran runtime, which nothing else here needs, and then exits with code 0.
#include <cstdlib>

extern "C" void xerbla_(const char* /*routine*/, const int* /*argument*/, std::size_t /*length*/) {
    std::abort();
}
