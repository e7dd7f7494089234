#include "sample/summary.h"

#include "base/threads.h"

#include <float.h>

/* Deviations are taken from `centre` in units of 1/`scale`, so that no power overflows. */
typedef struct {
    const double *values, *counts;
    double centre, scale, tolerance;
} deviations;

enum { COUNT, FIRST, SECOND, THIRD, LOW_COUNT, LOW_SUM, HIGH_COUNT, HIGH_SUM };

static void add_deviations(const void *context, size_t first, size_t end, double *sums)
{
    const deviations *of = context;
    double own[EP_MOST_SUMS] = {0};
    for (size_t i = first; i < end; i++) {
        double count = of->counts[i], deviation = (of->values[i] - of->centre) * of->scale,
               weighted = count * deviation;
        own[COUNT] += count;
        own[FIRST] += weighted;
        own[SECOND] += weighted * deviation;
        own[THIRD] += weighted * deviation * deviation;
        if (deviation < -of->tolerance) {
            own[LOW_COUNT] += count;
            own[LOW_SUM] -= weighted;
        } else if (deviation > of->tolerance) {
            own[HIGH_COUNT] += count;
            own[HIGH_SUM] += weighted;
        }
    }
    memcpy(sums, own, sizeof own);
}

ep_summary ep_summarize(const double *values, const double *counts, size_t size, unsigned threads)
{
    if (size == 0)
        return (ep_summary){0, NAN, NAN, NAN, NAN, NAN, NAN};
    if (size == 1)
        return (ep_summary){counts[0], values[0], counts[0] > 1 ? 0 : NAN, 0, NAN, NAN, NAN};
    double sums[EP_MOST_SUMS], unit = ldexp(1, ilogb(fmax(values[size - 1] - values[0], DBL_MIN)));
    deviations of = {values, counts, values[size / 2], 1 / unit, 0};
    ep_parallel_sums(size, threads, add_deviations, &of, sums);
    double n = sums[COUNT];
    of.centre += sums[FIRST] / n * unit;
    /* A value that equals the mean but for rounding is on neither side, whatever the unit. */
    of.tolerance = fmin(4 * DBL_EPSILON * fmax(fabs(values[0]), fabs(values[size - 1])) / unit, 1e-6);
    ep_parallel_sums(size, threads, add_deviations, &of, sums);
    double sd = sqrt((sums[SECOND] - sums[FIRST] * sums[FIRST] / n) / (n - 1));
    return (ep_summary){
        .n = n,
        .mean = of.centre,
        .sd = sd * unit,
        .mean_dev = (sums[LOW_SUM] + sums[HIGH_SUM]) / n * unit,
        .low_dev = sums[LOW_SUM] / sums[LOW_COUNT] * unit,
        .high_dev = sums[HIGH_SUM] / sums[HIGH_COUNT] * unit,
        .skewness = n > 2 ? n / ((n - 1) * (n - 2)) * sums[THIRD] / (sd * sd * sd) : NAN,
    };
}

ep_summary ep_sample_summary(const ep_sample *sample, unsigned threads)
{
    return ep_summarize(sample->values, sample->counts, sample->size, threads);
}

double ep_order_statistic(const ep_sample *sample, double rank)
{
    for (size_t i = 0; i < sample->size; i++) {
        rank -= sample->counts[i];
        if (rank <= 0)
            return sample->values[i];
    }
    return NAN;
}

double ep_median(const ep_sample *sample)
{
    double middle = (sample->n + 1) / 2;
    return (ep_order_statistic(sample, floor(middle)) + ep_order_statistic(sample, ceil(middle))) / 2;
}

double ep_low_median_deviation(const ep_sample *sample)
{
    double median = ep_median(sample), sum = 0, count = 0;
    for (size_t i = 0; i < sample->size && sample->values[i] < median; i++) {
        sum += sample->counts[i] * (median - sample->values[i]);
        count += sample->counts[i];
    }
    return count > 0 ? sum / count : NAN;
}

double ep_mean_of_lowest(const ep_sample *sample, double count)
{
    double sum = 0, left = count;
    for (size_t i = 0; i < sample->size && left > 0; i++) {
        sum += fmin(left, sample->counts[i]) * sample->values[i];
        left -= sample->counts[i];
    }
    return sum / count;
}
