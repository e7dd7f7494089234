#include "fit/bound.h"

#include "fit/likelihood.h"
#include "numeric/extreme.h"
#include "numeric/gamma.h"
#include "numeric/student.h"

bool ep_usual_law(const ep_fit *fit, ep_workspace *workspace, ep_law *law, ep_error *error)
{
    const ep_family *family = fit->law.family;
    *law = fit->law;
    if (!ep_can_fit(family) || family->has_threshold)
        return EP_NO_FIGURE(error, NO_BOUND_FOR_LAW);
    if (fit->formula)
        return EP_NO_FIGURE(error, FORMULA_GIVES_NO_BOUND);
    if (fit->data != EP_COMPLETE)
        return EP_NO_FIGURE(error, DATA_GIVE_NO_BOUND, ep_data_kind_name(fit->data), fit->method);
    if (isnan(fit->n))
        return EP_NO_FIGURE(error, BOUND_NEEDS_N);
    if (fit->estimator == &ep_ml_unbiased)
        law->shape /= ep_extreme_unbiasing(workspace, fit->n);
    else if (fit->estimator == &ep_ml && !family->variate->extreme)
        *(family->axis == EP_LINEAR ? &law->scale : &law->shape) *= sqrt(fit->n / (fit->n - 1));
    else if (!fit->estimator->gives_bound)
        return EP_NO_FIGURE(error, METHOD_GIVES_NO_BOUND, fit->method);
    return true;
}

double ep_bound_root(double failures, double confidence, ep_workspace *workspace)
{
    double ratio =
        ep_remembered(workspace, ep_chi_square_quantile, failures - 1, 1 - confidence, 0) / failures;
    return copysign(sqrt(failures * (ratio - 1 - log(ratio))), 1 - ratio);
}

double ep_level_variate(const ep_level *level, const ep_family *family)
{
    return (level->high_side ? family->variate->upper_quantile : family->variate->quantile)(level->risk);
}

double ep_level_root(const ep_level *level, double failures, ep_workspace *workspace)
{
    /* Past the median a larger spread moves the quantile the other way, so the correction changes sides. */
    double confidence = level->confidence;
    double root = level->risk <= 0.5 ? ep_bound_root(failures, confidence, workspace)
                                     : -ep_bound_root(failures, 1 - confidence, workspace);
    if (confidence > 0.5)
        root = fmax(root, ep_gauss_quantile(confidence));
    return level->high_side ? root : -root;
}

double ep_bound_variate(const ep_family *family, double n, const ep_level *level, ep_workspace *workspace)
{
    double mirror = family->variate->extreme, z = ep_level_variate(level, family);
    if (mirror == 0) {
        double k = ep_remembered(workspace, ep_tolerance_factor, n, level->risk, level->confidence);
        return level->high_side ? k : -k;
    }
    double pivot_level = (mirror > 0) != level->high_side ? level->confidence : 1 - level->confidence;
    return z - mirror * ep_extreme_quantile_pivot(workspace, n, mirror * z, pivot_level);
}

static bool likelihood_bound(const ep_family *family, const ep_sample *sample, const ep_level *level,
                             ep_workspace *workspace, double *bound, ep_error *error)
{
    double root = ep_level_root(level, ep_failures(sample), workspace);
    ep_likelihood likelihood;
    ep_line line;
    bool found = ep_likelihood_fit(&likelihood, family, sample, workspace->threads, &line, error);
    *bound =
        found ? ep_likelihood_quantile_bound(&likelihood, &line, ep_level_variate(level, family), root) : NAN;
    ep_likelihood_free(&likelihood);
    return found || error->fault == EP_NO_RESULT;
}

bool ep_quantile_bound(const ep_fit *fit, const ep_sample *sample, const ep_level *level,
                       ep_workspace *workspace, double *bound, ep_error *error)
{
    ep_law law;
    if (sample && fit->data != EP_COMPLETE && !fit->law.family->has_threshold) {
        if (!likelihood_bound(fit->law.family, sample, level, workspace, bound, error))
            return false;
    } else {
        if (!ep_usual_law(fit, workspace, &law, error))
            return false;
        *bound = ep_law_value(&law, ep_bound_variate(law.family, fit->n, level, workspace));
    }
    return isfinite(*bound) || EP_NO_FIGURE(error, NO_BOUND_HERE);
}
