#include "checks/variance.h"

#include "base/memory.h"
#include "fit/analysis.h"
#include "numeric/beta.h"
#include "numeric/gamma.h"
#include "sample/rounding.h"

/* Means are measured from the first specimen, so that a large offset costs no digit. */
typedef struct {
    double n, mean, squares, cubes;
} batch_sums;

static double measured(const ep_specimens *specimens, size_t row, bool of_logs)
{
    return of_logs ? log(specimens->low[row] / specimens->low[0]) : specimens->low[row] - specimens->low[0];
}

static batch_sums *sum_batches(const ep_specimens *specimens, bool of_logs)
{
    batch_sums *sums = ep_allocate_zeros(specimens->batch_count, sizeof *sums);
    for (size_t row = 0; sums && row < specimens->size; row++) {
        batch_sums *own = &sums[specimens->batch[row]];
        double count = ep_specimen_count(specimens, row);
        own->n += count;
        own->mean += (measured(specimens, row, of_logs) - own->mean) * (count / own->n);
    }
    for (size_t row = 0; sums && row < specimens->size; row++) {
        batch_sums *own = &sums[specimens->batch[row]];
        double residual = measured(specimens, row, of_logs) - own->mean;
        own->squares += ep_specimen_count(specimens, row) * residual * residual;
        own->cubes += ep_specimen_count(specimens, row) * residual * residual * residual;
    }
    return sums;
}

static void compare_means(const batch_sums *sums, size_t count, ep_variance *variance)
{
    ep_batch_means *weighted = &variance->weighted, *unweighted = &variance->unweighted;
    double k = (double)count, squared_sizes = 0, reciprocal_sizes = 0;
    for (const batch_sums *own = sums; own < sums + count; own++) {
        weighted->n += own->n;
        weighted->mean += own->n * own->mean;
        unweighted->mean += own->mean / k;
        squared_sizes += own->n * own->n;
        reciprocal_sizes += 1 / own->n;
    }
    weighted->mean /= weighted->n;
    weighted->size = (weighted->n - squared_sizes / weighted->n) / (k - 1);
    unweighted->size = k / reciprocal_sizes;
    unweighted->n = k * unweighted->size;
    variance->effective_batches = weighted->n * weighted->n / squared_sizes;
    for (const batch_sums *own = sums; own < sums + count; own++) {
        weighted->between += own->n * pow(own->mean - weighted->mean, 2) / (k - 1);
        unweighted->between += unweighted->size * pow(own->mean - unweighted->mean, 2) / (k - 1);
    }
    if (count < 2)
        weighted->between = unweighted->between = NAN;
    if (variance->effective_batches == k)
        *unweighted = *weighted;
}

static void compare_scatter(const batch_sums *sums, size_t count, ep_variance *variance)
{
    double freedom = variance->weighted.n - variance->batches, squares = 0, cubes = 0;
    double logs = 0, reciprocals = 0, compared = 0;
    for (const batch_sums *own = sums; own < sums + count; own++) {
        squares += own->squares;
        cubes += own->cubes;
        variance->skewness_n +=
            (own->n - 1) * (own->n - 2) / own->n; /* the mean of `cubes` over the third cumulant */
        if (own->n < 2)
            continue;
        logs += (own->n - 1) * log(own->squares / (own->n - 1));
        reciprocals += 1 / (own->n - 1);
        compared++;
    }
    variance->within = squares / freedom;
    variance->skewness = cubes / variance->skewness_n / pow(variance->within, 1.5);
    double bartlett =
        (freedom * log(variance->within) - logs) / (1 + (reciprocals - 1 / freedom) / (3 * (compared - 1)));
    variance->bartlett_p =
        compared > 1 && isfinite(bartlett) ? ep_chi_square_above(compared - 1, fmax(0, bartlett)) : NAN;
}

bool ep_analyse_variance(const ep_specimens *specimens, bool of_logs, ep_variance *variance, ep_error *error)
{
    *variance = (ep_variance){.batches = (double)specimens->batch_count};
    batch_sums *sums = sum_batches(specimens, of_logs);
    if (!sums)
        return EP_NO_MEMORY(error);
    compare_means(sums, specimens->batch_count, variance);
    compare_scatter(sums, specimens->batch_count, variance);
    free(sums);
    double ratio = variance->weighted.between / variance->within;
    variance->f_p = isinf(ratio) ? 0 : NAN;
    if (isfinite(ratio))
        variance->f_p =
            ep_fisher_above(variance->batches - 1, variance->weighted.n - variance->batches, ratio);
    if (specimens->size) {
        double origin = of_logs ? log(specimens->low[0]) : specimens->low[0];
        variance->weighted.mean += origin;
        variance->unweighted.mean += origin;
    }
    return true;
}

/* The two residuals of a pair mirror each other, and would mislead the test. */
static ep_specimens residuals_of(const ep_specimens *specimens, const batch_sums *sums, double *values,
                                 double *counts)
{
    ep_specimens residuals = {.low = values, .count = specimens->count ? counts : NULL, .proof_load = NAN};
    for (size_t row = 0; row < specimens->size; row++) {
        const batch_sums *own = &sums[specimens->batch[row]];
        if (own->n < 3)
            continue;
        values[residuals.size] = (measured(specimens, row, false) - own->mean) / sqrt(1 - 1 / own->n);
        counts[residuals.size++] = ep_specimen_count(specimens, row);
    }
    return residuals;
}

bool ep_test_within_batches(const ep_specimens *specimens, double step, ep_workspace *workspace, double *p,
                            ep_error *error)
{
    batch_sums *sums = sum_batches(specimens, false);
    double *arrays = ep_allocate(2 * specimens->size, sizeof *arrays);
    ep_fit fit = {.ad_p = NAN};
    bool done = (sums && arrays) || EP_NO_MEMORY(error);
    if (done) {
        ep_specimens residuals = residuals_of(specimens, sums, arrays, arrays + specimens->size);
        done = ep_fit_family(&residuals, &ep_normal, workspace, &fit, error);
    }
    /* Each batch shifts the lattice of the rounding, but by multiples of step/size only. */
    double n = fit.n, batches = (double)specimens->batch_count;
    bool coarse = ep_is_coarse(step, n / fmin(batches, n / batches), fit.sd);
    *p = coarse ? NAN : fit.ad_p;
    free(sums);
    free(arrays);
    return done;
}
