/* The period is first taken from the spectrum of what follows the crossing. Averages over it give the mean
   line, and where that has come to rest a damped sine is fitted by least squares. */
#include "recording/oscillation.h"

#include "base/memory.h"
#include "numeric/search.h"
#include "numeric/sort.h"

#include <gsl/gsl_fft_real.h>
#include <math.h>

enum { FEWEST_POINTS = 30, MOST_POINTS = 1 << 16, FEWEST_SWINGS = 3, FEWEST_PER_SWING = 4 };

/* The mean line is at rest within this share of its peak. */
#define AT_REST 0.02

/* The noise that smoothing may leave in the peak, as a share of it. */
#define PEAK_NOISE 0.003

/* Equal steps of time, with the peak above zero. Times below are counted in steps. */
typedef struct {
    double *y, *line, *scratch[2];
    size_t n, top;
    double step, rest, noise;
} record;

/* A very long record is averaged down. */
static void resample(const ep_point *points, size_t count, record *own)
{
    size_t each = count / own->n, at = 0;
    double start = points->along, fine = (points[count - 1].along - start) / (double)(own->n * each - 1);
    own->step = fine * (double)each;
    for (size_t k = 0; k < own->n * each; k++) {
        double time = start + fine * (double)k;
        while (at + 2 < count && points[at + 1].along <= time)
            at++;
        double span = points[at + 1].along - points[at].along,
               share = span > 0 ? (time - points[at].along) / span : 0;
        own->y[k / each] +=
            (points[at].value + share * (points[at + 1].value - points[at].value)) / (double)each;
    }
    for (size_t i = 0; i < own->n; i++)
        own->top = fabs(own->y[i]) > fabs(own->y[own->top]) ? i : own->top;
    double sign = copysign(1, own->y[own->top]);
    for (size_t i = 0; i < own->n; i++)
        own->y[i] *= sign;
}

static double median(double *values, size_t n)
{
    qsort(values, n, sizeof *values, ep_compare_doubles);
    return values[n / 2];
}

/* Fourth differences take out a smooth signal, and multiply the variance of noise by 70. */
static void find_rest_and_noise(record *own)
{
    const double *y = own->y;
    for (size_t i = 0; i + 4 < own->n; i++)
        own->scratch[0][i] = fabs(y[i] - 4 * y[i + 1] + 6 * y[i + 2] - 4 * y[i + 3] + y[i + 4]);
    own->noise = median(own->scratch[0], own->n - 4) / 0.6745 / sqrt(70);
    size_t last = 1 + (own->n - 1 - own->top) / 4;
    own->rest = median(memcpy(own->scratch[0], y + own->n - last, last * sizeof *y), last);
}

/* Of the strongest swing from there on, in radians a step; NaN when memory is short. */
static double strongest_frequency(const record *own, size_t from)
{
    size_t length = own->n - from, size = 64, best = 0;
    while (size < 8 * length)
        size *= 2;
    double *waves = ep_allocate_zeros(size, sizeof *waves), most = 0;
    if (!waves)
        return NAN;
    for (size_t i = 0; i < length; i++)
        waves[i] = own->y[from + i] - own->rest;
    gsl_fft_real_radix2_transform(waves, 1, size);
    for (size_t k = 2 * size / length; k <= size / FEWEST_PER_SWING; k++)
        if (hypot(waves[k], waves[size - k]) > most)
            most = hypot(waves[best = k], waves[size - k]);
    free(waves);
    return 2 * M_PI * (double)best / (double)size;
}

/* The mean over one period about each point, or over the nearest whole one. */
static void average(const double *y, size_t n, double period, double *sums, double *means)
{
    sums[0] = 0;
    for (size_t i = 0; i < n; i++)
        sums[i + 1] = sums[i] + y[i];
    for (size_t i = 0; i < n; i++) {
        double from = fmax(0, fmin((double)i + 0.5 - period / 2, (double)n - period - 1e-9)),
               to = from + period;
        size_t a = (size_t)from, b = (size_t)fmin(to, (double)n - 1);
        means[i] = (sums[b] + (to - (double)b) * y[b] - sums[a] - (from - (double)a) * y[a]) / period;
    }
}

