/* Estimates and likelihood-ratio intervals from censored, grouped or proof-loaded specimens. */
#include "fit/estimators.h"

#include "fit/likelihood.h"
#include "numeric/student.h"

double ep_interval_root(const ep_sample *sample, double confidence, ep_workspace *workspace)
{
    double failures = sample->n - sample->survivors;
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

static void set_intervals(const ep_likelihood *likelihood, const ep_line *line, double root, ep_fit *fit)
{
    ep_parameter centre = fit->law.family->axis == EP_LINEAR ? EP_LOCATION : EP_SCALE;
    fit->low[centre] = ep_likelihood_quantile_bound(likelihood, line, 0, -root);
    fit->high[centre] = ep_likelihood_quantile_bound(likelihood, line, 0, root);
    ep_set_spread_interval(fit, ep_likelihood_spread_bound(likelihood, line, -root),
                           ep_likelihood_spread_bound(likelihood, line, root));
}

bool ep_estimate_likelihood(const ep_sample *sample, double confidence, ep_workspace *workspace, ep_fit *fit,
                            ep_error *error)
{
    ep_likelihood likelihood;
    ep_line line;
    bool found = ep_likelihood_fit(&likelihood, fit->law.family, sample, workspace->threads, &line, error);
    if (found) {
        fit->law = ep_likelihood_law(&likelihood, &line);
        fit->loglik = line.loglik;
        if (confidence > 0)
            set_intervals(&likelihood, &line, ep_interval_root(sample, confidence, workspace), fit);
    }
    ep_likelihood_free(&likelihood);
    return found;
}
