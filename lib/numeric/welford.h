/* A mean and the sum of squares about it, a value at a time (Welford, 1962). */
#ifndef EP_NUMERIC_WELFORD_H
#define EP_NUMERIC_WELFORD_H

#include <math.h>

/* Starts as {0}. */
typedef struct {
    double n, mean, squares;
} ep_welford;

/* Adds a value that stands for `count` equal ones, and returns what it adds to the squares. */
static inline double ep_welford_add(ep_welford *sums, double value, double count)
{
    double shift = value - sums->mean;
    sums->n += count;
    sums->mean += shift * count / sums->n;
    double squares = count * shift * (value - sums->mean);
    sums->squares += squares;
    return squares;
}

/* The deviation with n − 1; NaN with fewer than two values. */
static inline double ep_welford_sd(const ep_welford *sums)
{
    return sums->n > 1 ? sqrt(sums->squares / (sums->n - 1)) : NAN;
}

#endif
