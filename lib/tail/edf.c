#include "tail/edf.h"

#include "base/memory.h"
#include "numeric/regression.h"
#include "sample/rounding.h"
#include "sample/staircase.h"

/* A step must be this much flatter than what follows, by at most this many standard errors. Small samples
   are held to fewer: they could hide a second population, and have little power to lose. */
#define STEP_RATIO 1.1
#define STEP_SCORE 3.4

enum { MIDDLE_LEVELS = 5, TAIL_LEVELS = 4, MOST_CUTS = 64, FEWEST_IN_BLOCK = 5 };

/* The sample with its values negated. */
static bool mirror(const ep_sample *sample, ep_sample *mirrored, ep_error *error)
{
    *mirrored = *sample;
    mirrored->values = ep_allocate(sample->size, sizeof(double));
    mirrored->counts = ep_allocate(sample->size, sizeof(double));
    mirrored->spans = ep_allocate(sample->span_count, sizeof(ep_span));
    if (!mirrored->values || !mirrored->counts || !mirrored->spans)
        return EP_NO_MEMORY(error);
    for (size_t i = 0; i < sample->size; i++) {
        mirrored->values[i] = -sample->values[sample->size - 1 - i];
        mirrored->counts[i] = sample->counts[sample->size - 1 - i];
    }
    for (size_t i = 0; i < sample->span_count; i++)
        mirrored->spans[i] = (ep_span){-sample->spans[i].high, -sample->spans[i].low, sample->spans[i].count};
    ep_sample_settle(mirrored);
    return true;
}

static bool trace(ep_edf *edf, const ep_staircase *staircase, ep_error *error)
{
    edf->points = ep_allocate(staircase->count, sizeof *edf->points);
    if (!edf->points)
        return EP_NO_MEMORY(error);
    double count = 0;
    for (size_t i = 0; i < staircase->count; i++) {
        const ep_step *step = &staircase->steps[i];
        /* A tie on no regular lattice still stands for the values around it. */
        bool tie =
            step->low == step->high && step->failures > 1 && step->survivors == 0 && i + 1 < staircase->count;
        count += step->failures;
        if (step->failures > 0)
            edf->points[edf->size++] = (ep_edf_point){tie ? (step->high + step[1].low) / 2 : step->high,
                                                      count, tie || step->low < step->high};
        if (step->survivors > 0)
            break;
    }
    return true;
}

bool ep_edf_make(ep_edf *edf, const ep_sample *sample, bool high_side, ep_error *error)
{
    *edf = (ep_edf){.n = sample->n, .sign = high_side ? -1 : 1, .step = ep_resolution(sample)};
    ep_sample classes = {0}, mirrored = {0};
    ep_staircase staircase = {0};
    bool made = edf->step == 0 || ep_sample_to_classes(sample, edf->step, &classes, error);
    if (edf->step > 0)
        sample = &classes;
    made = made && (!high_side || mirror(sample, &mirrored, error)) &&
           ep_staircase_count(&staircase, high_side ? &mirrored : sample, error) &&
           trace(edf, &staircase, error);
    ep_staircase_free(&staircase);
    ep_sample_free(&classes);
    ep_sample_free(&mirrored);
    return made;
}

