/* Compares batches by Levene's test, and by Scholz and Stephens' k-sample Anderson–Darling test (1987). */
#include "checks/batches.h"

#include "base/memory.h"
#include "numeric/beta.h"
#include "numeric/gamma.h"
#include "numeric/sort.h"
#include "numeric/welford.h"

#include <gsl/gsl_math.h>
#include <gsl/gsl_sf_psi.h>

/* An analysis of variance of the distances from the medians, fed a batch at a time. */
typedef struct {
    ep_welford means; /* their squares are those between the batches */
    double within;
} variance_analysis;

static void add_distances_from_median(variance_analysis *analysis, const ep_sample *batch)
{
    /* The median is taken as two halves, since their sum would be rounded under a large offset. */
    double middle = (batch->n + 1) / 2, origin = ep_order_statistic(batch, floor(middle));
    double median = (ep_order_statistic(batch, ceil(middle)) - origin) / 2, mean = 0, squares = 0;
    for (size_t i = 0; i < batch->size; i++)
        mean += batch->counts[i] * fabs(batch->values[i] - origin - median) / batch->n;
    for (size_t i = 0; i < batch->size; i++)
        squares += batch->counts[i] * gsl_pow_2(fabs(batch->values[i] - origin - median) - mean);
    ep_welford_add(&analysis->means, mean, batch->n);
    analysis->within += squares;
}

/* The statistic sums weight·(share of the batch − share of all)² over the pooled values. Between two of its
   own values a batch's share is constant, so running sums of weight·share^0, ^1, ^2 serve all batches. */
typedef struct {
    double power[3];
} running_sums;

static running_sums *accumulate(const ep_sample *pooled)
{
    running_sums *sums = ep_allocate_zeros(pooled->size + 1, sizeof *sums);
    double n = pooled->n, below = 0;
    for (size_t j = 0; sums && j < pooled->size; j++) {
        double count = pooled->counts[j], share = (below + count / 2) / n;
        double term = count / n / (share * (1 - share) - count / (4 * n));
        for (int k = 0; k < 3; k++) {
            sums[j + 1].power[k] = sums[j].power[k] + term;
            term *= share;
        }
        below += count;
    }
    return sums;
}

static double stretch(const running_sums *sums, size_t first, size_t end, double share)
{
    const double *a = sums[first].power, *b = sums[end].power;
    return share * share * (b[0] - a[0]) - 2 * share * (b[1] - a[1]) + (b[2] - a[2]);
}

static double distance_from_pooled(const ep_sample *batch, const ep_sample *pooled, const running_sums *sums)
{
    double sum = 0, below = 0;
    size_t from = 0;
    for (size_t i = 0; i < batch->size; i++) {
        size_t at = ep_count_below(pooled->values, pooled->size, batch->values[i]);
        sum += stretch(sums, from, at, below / batch->n) +
               stretch(sums, at, at + 1, (below + batch->counts[i] / 2) / batch->n);
        below += batch->counts[i];
        from = at + 1;
    }
    return batch->n * (sum + stretch(sums, from, pooled->size, 1));
}

/* Scholz and Stephens (1987), equation 4. */
static double statistic_variance(double n, double k, double reciprocal_sizes)
{
    double h = gsl_sf_psi(n) + M_EULER, big_h = reciprocal_sizes;
    /* Their double sum g comes to the sum of 1/j² up to n − 1, less 2h/n. */
    double g = M_PI * M_PI / 6 - gsl_sf_psi_1(n) - 2 * h / n;
    double a = (4 * g - 6) * (k - 1) + (10 - 6 * g) * big_h;
    double b = (2 * g - 4) * k * k + 8 * h * k + (2 * g - 14 * h - 4) * big_h - 8 * h + 4 * g - 6;
    double c = (6 * h + 2 * g - 2) * k * k + (4 * h - 4 * g + 6) * k + (2 * h - 6) * big_h + 4 * h;
    double d = (2 * h + 6) * k * k - 4 * h * k;
    return (((a * n + b) * n + c) * n + d) / ((n - 1) * (n - 2) * (n - 3));
}

/* The standardised statistic is referred to its limit, the sum of χ²/(j(j + 1)). */
static double statistic_p(double statistic, double variance, double freedom)
{
    enum { TERMS = 60 };
    double weights[TERMS];
    for (int j = 1; j <= TERMS; j++)
        weights[j - 1] = 1.0 / (j * (j + 1));
    double excess = (statistic - freedom) * sqrt(2 * freedom * (M_PI * M_PI / 3 - 3) / variance);
    return ep_chi_square_mixture_above(weights, TERMS, freedom, freedom * TERMS / (TERMS + 1) + excess);
}

