#include "tail/cumulative.h"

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

static bool trace(ep_curve *curve, const ep_staircase *staircase, ep_error *error)
{
    curve->points = ep_allocate(staircase->count, sizeof *curve->points);
    if (!curve->points)
        return EP_NO_MEMORY(error);
    double count = 0;
    for (size_t i = 0; i < staircase->count; i++) {
        const ep_step *step = &staircase->steps[i];
        /* A tie on no regular lattice still stands for the values around it. */
        bool tie =
            step->low == step->high && step->failures > 1 && step->survivors == 0 && i + 1 < staircase->count;
        count += step->failures;
        if (step->failures > 0)
            curve->points[curve->size++] = (ep_curve_point){tie ? (step->high + step[1].low) / 2 : step->high,
                                                            count, tie || step->low < step->high};
        if (step->survivors > 0)
            break;
    }
    return true;
}

bool ep_curve_make(ep_curve *curve, const ep_sample *sample, bool high_side, ep_error *error)
{
    *curve = (ep_curve){.n = sample->n, .sign = high_side ? -1 : 1, .step = ep_resolution(sample)};
    ep_sample classes = {0}, mirrored = {0};
    ep_staircase staircase = {0};
    bool made = curve->step == 0 || ep_sample_to_classes(sample, curve->step, &classes, error);
    if (curve->step > 0)
        sample = &classes;
    made = made && (!high_side || mirror(sample, &mirrored, error)) &&
           ep_staircase_count(&staircase, high_side ? &mirrored : sample, error) &&
           trace(curve, &staircase, error);
    ep_staircase_free(&staircase);
    ep_sample_free(&classes);
    ep_sample_free(&mirrored);
    return made;
}

size_t ep_curve_reach(const ep_curve *curve, double count)
{
    size_t low = 0, high = curve->size - 1;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (curve->points[middle].count < count)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static double position(const ep_curve *curve, size_t at)
{
    return (curve->points[at].count + (curve->points[at].is_edge ? 0.5 : 0) - 0.375) / (curve->n + 0.25);
}

/* Interpolated on normal paper; NaN outside the curve. */
static double quantile(const ep_curve *curve, double p)
{
    size_t at = ep_curve_reach(curve, p * curve->n - 1);
    while (at < curve->size && position(curve, at) < p)
        at++;
    if (at == 0 || at == curve->size)
        return NAN;
    double below = ep_gauss_quantile(position(curve, at - 1)),
           above = ep_gauss_quantile(fmin(position(curve, at), 1 - 0.25 / curve->n));
    return curve->points[at - 1].x +
           (curve->points[at].x - curve->points[at - 1].x) * (ep_gauss_quantile(p) - below) / (above - below);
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

double ep_curve_tail_score(const ep_curve *curve, double share, ep_law *middle)
{
    double levels[MIDDLE_LEVELS + TAIL_LEVELS], weights[MIDDLE_LEVELS + TAIL_LEVELS] = {0}, contrast = 0;
    double top = fmin(0.75, position(curve, curve->size - 1) - 1e-9);
    ep_regression line = {0};
    if (top < 0.45)
        return NAN;
    for (int i = 0; i < MIDDLE_LEVELS; i++) {
        levels[i] = 0.25 + (top - 0.25) * i / (MIDDLE_LEVELS - 1);
        ep_regression_add(&line, ep_gauss_quantile(levels[i]), quantile(curve, levels[i]), 1);
    }
    *middle = (ep_law){&ep_normal, curve->sign * ep_regression_at(&line, 0), ep_regression_slope(&line), NAN};
    if (!ep_law_is_sound(middle))
        return NAN;
    int count = MIDDLE_LEVELS;
    for (int halvings = 1; halvings <= TAIL_LEVELS; halvings++) {
        double level = ldexp(fmin(share, 0.2), -halvings), z = ep_gauss_quantile(level),
               x = quantile(curve, level);
        if (isnan(x) || level * curve->n < 1.5)
            break;
        contrast += x - ep_regression_at(&line, z);
        for (int i = 0; i < MIDDLE_LEVELS; i++)
            weights[i] -= 1.0 / MIDDLE_LEVELS +
                          (z - line.mean_x) * (ep_gauss_quantile(levels[i]) - line.mean_x) / line.xx;
        levels[count] = level;
        weights[count++] = 1;
    }
    return count > MIDDLE_LEVELS
               ? contrast / (middle->scale * sqrt(contrast_variance(levels, weights, count, curve->n)))
               : NAN;
}

/* Points that part the curve into blocks: growing from the end, then a twentieth of the sample each. */
static int find_cuts(const ep_curve *curve, size_t *cuts)
{
    int count = 0;
    for (double rank = fmax(1, curve->n * 1e-4); count < MOST_CUTS && rank <= 0.75 * curve->n;) {
        size_t at = ep_curve_reach(curve, rank);
        if ((count && at == cuts[count - 1]) || curve->points[at].count >= curve->n)
            break;
        cuts[count++] = at;
        rank = curve->points[at].count +
               fmax(FEWEST_IN_BLOCK, fmin(0.4 * curve->points[at].count, 0.05 * curve->n));
    }
    return count;
}

bool ep_curve_has_step(const ep_curve *curve, double *where)
{
    size_t cuts[MOST_CUTS];
    int count = find_cuts(curve, cuts);
    /* The logarithm of the slope over a block of k specimens has a variance of about 1/k. */
    double z[MOST_CUTS], slopes[MOST_CUTS][MOST_CUTS], variances[MOST_CUTS][MOST_CUTS];
    double critical = fmin(STEP_SCORE, fmax(1.5, 1.3 * log10(curve->n) - 1.1)), highest = critical;
    for (int j = 0; j < count; j++) {
        z[j] = ep_gauss_quantile(position(curve, cuts[j]));
        for (int i = 0; i < j; i++) {
            const ep_curve_point *from = &curve->points[cuts[i]], *to = &curve->points[cuts[j]];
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
                    *where = curve->sign * (curve->points[cuts[i]].x + curve->points[cuts[j]].x) / 2;
                }
    return highest > critical;
}

void ep_curve_free(ep_curve *curve)
{
    free(curve->points);
    curve->points = NULL;
}
