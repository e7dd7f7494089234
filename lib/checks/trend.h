/* Mann and Kendall's rank test for a trend, in O(n log n). */
#ifndef EP_CHECKS_TREND_H
#define EP_CHECKS_TREND_H

#include "base/error.h"

#define EP_DRIFT_LEVEL 0.01

/* Whether values that are not all equal never fall, or never rise. */
bool ep_is_sorted(const double *values, size_t size);

/* The two-sided p-value of values in order of testing; NaN with fewer than three, or if all are equal. Up to
   50 without ties, a p-value under `exact_below` is exact, which takes longer. */
bool ep_test_trend(const double *values, size_t size, double exact_below, double *p, ep_error *error);

#endif
