/* Weibull's two models: z = slope·log(strength) + tilt·log(size) − intercept. The intercept has a closed
   form, and the likelihood is concave in the other two. The weakest link is tilt = 1. */
#include "size/models.h"

#include "base/memory.h"
#include "base/threads.h"
#include "campaign/places.h"
#include "fit/analysis.h"
#include "numeric/gamma.h"
#include "sample/rounding.h"

enum { MOST_STEPS = 100, MOST_HALVINGS = 40 };

/* Logarithms are taken from their means over the failures. */
typedef struct {
    const ep_specimens *specimens;
    double *y, *s, failures, unit, reference;
    unsigned threads;
} logged;

typedef struct {
    const logged *data;
    double slope, tilt, shift;
    double loglik, intercept, gradient[2], information[3];
} plane;

static void add_tilted(const void *context, size_t first, size_t end, double *sums)
{
    const plane *at = context;
    for (size_t i = first; i < end; i++) {
        double y = at->data->y[i], s = at->data->s[i];
        double weight =
            ep_specimen_count(at->data->specimens, i) * exp(at->slope * y + at->tilt * s - at->shift);
        const double terms[] = {1, y, s, y * y, y * s, s * s};
        for (size_t k = 0; k < EP_COUNT(terms); k++)
            sums[k] += weight * terms[k];
    }
}

static plane evaluate(const logged *data, double slope, double tilt)
{
    plane at = {.data = data, .slope = slope, .tilt = tilt, .shift = -INFINITY};
    for (size_t i = 0; i < data->specimens->size; i++) {
        double z = slope * data->y[i] + tilt * data->s[i];
        at.shift = z > at.shift ? z : at.shift;
    }
    double sums[EP_MOST_SUMS];
    ep_parallel_sums(data->specimens->size, data->threads, add_tilted, &at, sums);
    double y = sums[1] / sums[0], s = sums[2] / sums[0];
    at.intercept = at.shift + log(sums[0] / data->failures);
    at.loglik = log(slope) - at.intercept; /* for one failure, but for a constant */
    at.gradient[0] = 1 / slope - y;
    at.gradient[1] = -s;
    at.information[0] = sums[3] / sums[0] - y * y + 1 / (slope * slope);
    at.information[1] = sums[4] / sums[0] - y * s;
    at.information[2] = sums[5] / sums[0] - s * s;
    return at;
}

static bool climb(plane *at, bool free_tilt)
{
    for (int i = 0; i < MOST_STEPS && at->slope < 1e12; i++) {
        const double *g = at->gradient, *h = at->information;
        double determinant = h[0] * h[2] - h[1] * h[1];
        double by_slope = free_tilt ? (h[2] * g[0] - h[1] * g[1]) / determinant : g[0] / h[0];
        double by_tilt = free_tilt ? (h[0] * g[1] - h[1] * g[0]) / determinant : 0;
        double size = fabs(by_slope) / at->slope + fabs(by_tilt) / (1 + fabs(at->tilt)),
               length = fmin(1, 2 / size);
        plane next = {.data = at->data, .loglik = NAN};
        for (int half = 0; half < MOST_HALVINGS && !(next.loglik >= at->loglik - 1e-12); half++)
            next = evaluate(at->data, at->slope + ldexp(length, -half) * by_slope,
                            at->tilt + ldexp(length, -half) * by_tilt);
        if (!(next.loglik >= at->loglik - 1e-12))
            return false;
        *at = next;
        if (size < 1e-7)
            return true;
    }
    return false;
}

static bool take_logs(logged *data, ep_size_effect *effect, ep_error *error)
{
    const ep_specimens *specimens = data->specimens;
    double mean_y = 0, mean_s = 0;
    for (size_t i = 0; i < specimens->size; i++) {
        bool broke = ep_specimen_high(specimens, i) == specimens->low[i];
        if (!broke && isfinite(ep_specimen_high(specimens, i)))
            return EP_NO_FIGURE(error, BELOW_A_LIMIT, ep_specimen_place(specimens, i).text);
        if (specimens->low[i] <= 0)
            return EP_NO_FIGURE(error, MODEL_NEEDS_POSITIVE, ep_specimen_place(specimens, i).text);
        data->y[i] = log(specimens->low[i] / specimens->low[0]);
        data->s[i] = log(specimens->sizes[i] / specimens->sizes[0]);
        if (!broke)
            continue;
        double count = ep_specimen_count(specimens, i);
        data->failures += count;
        mean_y += count * data->y[i];
        mean_s += count * data->s[i];
        effect->smallest = fmin(effect->smallest, specimens->sizes[i]);
        effect->largest = fmax(effect->largest, specimens->sizes[i]);
    }
    if (data->failures < 2)
        return EP_NO_FIGURE(error, FEW_BROKE);
    for (size_t i = 0; i < specimens->size; i++) {
        data->y[i] -= mean_y / data->failures;
        data->s[i] -= mean_s / data->failures;
    }
    data->unit = specimens->low[0] * exp(mean_y / data->failures);
    data->reference = specimens->sizes[0] * exp(mean_s / data->failures);
    return true;
}