size_t ep_edf_reach(const ep_edf *edf, double count)
{
    size_t low = 0, high = edf->size - 1;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (edf->points[middle].count < count)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static double position(const ep_edf *edf, size_t at)
{
    return (edf->points[at].count + (edf->points[at].is_edge ? 0.5 : 0) - 0.375) / (edf->n + 0.25);
}

/* Interpolated on normal paper; NaN outside the EDF. */
static double quantile(const ep_edf *edf, double p)
{
    size_t at = ep_edf_reach(edf, p * edf->n - 1);
    while (at < edf->size && position(edf, at) < p)
        at++;
    if (at == 0 || at == edf->size)
        return NAN;
    double below = ep_gauss_quantile(position(edf, at - 1)),
           above = ep_gauss_quantile(fmin(position(edf, at), 1 - 0.25 / edf->n));
    return edf->points[at - 1].x +
           (edf->points[at].x - edf->points[at - 1].x) * (ep_gauss_quantile(p) - below) / (above - below);
}

/* The variance of a weighted sum of the quantiles of n standard normal values. */
static double contrast_variance(const double *levels, const double *weights, int count, double n)
{
    double variance = 0;
    for (int i = 0; i < count; i++)
        for (int j = 0; j < count; j++) {
            double log_densities = ep_gauss_variate.density(ep_gauss_quantile(levels[i])).log +
                                   ep_gauss_variate.density(ep_gauss_quantile(levels[j])).log;
            variance += weights[i] * weights[j] * fmin(levels[i], levels[j]) *
                        (1 - fmax(levels[i], levels[j])) * exp(-log_densities);
        }
    return variance / n;
}

double ep_edf_tail_score(const ep_edf *edf, double share, ep_law *middle)
{
    double levels[MIDDLE_LEVELS + TAIL_LEVELS], weights[MIDDLE_LEVELS + TAIL_LEVELS] = {0}, contrast = 0;
    double top = fmin(0.75, position(edf, edf->size - 1) - 1e-9);
    ep_regression line = {0};
    if (top < 0.45)
        return NAN;
    for (int i = 0; i < MIDDLE_LEVELS; i++) {
        levels[i] = 0.25 + (top - 0.25) * i / (MIDDLE_LEVELS - 1);
        ep_regression_add(&line, ep_gauss_quantile(levels[i]), quantile(edf, levels[i]), 1);
    }
    *middle = (ep_law){&ep_normal, edf->sign * ep_regression_at(&line, 0), ep_regression_slope(&line), NAN};
    if (!ep_law_is_sound(middle))
        return NAN;
    int count = MIDDLE_LEVELS;
    for (int halvings = 1; halvings <= TAIL_LEVELS; halvings++) {
        double level = ldexp(fmin(share, 0.2), -halvings), z = ep_gauss_quantile(level),
               x = quantile(edf, level);
        if (isnan(x) || level * edf->n < 1.5)
            break;
        contrast += x - ep_regression_at(&line, z);
        for (int i = 0; i < MIDDLE_LEVELS; i++)
            weights[i] -= 1.0 / MIDDLE_LEVELS +
                          (z - line.mean_x) * (ep_gauss_quantile(levels[i]) - line.mean_x) / line.xx;
        levels[count] = level;
        weights[count++] = 1;
    }
    return count > MIDDLE_LEVELS
               ? contrast / (middle->scale * sqrt(contrast_variance(levels, weights, count, edf->n)))
               : NAN;
}

/* Points that part the EDF into blocks: growing from the end, then a twentieth of the sample each. */
static int find_cuts(const ep_edf *edf, size_t *cuts)
{
    int count = 0;
    for (double rank = fmax(1, edf->n * 1e-4); count < MOST_CUTS && rank <= 0.75 * edf->n;) {
        size_t at = ep_edf_reach(edf, rank);
        if ((count && at == cuts[count - 1]) || edf->points[at].count >= edf->n)
            break;
        cuts[count++] = at;
        rank =
            edf->points[at].count + fmax(FEWEST_IN_BLOCK, fmin(0.4 * edf->points[at].count, 0.05 * edf->n));
    }
    return count;
}

bool ep_edf_has_step(const ep_edf *edf, double *where)
{
    size_t cuts[MOST_CUTS];
    int count = find_cuts(edf, cuts);
    /* The logarithm of the slope over a block of k specimens has a variance of about 1/k. */
    double z[MOST_CUTS], slopes[MOST_CUTS][MOST_CUTS], variances[MOST_CUTS][MOST_CUTS];
    double critical = fmin(STEP_SCORE, fmax(1.5, 1.3 * log10(edf->n) - 1.1)), highest = critical;
    for (int j = 0; j < count; j++) {
        z[j] = ep_gauss_quantile(position(edf, cuts[j]));
        for (int i = 0; i < j; i++) {
            const ep_edf_point *from = &edf->points[cuts[i]], *to = &edf->points[cuts[j]];
            slopes[i][j] = log((z[j] - z[i]) / (to->x - from->x));
            variances[i][j] = 1 / (to->count - from->count - 1);
        }
    }
    for (int j = 1; j < count; j++)
        for (int i = 0; i < j; i++)
            for (int l = j + 1; l < count; l++)
                for (int k = j; k < l; k++) {
                    double rise = slopes[k][l] - slopes[i][j] - log(STEP_RATIO),
                           variance = variances[i][j] + variances[k][l];
                    if (rise <= 0 || rise * rise <= highest * highest * variance)
                        continue;
                    highest = rise / sqrt(variance);
                    *where = edf->sign * (edf->points[cuts[i]].x + edf->points[cuts[j]].x) / 2;
                }
    return highest > critical;
}

void ep_edf_free(ep_edf *edf)
{
    free(edf->points);
    edf->points = NULL;
}