/* Averaging twice takes the swing out, and flattens the crossing; averaging what it took puts that back. */
static void find_mean_line(record *own, double period, double *sums)
{
    average(own->y, own->n, period, sums, own->scratch[0]);
    average(own->scratch[0], own->n, period, sums, own->line);
    for (size_t i = 0; i < own->n; i++)
        own->scratch[1][i] = own->y[i] - own->line[i];
    average(own->scratch[1], own->n, period, sums, own->scratch[0]);
    average(own->scratch[0], own->n, period, sums, own->scratch[1]);
    for (size_t i = 0; i < own->n; i++)
        own->line[i] += own->scratch[1][i];
}

/* y = level + exp(−rate·t)·(a·cos ωt + b·sin ωt) */
typedef struct {
    const double *y;
    size_t n;
    double frequency, rate;
    double residual, explained, rate_information; /* sums of squares, and of squared sensitivities */
} decay;

static double fit_decay(decay *fit)
{
    double c = 1, s = 0, turn_c = exp(-fit->rate) * cos(fit->frequency),
           turn_s = exp(-fit->rate) * sin(fit->frequency), n = (double)fit->n;
    double sum_c = 0, sum_s = 0, sum_y = 0, cc = 0, ss = 0, cs = 0, cy = 0, sy = 0, yy = 0, moments[3] = {0};
    for (size_t i = 0; i < fit->n; i++) {
        double y = fit->y[i] - fit->y[fit->n - 1], weight = c * c + s * s, turned = c * turn_c - s * turn_s;
        sum_c += c, sum_s += s, sum_y += y;
        cc += c * c, ss += s * s, cs += c * s, cy += c * y, sy += s * y, yy += y * y;
        moments[0] += weight, moments[1] += weight * (double)i, moments[2] += weight * (double)i * (double)i;
        s = c * turn_s + s * turn_c;
        c = turned;
    }
    cc -= sum_c * sum_c / n, ss -= sum_s * sum_s / n, cs -= sum_c * sum_s / n;
    cy -= sum_c * sum_y / n, sy -= sum_s * sum_y / n;
    double a = (cy * ss - sy * cs) / (cc * ss - cs * cs), b = (sy * cc - cy * cs) / (cc * ss - cs * cs);
    fit->explained = a * cy + b * sy;
    fit->residual = fmax(0, yy - sum_y * sum_y / n - fit->explained);
    fit->rate_information = (a * a + b * b) / 2 * (moments[2] - moments[1] * moments[1] / moments[0]);
    return fit->residual;
}

static double misfit_by_frequency(double frequency, void *context)
{
    ((decay *)context)->frequency = frequency;
    return fit_decay(context);
}

static double misfit_by_rate(double rate, void *context)
{
    ((decay *)context)->rate = rate;
    return fit_decay(context);
}

static void refine(decay *fit)
{
    double width = fmax(2 * M_PI / (double)fit->n, fit->frequency / 50), fastest = fit->frequency / 5;
    for (int round = 0; round < 3; round++) {
        fit->rate = ep_scan_minimum(misfit_by_rate, fit, -2 / (double)fit->n, fastest, 16, 1e-7 * fastest).x;
        double low = fit->frequency - width, high = fit->frequency + width;
        fit->frequency = ep_scan_minimum(misfit_by_frequency, fit, low, high, 16, 1e-6 * width).x;
    }
    fit_decay(fit);
}

/* Noise would raise the peak, so a Savitzky-Golay parabola smooths it, over as few points as will do. */
static double smoothed_peak(const record *own, double period)
{
    long m = lround(fmin(period / 5, pow(1.5 * own->noise / (PEAK_NOISE * own->y[own->top]), 2) / 2));
    double peak = m < 2 ? own->y[own->top] : 0, h = (double)m, scale = (2 * h + 1) * (4 * h * h + 4 * h - 3);
    for (long i = m; m >= 2 && i + m < (long)own->n; i++) {
        double sum = 0;
        for (long k = -m; k <= m && own->y[i] > own->y[own->top] - 8 * own->noise; k++)
            sum += 3 * (3 * h * h + 3 * h - 1 - 5 * (double)(k * k)) * own->y[i + k];
        peak = fmax(peak, sum / scale);
    }
    return peak;
}

static double line_peak(const record *own)
{
    double peak = 0;
    for (size_t i = 0; i < own->n; i++)
        peak = fmax(peak, own->line[i]);
    return peak;
}

