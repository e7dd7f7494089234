/* The weakest link, and the power of size that is free of the modulus. */
#include "size/models.h"

#include "fit/analysis.h"
#include "numeric/gamma.h"
#include "numeric/search.h"
#include "numeric/student.h"
#include "sample/rounding.h"
#include "size/plane.h"

#include <stdlib.h>

/* Wald's interval, widened as least squares would be for the parameters that were fitted. */
static void set_exponent(const ep_plane *plane, bool free_tilt, double confidence, ep_size_effect *effect)
{
    const double *h = plane->information;
    double freedom = plane->data->failures - (free_tilt ? 2 : 1), exponent = -plane->tilt / plane->slope;
    double t = ep_student_upper(freedom, (1 - confidence) / 2, 0) / (plane->slope * sqrt(freedom));
    effect->exponent = exponent;
    if (free_tilt) {
        double variance =
            (exponent * exponent * h[2] - 2 * exponent * h[1] + h[0]) / (h[0] * h[2] - h[1] * h[1]);
        effect->exponent_low = exponent - t * sqrt(variance);
        effect->exponent_high = exponent + t * sqrt(variance);
    } else {
        /* The likeliest modulus is too high by about a part in `freedom`. */
        effect->exponent_low = exponent * exp(t / sqrt(h[0]) + 1 / freedom);
        effect->exponent_high = exponent * exp(-t / sqrt(h[0]) + 1 / freedom);
    }
}

static bool fit_planes(const ep_logged_sizes *data, double confidence, ep_size_effect *effect,
                       ep_error *error)
{
    double widest = 0;
    for (size_t i = 0; i < data->specimens->size; i++)
        widest = fmax(widest, fabs(data->y[i]));
    if (widest < 1e-14)
        return EP_NO_FIGURE(error, NO_SCATTER);
    bool power = effect->model == EP_POWER_MODEL, several = data->largest > data->smallest;
    if (power && !several)
        return EP_NO_FIGURE(error, NEEDS_TWO_SIZES);
    ep_plane linked = {.data = data, .slope = 4 / widest, .tilt = 1};
    bool linked_found = ep_climb_plane(&linked, false);
    ep_plane unlinked = {.data = data, .slope = linked_found ? linked.slope : 1 / widest};
    bool unlinked_found = several && data->failures > 2 && ep_climb_plane(&unlinked, true);
    if (power ? !unlinked_found : !linked_found)
        return EP_NO_FIGURE(error, NO_SIZE_MAXIMUM);
    const ep_plane *chosen = power ? &unlinked : &linked;
    ep_fit_take_law(&effect->fit, ep_law_on_axis(&ep_weibull, 0, data->unit,
                                                 chosen->intercept / chosen->slope, 1 / chosen->slope));
    effect->reference = data->reference;
    set_exponent(chosen, power, confidence, effect);
    if (linked_found && unlinked_found)
        effect->weakest_link_p =
            ep_chi_square_above(1, 2 * data->failures * (unlinked.loglik - linked.loglik));
    else
        EP_NOTE(&effect->fit.note, LINK_UNTESTED);
    if (!power && effect->weakest_link_p < EP_REJECTION_LEVEL)
        EP_NOTE(&effect->fit.note, LINK_REJECTED, effect->weakest_link_p);
    if (!isnan(data->specimens->proof_load))
        EP_NOTE(&effect->fit.note, BEFORE_PROOF_LOAD);
    return true;
}

/* Brought to one size, the specimens should follow one Weibull law. The arrays of logarithms are reused. */
static bool test_residuals(ep_logged_sizes *data, ep_workspace *workspace, ep_size_effect *effect,
                           ep_error *error)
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
        /* What is left of the hazard past the proof load follows the same law for every size. */
        double modulus = effect->fit.law.shape,
               passed = scaled.proof_load > 0 ? pow(scaled.proof_load / scaled.low[i], modulus) : 0;
        data->y[i] = exp(data->y[i] - effect->exponent * data->s[i] + log1p(-passed) / modulus);
        data->s[i] = isinf(ep_specimen_high(data->specimens, i)) ? INFINITY : data->y[i];
    }
    scaled.proof_load = NAN;
    scaled.low = data->y;
    scaled.high = data->s;
    ep_analysis residuals;
    bool tested = ep_analyse(&residuals, &scaled, &(ep_fit_request){.families = {&ep_weibull}, .count = 1},
                             workspace, error);
    if (tested) {
        effect->residual_p = residuals.fits[0].ad_p;
        ep_note_rejection(residuals.fits, &effect->fit.note);
    }
    ep_analysis_free(&residuals);
    return tested;
}

bool ep_fit_weibull_sizes(const ep_specimens *specimens, double confidence, ep_workspace *workspace,
                          ep_size_effect *effect, ep_error *error)
{
    ep_logged_sizes data;
    bool logged = ep_log_sizes(&data, specimens, workspace->threads, error);
    effect->smallest = data.smallest;
    effect->largest = data.largest;
    bool fitted = logged && fit_planes(&data, confidence, effect, error) &&
                  test_residuals(&data, workspace, effect, error);
    free(data.y);
    return fitted;
}

typedef struct {
    ep_plane best;
    ep_plane_point quantile; /* as estimated */
    bool free_tilt;
    double root;
} bound_search;

/* The signed root of the likelihood ratio, with the quantile moved by so many spreads, less the one sought.
 */
static double root_gap(double spreads, void *context)
{
    const bound_search *search = context;
    ep_plane_point moved = search->quantile;
    ep_plane plane = search->best;
    moved.y += spreads / plane.slope;
    plane.through = &moved;
    plane.slope /= 1 + fabs(spreads) / (4 + fabs(moved.z));
    if (!ep_climb_plane(&plane, search->free_tilt))
        return NAN;
    return copysign(sqrt(2 * plane.data->failures * fmax(0, search->best.loglik - plane.loglik)), spreads) -
           search->root;
}

bool ep_size_quantile_bound(const ep_specimens *specimens, const ep_size_effect *effect, double size,
                            const ep_level *level, ep_workspace *workspace, double *bound, ep_error *error)
{
    ep_logged_sizes data;
    bool logged = ep_log_sizes(&data, specimens, workspace->threads, error);
    double modulus = effect->fit.law.shape;
    bound_search search = {.best = {.data = &data, .slope = modulus, .tilt = -effect->exponent * modulus},
                           .free_tilt = effect->model == EP_POWER_MODEL};
    *bound = NAN;
    if (logged && ep_climb_plane(&search.best, search.free_tilt)) {
        ep_plane_point *quantile = &search.quantile;
        quantile->s = log(size / data.reference);
        quantile->z = ep_level_variate(level, &ep_weibull);
        quantile->y =
            (quantile->z + search.best.intercept - search.best.tilt * quantile->s) / search.best.slope;
        search.root = ep_level_root(level, data.failures - search.free_tilt, workspace);
        double guess = search.root * (1 + fabs(quantile->z)) / sqrt(data.failures);
        double spreads = ep_root_near(root_gap, &search, guess, 0.2 * fabs(guess) + 1e-6, 1e3, 1e-8);
        *bound = data.unit * exp(quantile->y + spreads / search.best.slope);
    }
    free(data.y);
    return logged && (isfinite(*bound) || EP_NO_FIGURE(error, NO_BOUND_HERE));
}
