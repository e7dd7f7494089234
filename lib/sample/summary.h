/* Descriptive figures of a sample's measured values. What too few values cannot give is NaN. */
#ifndef EP_SAMPLE_SUMMARY_H
#define EP_SAMPLE_SUMMARY_H

#include "sample/sample.h"

typedef struct {
    double n, mean;
    double sd; /* with n − 1 */
    double mean_dev, low_dev,
        high_dev;    /* mean distance from the mean: of all, of those below, of those above */
    double skewness; /* corrected for the size of the sample, as spreadsheets do */
} ep_summary;

/* Summarises ascending values. */
ep_summary ep_summarize(const double *values, const double *counts, size_t size, unsigned threads);

/* The same for a sample's measured values. */
ep_summary ep_sample_summary(const ep_sample *sample, unsigned threads);

/* The value of that rank, from 1. */
double ep_order_statistic(const ep_sample *sample, double rank);

/* The middle value, or the mean of the two middle ones. */
double ep_median(const ep_sample *sample);

/* The mean distance below the median, of the values under it (Prot, 1948). */
double ep_low_median_deviation(const ep_sample *sample);

/* The mean of the `count` lowest values. */
double ep_mean_of_lowest(const ep_sample *sample, double count);

#endif