/* Half a period after the mean line has last been away from rest; the record's own end is left aside. */
static size_t free_from(const record *own, double period)
{
    double allowed = AT_REST * fabs(line_peak(own) - own->rest) + 4 * own->noise / sqrt(period);
    size_t at = own->n - 1 - (size_t)period;
    while (at > own->top && fabs(own->line[at] - own->rest) < allowed)
        at--;
    return at + (size_t)(period / 2);
}

static bool judge_decay(const decay *fit, double noise, ep_note *note, ep_error *error)
{
    double variance = fit->residual / (double)fit->n, rate_error = sqrt(variance / fit->rate_information);
    if (!(fit->explained > 100 * variance))
        return EP_NO_FIGURE(error, NO_FREE_SWING);
    if (variance > 1.5 * noise * noise + 0.25 * fit->explained / (double)fit->n)
        return EP_NO_FIGURE(error, NOT_ONE_MODE);
    if (!(fit->rate > 3 * rate_error && fit->rate * (double)fit->n > 0.02))
        return EP_NO_FIGURE(error, NO_DECAY);
    if (rate_error > 0.1 * fit->rate)
        EP_NOTE(note, DECAY_NOISY, 100 * rate_error / fit->rate);
    return true;
}

static bool analyse(record *own, double *sums, ep_oscillation *found, ep_note *note, ep_error *error)
{
    size_t from = own->top;
    find_rest_and_noise(own);
    while (from + 1 < own->n && own->y[from] > own->rest)
        from++;
    decay fit = {0};
    for (int pass = 0; pass < 2; pass++) {
        // cppcheck-suppress knownConditionTrueFalse ; the search above may stop early
        if (own->n - from < (size_t)FEWEST_SWINGS * FEWEST_PER_SWING)
            return EP_NO_FIGURE(error, ENDS_TOO_SOON);
        fit = (decay){.y = own->y + from, .n = own->n - from, .frequency = strongest_frequency(own, from)};
        if (isnan(fit.frequency))
            return EP_NO_MEMORY(error);
        if (fit.frequency == 0)
            return EP_NO_FIGURE(error, NO_FREE_SWING);
        refine(&fit);
        if (!(fit.frequency * (double)fit.n >= 2 * M_PI * (pass ? FEWEST_SWINGS : 1)))
            return fit.explained > fit.residual ? EP_NO_FIGURE(error, ENDS_TOO_SOON)
                                                : EP_NO_FIGURE(error, NO_FREE_SWING);
        find_mean_line(own, 2 * M_PI / fit.frequency, sums);
        from = free_from(own, 2 * M_PI / fit.frequency);
    }
    if (!judge_decay(&fit, own->noise, note, error))
        return false;
    double period = 2 * M_PI / fit.frequency, logarithmic = fit.rate * period;
    *found = (ep_oscillation){.period = period * own->step,
                              .decrement = exp(logarithmic),
                              .damping = logarithmic / hypot(2 * M_PI, logarithmic),
                              .mean_peak = line_peak(own),
                              .dynamic_factor = smoothed_peak(own, period) / line_peak(own)};
    if (fabs(found->mean_peak - own->rest) < 0.2 * (own->y[own->top] - own->rest)) {
        found->mean_peak = found->dynamic_factor = NAN;
        EP_NOTE(note, NO_CROSSING);
    }
    return true;
}

bool ep_find_oscillation(const ep_point *points, size_t count, ep_oscillation *found, ep_note *note,
                         ep_error *error)
{
    *found = (ep_oscillation){NAN, NAN, NAN, NAN, NAN};
    if (count < FEWEST_POINTS)
        return EP_NO_FIGURE(error, ENDS_TOO_SOON);
    for (size_t i = 1; i < count; i++)
        if (points[i].along < points[i - 1].along || points[count - 1].along == points->along)
            return EP_NO_FIGURE(error, TIME_GOES_BACK);
    size_t n = count / (1 + (count - 1) / MOST_POINTS);
    double *block = ep_allocate_zeros(5 * n + 1, sizeof *block);
    if (!block)
        return EP_NO_MEMORY(error);
    record own = {.y = block, .line = block + n, .scratch = {block + 2 * n, block + 3 * n}, .n = n};
    resample(points, count, &own);
    bool done = analyse(&own, block + 4 * n, found, note, error);
    free(block);
    return done;
}