static bool fit_planes(const logged *data, ep_size_model model, ep_size_effect *effect, ep_error *error)
{
    double widest = 0;
    for (size_t i = 0; i < data->specimens->size; i++)
        widest = fmax(widest, fabs(data->y[i]));
    if (widest < 1e-14)
        return EP_NO_FIGURE(error, NO_SCATTER);
    plane linked = evaluate(data, 4 / widest, 1);
    bool linked_found = climb(&linked, false), several = effect->largest > effect->smallest;
    plane unlinked = evaluate(data, linked_found ? linked.slope : 1 / widest, 0);
    bool unlinked_found = several && data->failures > 2 && climb(&unlinked, true);
    if (model == EP_POWER_MODEL && !several)
        return EP_NO_FIGURE(error, NEEDS_TWO_SIZES);
    if (model == EP_POWER_MODEL ? !unlinked_found : !linked_found)
        return EP_NO_FIGURE(error, NO_SIZE_MAXIMUM);
    const plane *chosen = model == EP_POWER_MODEL ? &unlinked : &linked;
    ep_fit_take_law(&effect->fit, ep_law_on_axis(&ep_weibull, 0, data->unit,
                                                 chosen->intercept / chosen->slope, 1 / chosen->slope));
    effect->reference = data->reference;
    effect->exponent = -chosen->tilt / chosen->slope;
    if (linked_found && unlinked_found)
        effect->weakest_link_p =
            ep_chi_square_above(1, 2 * data->failures * (unlinked.loglik - linked.loglik));
    else
        EP_NOTE(&effect->fit.note, LINK_UNTESTED);
    if (model == EP_WEAKEST_LINK && effect->weakest_link_p < EP_REJECTION_LEVEL)
        EP_NOTE(&effect->fit.note, LINK_REJECTED, effect->weakest_link_p);
    return true;
}

/* Brought to one size, the specimens should follow one Weibull law. The arrays of logarithms are reused. */
static bool test_residuals(logged *data, ep_workspace *workspace, ep_size_effect *effect, ep_error *error)
{
    ep_specimens scaled = *data->specimens;
    ep_sample sample;
    bool made = ep_sample_make(&sample, &scaled, workspace->threads, error),
         coarse = made && ep_is_coarse(ep_resolution(&sample), sample.n / 2, effect->fit.sd);
    ep_sample_free(&sample);
    /* Scaling would move each size's classes apart, and the test would reject a true law. */
    if (coarse && effect->largest > effect->smallest) {
        EP_NOTE(&effect->fit.note, SIZES_COARSE);
        return true;
    }
    if (!made)
        return false;
    for (size_t i = 0; i < scaled.size; i++) {
        data->y[i] = exp(data->y[i] - effect->exponent * data->s[i]);
        data->s[i] = isinf(ep_specimen_high(data->specimens, i)) ? INFINITY : data->y[i];
    }
    scaled.low = data->y;
    scaled.high = data->s;
    ep_analysis residuals;
    bool tested = ep_analyse(&residuals, &scaled, &(ep_fit_request){.families = {&ep_weibull}, .count = 1},
                             workspace, error);
    if (tested)
        ep_note_rejection(residuals.fits, &effect->fit.note);
    ep_analysis_free(&residuals);
    return tested;
}

bool ep_fit_weibull_sizes(const ep_specimens *specimens, ep_size_model model, ep_workspace *workspace,
                          ep_size_effect *effect, ep_error *error)
{
    logged data = {.specimens = specimens,
                   .y = ep_allocate(2 * specimens->size, sizeof(double)),
                   .threads = workspace->threads};
    if (!data.y)
        return EP_NO_MEMORY(error);
    data.s = data.y + specimens->size;
    bool fitted = take_logs(&data, effect, error) && fit_planes(&data, model, effect, error) &&
                  test_residuals(&data, workspace, effect, error);
    free(data.y);
    return fitted;
}
