/* Mann and Kendall's rank test for a trend, in O(n log n). */
#ifndef EP_CHECKS_TREND_H
#define EP_CHECKS_TREND_H

#include "base/error.h"

typedef struct {
    double p;    /* two-sided; NaN with fewer than three values, or when all are equal */
    bool sorted; /* the values never fall, or never rise */
} ep_trend;

/* Tests values in order of testing. Up to 50 without ties, a p-value under `exact_below` is exact, which
 * takes longer. */
bool ep_test_trend(const double *values, size_t size, double exact_below, ep_trend *trend, ep_error *error);

#endif
