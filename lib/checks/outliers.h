/* Outliers under the normal law, by the maximum normed residual at the 5 % level. None is ever removed. */
#ifndef EP_CHECKS_OUTLIERS_H
#define EP_CHECKS_OUTLIERS_H

#include "fit/analysis.h"

/* The outliers are the measured values below `least_kept` and above `greatest_kept`. */
typedef struct {
    double count; /* NaN with fewer than three values */
    double least_kept, greatest_kept;
} ep_outliers;

typedef enum {
    EP_HANDBOOK_TEST, /* Grubbs' test, repeated until it finds nothing, as CMH-17 has it */
    EP_UNMASKING_TEST /* it also looks some steps further (Rosner, 1983), and allows for rounding */
} ep_outlier_test;

/* The critical residual in a sample of n. */
double ep_critical_residual(double n, double level);

/* Tests a sample's measured values, given their summary. */
ep_outliers ep_find_outliers(const ep_sample *sample, const ep_summary *summary, ep_outlier_test test);

static inline bool ep_is_outlier(const ep_outliers *outliers, double value)
{
    return value < outliers->least_kept || value > outliers->greatest_kept;
}

/* Names their lines in a note. Where another law fits and makes them ordinary it says so; instead, unless the
   test is the handbook's. It takes the laws that their analysis has fitted. */
bool ep_name_outliers(const ep_outliers *outliers, ep_outlier_test test, const ep_specimens *specimens,
                      const ep_analysis *analysis, ep_workspace *workspace, ep_note *note, ep_error *error);

#endif
