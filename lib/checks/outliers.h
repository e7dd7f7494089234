/* Outliers by the maximum normed residual (Grubbs), repeated, at the 5 % level. None is ever removed. */
#ifndef EP_CHECKS_OUTLIERS_H
#define EP_CHECKS_OUTLIERS_H

#include "sample/summary.h"

/* The outliers are the measured values below `least_kept` and above `greatest_kept`. */
typedef struct {
    double count; /* NaN with fewer than three values */
    double least_kept, greatest_kept;
} ep_outliers;

/* The critical residual in a sample of n. */
double ep_critical_residual(double n);

/* Tests a sample's measured values, given their summary. */
ep_outliers ep_find_outliers(const ep_sample *sample, const ep_summary *summary);

static inline bool ep_is_outlier(const ep_outliers *outliers, double value)
{
    return value < outliers->least_kept || value > outliers->greatest_kept;
}

/* Names the outliers' lines in a note. */
void ep_name_outliers(const ep_outliers *outliers, const ep_specimens *specimens, ep_note *note);

#endif
