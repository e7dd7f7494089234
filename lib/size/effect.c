/* Weibull's two models: z = slope·log(strength) + tilt·log(size) − intercept. The intercept has a closed
   form, and the likelihood is concave in the other two. The weakest link is tilt = 1. */
#include "size/effect.h"

#include "base/memory.h"
#include "base/threads.h"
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
            return EP_FAIL(error, EP_NO_RESULT,
                           "%s: a value known only to lie below a limit cannot serve here",
                           ep_specimen_place(specimens, i).text);
        if (specimens->low[i] <= 0)
            return EP_FAIL(error, EP_NO_RESULT, "%s: this model needs values above zero",
                           ep_specimen_place(specimens, i).text);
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
        return EP_FAIL(error, EP_NO_RESULT, "fewer than two specimens broke");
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
        return EP_FAIL(error, EP_NO_RESULT, "all values are equal: there is no scatter");
    plane linked = evaluate(data, 4 / widest, 1);
    bool linked_found = climb(&linked, false), several = effect->largest > effect->smallest;
    plane unlinked = evaluate(data, linked_found ? linked.slope : 1 / widest, 0);
    bool unlinked_found = several && data->failures > 2 && climb(&unlinked, true);
    if (model == EP_POWER_MODEL && !several)
        return EP_FAIL(
            error, EP_NO_RESULT,
            "this model needs failures at two sizes or more; one size serves only for weakest-link");
    if (model == EP_POWER_MODEL ? !unlinked_found : !linked_found)
        return EP_FAIL(
            error, EP_NO_RESULT,
            "the likelihood has no maximum: there are too few specimens, or no scatter within a size");
    const plane *chosen = model == EP_POWER_MODEL ? &unlinked : &linked;
    ep_fit_take_law(&effect->fit, ep_law_on_axis(&ep_weibull, 0, data->unit,
                                                 chosen->intercept / chosen->slope, 1 / chosen->slope));
    effect->reference = data->reference;
    effect->exponent = -chosen->tilt / chosen->slope;
    if (linked_found && unlinked_found)
        effect->weakest_link_p =
            ep_chi_square_above(1, 2 * data->failures * (unlinked.loglik - linked.loglik));
    else
        ep_note_add(
            &effect->fit.note,
            "the weakest link could not be tested: that needs several specimens at two sizes or more");
    if (model == EP_WEAKEST_LINK && effect->weakest_link_p < EP_REJECTION_LEVEL)
        ep_note_add(&effect->fit.note, "the weakest link is rejected (p = %.2g); compare --model power",
                    effect->weakest_link_p);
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
        ep_note_add(
            &effect->fit.note,
            "the values are rounded too coarsely to test the law over all sizes; fitdist --by tests each");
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
    ep_fit fit;
    bool tested = ep_sample_make(&sample, &scaled, workspace->threads, error) &&
                  ep_fit_laws(&sample, &(ep_fit_request){.families = {&ep_weibull}, .count = 1}, workspace,
                              &fit, error);
    if (tested)
        ep_note_rejection(&fit, &effect->fit.note);
    ep_sample_free(&sample);
    return tested;
}

static bool fit_weibull(const ep_specimens *specimens, ep_size_model model, ep_workspace *workspace,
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

static bool fit_prot(const ep_specimens *specimens, ep_size_effect *effect, ep_error *error)
{
    ep_size_class *classes;
    size_t count;
    if (effect->fit.censored > 0)
        return EP_FAIL(error, EP_NO_RESULT,
                       "Prot's model needs measured values; the other two take survivors");
    if (!ep_size_classes(specimens, &classes, &count, error))
        return false;
    ep_fit_prot_model(classes, count, effect);
    free(classes);
    return true;
}

ep_size_effect ep_empty_size_effect(ep_size_model model, double n, double censored)
{
    static const char *const methods[] = {"weakest-link", "power", "prot"};
    return (ep_size_effect){ep_empty_fit(model == EP_PROT_MODEL ? &ep_normal : &ep_weibull, methods[model],
                                         EP_DERIVED, n, censored),
                            NAN,
                            NAN,
                            NAN,
                            NAN,
                            NAN,
                            NAN};
}

bool ep_fit_size_effect(const ep_specimens *specimens, ep_size_model model, ep_workspace *workspace,
                        ep_size_effect *effect, ep_error *error)
{
    double n = 0, censored = 0;
    for (size_t i = 0; i < specimens->size; i++) {
        n += ep_specimen_count(specimens, i);
        censored += ep_specimen_high(specimens, i) != specimens->low[i] ? ep_specimen_count(specimens, i) : 0;
    }
    *effect = ep_empty_size_effect(model, n, censored);
    return (model == EP_PROT_MODEL ? fit_prot(specimens, effect, error)
                                   : fit_weibull(specimens, model, workspace, effect, error)) ||
           ep_note_excuse(&effect->fit.note, error);
}

ep_fit ep_fit_at_size(const ep_size_effect *effect, double size)
{
    ep_fit fit = effect->fit;
    if (!ep_law_is_sound(&fit.law))
        return fit;
    ep_law law = ep_law_transformed(&fit.law, pow(size / effect->reference, effect->exponent), 0);
    if (!isnan(effect->cov_exponent))
        law.scale *= pow(size / effect->reference, effect->cov_exponent);
    if (!ep_law_is_sound(&law)) {
        fit = ep_empty_fit(law.family, effect->fit.method, fit.data, fit.n, fit.censored);
        ep_note_add(&fit.note, "at this size the strength is beyond the range of numbers");
        return fit;
    }
    ep_fit_take_law(&fit, law);
    if (size > effect->largest)
        ep_note_add(&fit.note, "extrapolated to %.3g times the largest size tested", size / effect->largest);
    if (size < effect->smallest)
        ep_note_add(&fit.note, "extrapolated to 1/%.3g of the smallest size tested", effect->smallest / size);
    return fit;
}
