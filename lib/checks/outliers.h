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

/* Adds the first few outliers to a note, each with its file and line. With `batch` >= 0, of that batch only.
 */
void ep_name_outliers(const ep_outliers *outliers, const ep_specimens *specimens, long batch, ep_note *note);

#endif