typedef struct {
    variance_analysis distances;
    double reciprocal_sizes, statistic;
    double log_orders; /* of the specimens within their batches */
} totals;

static void conclude(const totals *total, const ep_sample *pooled, ep_batch_check *check)
{
    const ep_variance *variance = &check->variance;
    double n = pooled->n, k = variance->batches;
    check->sd_within = sqrt(variance->within);
    if (k < 2 || n == k)
        return;
    check->sd_between =
        sqrt(fmax(0, variance->weighted.between - variance->within) / variance->weighted.size);
    /* In batches of two, both values are equally far from the median. */
    if (total->distances.within > 1e-20 * variance->within * (n - k))
        check->levene_p = ep_fisher_above(
            k - 1, n - k, total->distances.means.squares / (k - 1) / (total->distances.within / (n - k)));
    if (n >= 4 && pooled->size >= 2) {
        double statistic = fmax(0, total->statistic * (n - 1) / n);
        check->adk = statistic / (k - 1);
        check->adk_p = statistic_p(statistic, statistic_variance(n, k, total->reciprocal_sizes), k - 1);
    }
    /* The chance that the batches lie wholly apart by luck. The test's approximate p-value needs some room
       above it. */
    double least_p = exp(ep_log_gamma(k + 1) + total->log_orders - ep_log_gamma(n + 1));
    check->ranks_powerless = least_p > EP_BATCH_LEVEL / 3;
    check->differ =
        check->adk_p < EP_BATCH_LEVEL || (check->ranks_powerless && variance->f_p < EP_BATCH_LEVEL);
}

/* Copies the values and counts batch by batch; ends[b] is where batch b ends. */
static void gather(const ep_specimens *specimens, double *values, double *counts, size_t *ends)
{
    for (size_t row = 0; row < specimens->size; row++)
        ends[specimens->batch[row] + 1]++;
    for (size_t b = 0; b < specimens->batch_count; b++)
        ends[b + 1] += ends[b];
    for (size_t row = 0; row < specimens->size; row++) {
        size_t at = ends[specimens->batch[row]]++;
        values[at] = specimens->low[row];
        counts[at] = ep_specimen_count(specimens, row);
    }
}

bool ep_check_batches(const ep_specimens *specimens, const ep_sample *pooled, ep_batch_check *check,
                      ep_batch *batches, ep_error *error)
{
    *check = (ep_batch_check){.sd_within = NAN, .sd_between = NAN, .adk = NAN, .adk_p = NAN, .levene_p = NAN};
    if (!ep_analyse_variance(specimens, false, &check->variance, error))
        return false;
    double *values = ep_allocate_zeros(2 * specimens->size, sizeof *values);
    size_t *ends = ep_allocate_zeros(specimens->batch_count + 1, sizeof *ends);
    running_sums *sums = accumulate(pooled);
    bool done = (values && ends && sums) || EP_NO_MEMORY(error);
    if (done)
        gather(specimens, values, values + specimens->size, ends);
    totals total = {0};
    for (size_t b = 0, start = 0; done && b < specimens->batch_count; start = ends[b++]) {
        ep_specimens rows = ep_specimens_of(values + start, ends[b] - start);
        rows.count = specimens->count ? values + specimens->size + start : NULL;
        ep_sample batch;
        done = ep_sample_make(&batch, &rows, 1, error);
        if (done) {
            add_distances_from_median(&total.distances, &batch);
            total.log_orders += ep_log_gamma(batch.n + 1);
            total.reciprocal_sizes += 1 / batch.n;
            total.statistic += distance_from_pooled(&batch, pooled, sums);
        }
        if (done && batches) {
            batches[b].summary = ep_sample_summary(&batch, 1);
            batches[b].outliers = ep_find_outliers(&batch, &batches[b].summary, EP_HANDBOOK_TEST);
        }
        ep_sample_free(&batch);
    }
    if (done && specimens->batch_count)
        conclude(&total, pooled, check);
    free(values);
    free(ends);
    free(sums);
    return done;
}

void ep_name_batch_outliers(const ep_outliers *outliers, const ep_batch *batches,
                            const ep_specimens *specimens, ep_note *note)
{
    ep_places places = {0};
    for (size_t row = 0; row < specimens->size; row++)
        if (ep_is_outlier(&batches[specimens->batch[row]].outliers, specimens->low[row]) &&
            !ep_is_outlier(outliers, specimens->low[row]))
            ep_places_add(&places, row);
    if (places.count == 1)
        EP_NOTE(note, IS_OUTLIER_IN_BATCH, ep_name_places(&places, specimens).text);
    if (places.count > 1)
        EP_NOTE(note, ARE_OUTLIERS_IN_BATCH, ep_name_places(&places, specimens).text);
}
