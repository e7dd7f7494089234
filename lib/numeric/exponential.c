#include "numeric/exponential.h"

#include <math.h>
#include <stdint.h>

#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__)
#define FOR_EACH_PROCESSOR __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define FOR_EACH_PROCESSOR
#endif

/* Plain additions and multiplications only: glibc's vector exp differs from one processor to the next. */
FOR_EACH_PROCESSOR static void fill(const double *x, size_t count, double slope, double offset,
                                    double *restrict powers)
{
    const double rounder = 0x1.8p52, ln2_high = 0x1.62e42feep-1, ln2_low = 0x1.a39ef35793c76p-33;
#pragma omp simd
    for (size_t i = 0; i < count; i++) {
        double exponent = slope * x[i] + offset;
        exponent = exponent < -708 ? -708 : exponent;
        powers[i] = exponent > 708 ? 708 : exponent;
    }
#pragma omp simd
    for (size_t i = 0; i < count; i++) {
        /* exp = 2^k·exp(r) with |r| <= ln 2 / 2; adding `rounder` leaves k in the low bits. */
        double shifted = powers[i] * M_LOG2E + rounder, k = shifted - rounder;
        double r = (powers[i] - k * ln2_high) - k * ln2_low, r2 = r * r;
        double even =
            1.0 / 2 +
            r2 * (1.0 / 24 +
                  r2 * (1.0 / 720 + r2 * (1.0 / 40320 + r2 * (1.0 / 3628800 + r2 * (1.0 / 479001600)))));
        double odd =
            1.0 / 6 +
            r2 * (1.0 / 120 +
                  r2 * (1.0 / 5040 + r2 * (1.0 / 362880 + r2 * (1.0 / 39916800 + r2 * (1.0 / 6227020800)))));
        union {
            double value;
            uint64_t bits;
        } two_to_k = {shifted};
        two_to_k.bits = (two_to_k.bits + 1023) << 52;
        powers[i] = (1 + (r + r2 * (even + r * odd))) * two_to_k.value;
    }
}

void ep_exponentials(const double *x, size_t count, double slope, double offset, double *restrict powers)
{
    fill(x, count, slope, offset, powers);
}
