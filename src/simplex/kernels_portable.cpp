// The kernels on vectors of two doubles, which the compiler maps to whatever the target has.
#include "simplex/kernel_loops.hpp"

namespace bisectour::detail {
namespace {

struct Portable {
    using Vector = double __attribute__((vector_size(16)));
    static constexpr int width = 2;

    static unsigned greater(Vector a, Vector b) {
        const auto mask = a > b;
        return static_cast<unsigned>((mask[0] & 1) | (mask[1] & 2));
    }

    static int compress(unsigned bits, Vector entries, int first, int* index, double* value) {
        return compress_by_elements<Portable>(bits, entries, first, index, value);
    }

    static Vector widen(const float* values) { return Vector{values[0], values[1]}; }
    static Vector gather(const double* dense, const int* at) {
        return Vector{dense[at[0]], dense[at[1]]};
    }

    static void spread(Vector entries, Lanes* x) {
        x[0] = {{0, entries[0], 0, 0}};
        x[1] = {{0, entries[1], 0, 0}};
    }

    static void transpose(const Lanes* x, Vector& first, Vector& second, Vector& third) {
        first = Vector{x[0].lane[0], x[1].lane[0]};
        second = Vector{x[0].lane[1], x[1].lane[1]};
        third = Vector{x[0].lane[2], x[1].lane[2]};
    }
};

}  // namespace

const SimplexKernels portable_kernels = KernelLoops<Portable>::table("portable");

}  // namespace bisectour::detail
