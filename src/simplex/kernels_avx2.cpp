// The kernels for AVX2. This file alone is compiled with -mavx2.
#ifdef __AVX2__

#include "simplex/kernel_loops.hpp"

#include <immintrin.h>

namespace bisectour::detail {
namespace {

struct Avx2 {
    using Vector = double __attribute__((vector_size(32)));
    static constexpr int width = 4;

    static unsigned greater(Vector a, Vector b) {
        return _mm256_movemask_pd(_mm256_cmp_pd(a, b, _CMP_GT_OQ));
    }

    static int compress(unsigned bits, Vector entries, int first, int* index, double* value) {
        return compress_by_elements<Avx2>(bits, entries, first, index, value);
    }

    static Vector widen(const float* values) { return _mm256_cvtps_pd(_mm_load_ps(values)); }
    static Vector gather(const double* dense, const int* at) {
        return Vector{dense[at[0]], dense[at[1]], dense[at[2]], dense[at[3]]};
    }

    static void spread(Vector entries, Lanes* x) {
        for (int i = 0; i < width; ++i) _mm256_store_pd(x[i].lane, Vector{0, entries[i], 0, 0});
    }

    static void transpose(const Lanes* x, Vector& first, Vector& second, Vector& third) {
        const auto halves = [x](int row, int lane) {
            return _mm256_loadu2_m128d(&x[row + 2].lane[lane], &x[row].lane[lane]);
        };
        first = _mm256_unpacklo_pd(halves(0, 0), halves(1, 0));
        second = _mm256_unpackhi_pd(halves(0, 0), halves(1, 0));
        third = _mm256_unpacklo_pd(halves(0, 2), halves(1, 2));
    }
};

}  // namespace

const SimplexKernels avx2_kernels = KernelLoops<Avx2>::table("avx2");

}  // namespace bisectour::detail

#endif
