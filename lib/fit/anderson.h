/* The Anderson–Darling test of a complete sample, against a law fitted to it. */
#ifndef EP_FIT_ANDERSON_H
#define EP_FIT_ANDERSON_H

#include "law/law.h"

/* A² of ascending values y, whose standard variate is (y − centre)/spread. */
double ep_anderson_darling(const double *y, const double *counts, size_t size, const ep_variate *variate,
                           double centre, double spread, unsigned threads);

/* Its p-value when centre and spread were estimated as ep_estimate_complete does; NaN for n below 4.
   Interpolated in a simulated table, and extrapolated below 0.0002. */
double ep_anderson_darling_p(const ep_variate *variate, double n, double statistic);

/* The composite materials handbook's approximation of the same (its OSL). */
double ep_handbook_significance(const ep_variate *variate, double n, double statistic);

enum { EP_ANDERSON_SIZES = 10, EP_ANDERSON_LEVELS = 16 };

/* The table's sample sizes and p-values, and its statistics for Gauss's variate and for the extremes. */
extern const double ep_anderson_sizes[EP_ANDERSON_SIZES], ep_anderson_levels[EP_ANDERSON_LEVELS];
extern const double ep_anderson_table[2][EP_ANDERSON_SIZES][EP_ANDERSON_LEVELS];

#endif
