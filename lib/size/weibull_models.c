/* Weibull's models of size: z = modulus·log(strength) + coefficient·log(size) − intercept follows the law of
   smallest extremes. The coefficient is 1 for the weakest link, and free in the power model. */
#include "size/models.h"

#include "base/memory.h"
#include "fit/analysis.h"
#include "fit/covariate.h"
#include "numeric/gamma.h"
#include "numeric/student.h"
#include "sample/rounding.h"

/* Wald's interval, widened as least squares would be for the parameters that were fitted. */
static void set_exponent(const ep_covariate_fit *data, const ep_line *line, double confidence,
                         ep_size_effect *effect)
{
    bool power = effect->model == EP_POWER_MODEL;
    double failures = ep_failures(&data->rows), freedom = failures - (power ? 2 : 1),
           modulus = effect->fit.law.shape;
    double t = ep_student_upper(freedom, (1 - confidence) / 2, 0) * sqrt(failures / freedom);
    double exponent = effect->exponent = -line->coefficient / modulus;
    if (power) {
        double margin = t * sqrt(ep_line_variance(line, -line->coefficient / line->slope, 0, 1)) / modulus;
        effect->exponent_low = exponent - margin;
        effect->exponent_high = exponent + margin;
    } else {
        /* The likeliest modulus is too high by about a part in `freedom`. */
        double margin = t * sqrt(ep_line_variance(line, 1, 0, 0)) / line->slope;
        effect->exponent_low = exponent * exp(margin + 1 / freedom);
        effect->exponent_high = exponent * exp(-margin + 1 / freedom);
    }
}

static bool fit_models(ep_covariate_fit *data, double confidence, ep_size_effect *effect, ep_error *error)
{
    bool power = effect->model == EP_POWER_MODEL, several = data->largest > data->smallest;
    if (power && !several)
        return EP_NO_FIGURE(error, NEEDS_TWO_SIZES);
    ep_line linked, unlinked;
    bool linked_found = ep_fit_coefficient(data, 1, &linked);
    bool unlinked_found = several && ep_failures(&data->rows) > 2 && ep_fit_coefficient(data, NAN, &unlinked);
    if (power ? !unlinked_found : !linked_found)
        return EP_NO_FIGURE(error, NO_SIZE_MAXIMUM);
    const ep_line *chosen = power ? &unlinked : &linked;
    ep_fit_take_law(&effect->fit, ep_likelihood_law(&data->likelihood, chosen));
    effect->reference = data->reference;
    set_exponent(data, chosen, confidence, effect);
    if (linked_found && unlinked_found)
        effect->weakest_link_p = ep_chi_square_above(1, 2 * (unlinked.loglik - linked.loglik));
    else
        EP_NOTE(&effect->fit.note, LINK_UNTESTED);
    if (!power && effect->weakest_link_p < EP_REJECTION_LEVEL)
        EP_NOTE(&effect->fit.note, LINK_REJECTED, effect->weakest_link_p);
    if (!isnan(data->rows.proof_load))
        EP_NOTE(&effect->fit.note, BEFORE_PROOF_LOAD);
    return true;
}

/* Brought to one size, the specimens should follow one Weibull law. */
static bool test_residuals(const ep_specimens *specimens, ep_workspace *workspace, ep_size_effect *effect,
                           ep_error *error)
{
    ep_specimens scaled = *specimens;
    ep_sample sample;
    bool made = ep_sample_make(&sample, &scaled, workspace->threads, error),
         coarse = made && ep_is_coarse(ep_resolution(&sample), sample.n / 2, effect->fit.sd);
    ep_sample_free(&sample);
    /* Scaling would move each size's classes apart, and the test would reject a true law. */
    if (coarse && effect->largest > effect->smallest) {
        EP_NOTE(&effect->fit.note, SIZES_COARSE);
        return true;
    }
    double *low = made ? ep_allocate(2 * scaled.size, sizeof *low) : NULL, modulus = effect->fit.law.shape;
    if (!low)
        return EP_NO_MEMORY(error);
    double *high = low + scaled.size;
    for (size_t i = 0; i < scaled.size; i++) {
        /* What is left of the hazard past the proof load follows the same law for every size. */
        double passed = scaled.proof_load > 0 ? pow(scaled.proof_load / scaled.low[i], modulus) : 0;
        low[i] = scaled.low[i] / effect->fit.law.scale *
                 exp(log1p(-passed) / modulus - effect->exponent * log(scaled.sizes[i] / effect->reference));
        high[i] = isinf(ep_specimen_high(specimens, i)) ? INFINITY : low[i];
    }
    scaled.proof_load = NAN;
    scaled.low = low;
    scaled.high = high;
    ep_fit residuals;
    bool tested = ep_fit_family(&scaled, &ep_weibull, workspace, &residuals, error);
    effect->residual_p = residuals.ad_p;
    ep_note_rejection(&residuals, &effect->fit.note);
    free(low);
    return tested;
}

bool ep_fit_weibull_sizes(const ep_specimens *specimens, double confidence, ep_workspace *workspace,
                          ep_size_effect *effect, ep_error *error)
{
    ep_covariate_fit data;
    bool placed = ep_place_with_covariate(&data, &ep_weibull, specimens, workspace->threads, error);
    effect->smallest = data.smallest;
    effect->largest = data.largest;
    bool fitted = placed && fit_models(&data, confidence, effect, error);
    ep_covariate_fit_free(&data);
    return fitted && test_residuals(specimens, workspace, effect, error);
}

bool ep_size_quantile_bound(const ep_specimens *specimens, const ep_size_effect *effect, double size,
                            const ep_level *level, ep_workspace *workspace, double *bound, ep_error *error)
{
    ep_covariate_fit data;
    ep_line line;
    bool power = effect->model == EP_POWER_MODEL;
    bool placed = ep_place_with_covariate(&data, &ep_weibull, specimens, workspace->threads, error);
    *bound = NAN;
    if (placed && ep_fit_coefficient(&data, power ? NAN : 1, &line)) {
        ep_move_covariate_origin(&data.likelihood, &line, log(size / data.reference));
        *bound =
            ep_likelihood_quantile_bound(&data.likelihood, &line, ep_level_variate(level, &ep_weibull),
                                         ep_level_root(level, ep_failures(&data.rows) - power, workspace));
    }
    ep_covariate_fit_free(&data);
    return placed && (isfinite(*bound) || EP_NO_FIGURE(error, NO_BOUND_HERE));
}
