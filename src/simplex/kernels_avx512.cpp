// The kernels for AVX-512. This file alone is compiled with -mavx512f and -mavx512vl.
#ifdef __AVX512VL__

#include "simplex/kernel_loops.hpp"

#include <immintrin.h>

namespace bisectour::detail {
namespace {

struct Avx512 {
    using Vector = double __attribute__((vector_size(64)));
    static constexpr int width = 8;

    static unsigned greater(Vector a, Vector b) { return _mm512_cmp_pd_mask(a, b, _CMP_GT_OQ); }

    static int compress(unsigned bits, Vector entries, int first, int* index, double* value) {
        using Integers = int __attribute__((vector_size(32)));
        const auto mask = static_cast<__mmask8>(bits);
        const Integers all = first + Integers{0, 1, 2, 3, 4, 5, 6, 7};
        _mm256_storeu_epi32(index,
                            _mm256_maskz_compress_epi32(mask, reinterpret_cast<__m256i>(all)));
        _mm512_storeu_pd(value, _mm512_maskz_compress_pd(mask, entries));
        return __builtin_popcount(bits);
    }

    static Vector widen(const float* values) {
        return _mm512_maskz_cvtps_pd(0xff, _mm256_load_ps(values));
    }
    static Vector gather(const double* dense, const int* at) {
        return Vector{dense[at[0]], dense[at[1]], dense[at[2]], dense[at[3]],
                      dense[at[4]], dense[at[5]], dense[at[6]], dense[at[7]]};
    }

    static void spread(Vector entries, Lanes* x) {
        for (int i = 0; i < width; i += 2) {
            const __m512i picks = _mm512_setr_epi64(0, i, 0, 0, 0, i + 1, 0, 0);
            _mm512_storeu_pd(x + i, _mm512_maskz_permutexvar_pd(0x22, picks, entries));
        }
    }

    static void transpose(const Lanes* x, Vector& first, Vector& second, Vector& third) {
        const auto four_rows = [x](int row, __m512i picks) {
            return _mm512_permutex2var_pd(_mm512_loadu_pd(x + row), picks,
                                          _mm512_loadu_pd(x + row + 2));
        };
        const __m512i front = _mm512_setr_epi64(0, 4, 8, 12, 1, 5, 9, 13);
        const __m512i back = _mm512_setr_epi64(2, 6, 10, 14, 3, 7, 11, 15);
        const __m512i low = _mm512_setr_epi64(0, 1, 2, 3, 8, 9, 10, 11);
        const __m512i high = _mm512_setr_epi64(4, 5, 6, 7, 12, 13, 14, 15);
        first = _mm512_permutex2var_pd(four_rows(0, front), low, four_rows(4, front));
        second = _mm512_permutex2var_pd(four_rows(0, front), high, four_rows(4, front));
        third = _mm512_permutex2var_pd(four_rows(0, back), low, four_rows(4, back));
    }
};

}  // namespace

const SimplexKernels avx512_kernels = KernelLoops<Avx512>::table("avx512");

}  // namespace bisectour::detail

#endif
