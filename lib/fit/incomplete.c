/* Estimates and likelihood-ratio intervals from censored, grouped or proof-loaded specimens. */
#include "fit/estimators.h"

#include "fit/likelihood.h"
#include "numeric/student.h"

enum { MOST_DISTINCT = 50000 };

double ep_interval_root(const ep_sample *sample, double confidence, ep_workspace *workspace)
{
    double failures = ep_failures(sample);
    double t = ep_remembered(workspace, ep_student_upper, failures - 1, (1 - confidence) / 2, 0);
    return sqrt(failures * log1p(t * t / (failures - 1)));
}

void ep_set_spread_interval(ep_fit *fit, double low, double high)
{
    const ep_family *family = fit->law.family;
    ep_parameter parameter = family->axis == EP_LINEAR ? EP_SCALE : EP_SHAPE;
    fit->low[parameter] = family->shape_is_modulus ? 1 / high : low;
    fit->high[parameter] = family->shape_is_modulus ? 1 / low : high;
}

/* `rough` is the same likelihood, or a cheaper one of the same shape, whose bounds move with its estimate. */
static void set_intervals(const ep_likelihood *rough, const ep_line *line, double root, ep_fit *fit)
{
    ep_law law = ep_likelihood_law(rough, line);
    bool linear = law.family->axis == EP_LINEAR;
    ep_parameter centre = linear ? EP_LOCATION : EP_SCALE;
    double shift = linear ? fit->law.location - law.location : 0,
           stretch = linear ? 1 : fit->law.scale / law.scale,
           widening = ep_law_spread(&fit->law) / ep_law_spread(&law);
    fit->low[centre] = shift + stretch * ep_likelihood_quantile_bound(rough, line, 0, -root);
    fit->high[centre] = shift + stretch * ep_likelihood_quantile_bound(rough, line, 0, root);
    ep_set_spread_interval(fit, widening * ep_likelihood_spread_bound(rough, line, -root),
                           widening * ep_likelihood_spread_bound(rough, line, root));
}

/* From the condensed sample's maximum, the whole one's is a few steps away. */
static bool refine(const ep_likelihood *rough, ep_line line, const ep_sample *sample, ep_fit *fit,
                   ep_error *error)
{
    ep_likelihood whole;
    bool found = ep_likelihood_init(&whole, rough->family, sample, rough->threads, error) &&
                 ((ep_likelihood_place(&whole, 0) && ep_likelihood_maximize(&whole, &line)) ||
                  EP_NO_FIGURE(error, NO_MAXIMUM));
    if (found) {
        fit->law = ep_likelihood_law(&whole, &line);
        fit->loglik = line.loglik;
    }
    ep_likelihood_free(&whole);
    return found;
}

bool ep_estimate_likelihood(const ep_sample *sample, double confidence, ep_workspace *workspace, ep_fit *fit,
                            ep_error *error)
{
    bool is_large = sample->size > MOST_DISTINCT;
    ep_sample condensed = {0};
    ep_likelihood likelihood = {0};
    ep_line line;
    bool found = (!is_large || ep_sample_condense(sample, &condensed, error)) &&
                 ep_likelihood_fit(&likelihood, fit->law.family, is_large ? &condensed : sample,
                                   workspace->threads, &line, error);
    if (found) {
        fit->law = ep_likelihood_law(&likelihood, &line);
        fit->loglik = line.loglik;
    }
    found = found && (!is_large || refine(&likelihood, line, sample, fit, error));
    if (found && confidence > 0)
        set_intervals(&likelihood, &line, ep_interval_root(sample, confidence, workspace), fit);
    ep_likelihood_free(&likelihood);
    ep_sample_free(&condensed);
    return found;
}
