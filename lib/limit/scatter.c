/* Which scatter a limit rests on: the usual estimate, a known one, or a floor. */
#include "limit/scatter.h"

#include "numeric/gamma.h"

/* Low enough that, with the other checks, few sound samples are flagged. */
#define KNOWN_COV_LEVEL 0.02

bool ep_take_usual_law(const ep_limit_task *task, ep_fit *fit, ep_error *error)
{
    if (!ep_is_bounded(task->criterion) || (fit->data != EP_COMPLETE && ep_has_specimens(task->strength)))
        return true;
    ep_law usual;
    if (!ep_usual_law(fit, task->workspace, &usual, error))
        return false;
    fit->law = usual;
    fit->estimator = &ep_as_given;
    return true;
}

bool ep_set_known_cov(const ep_limit_task *task, ep_fit *fit, ep_limit *result, ep_error *error)
{
    double cov = task->criterion->known_cov;
    const ep_sample *sample = &task->strength->analysis.sample;
    ep_law *law = &fit->law;
    if (isnan(cov) || !isnan(task->criterion->k))
        return true;
    if (law->family->axis == EP_LINEAR && fit->mean <= 0)
        return EP_NO_FIGURE(error, COV_NEEDS_POSITIVE);
    if (law->family == &ep_normal)
        law->scale = cov * law->location;
    if (law->family == &ep_gumbel)
        *law = ep_law_of_moments(&ep_gumbel, 0, fit->mean, cov * fit->mean, false);
    if (law->family == &ep_lognormal)
        law->shape = sqrt(log1p(cov * cov));
    if (law->family != &ep_weibull) {
        EP_WORK(task, result, S_KNOWN, law->family == &ep_lognormal ? "√ln(1 + V²)" : "V × m",
                law->family == &ep_lognormal ? law->shape : cov * fit->mean, cov);
        return true;
    }
    if (!ep_has_specimens(task->strength) && ep_is_bounded(task->criterion))
        return EP_NO_FIGURE(error, KNOWN_MODULUS_NEEDS);
    *law = ep_law_of_moments(&ep_weibull, 0, fit->mean, cov * fit->mean, false);
    double sum = 0;
    for (size_t i = 0; i < sample->size; i++)
        sum += sample->counts[i] * pow(sample->values[i] / sample->values[sample->size - 1], law->shape);
    if (sample->size)
        law->scale = sample->values[sample->size - 1] * pow(sum / sample->n, 1 / law->shape);
    EP_WORK(task, result, KNOWN_MODULUS, cov, law->shape, law->scale);
    return true;
}

double ep_cov_in_use(const ep_limit_task *task, const ep_fit *fit)
{
    ep_moments moments = ep_law_moments(&fit->law);
    return isnan(task->criterion->k) ? moments.sd / moments.mean : fit->sd / fit->mean;
}

bool ep_raise_scatter(const ep_limit_task *task, ep_fit *fit)
{
    const ep_criterion *criterion = task->criterion;
    ep_law *law = &fit->law;
    double least = ep_least_cov(criterion), mean = ep_law_moments(law).mean;
    bool by_logs = law->family == &ep_lognormal && isnan(criterion->k);
    if (by_logs ? law->shape >= ep_least_log_sd(criterion) : ep_cov_in_use(task, fit) >= least)
        return false;
    if (law->family == &ep_lognormal)
        law->shape = fmax(law->shape, ep_least_log_sd(criterion));
    else
        *law = ep_law_of_moments(law->family, law->location, mean, least * mean, false);
    fit->sd = least * fit->mean;
    return true;
}

void ep_check_known_cov(const ep_limit_task *task, const ep_fit *fit, ep_note *note)
{
    double cov = fit->sd / fit->mean, ratio = cov / task->criterion->known_cov;
    /* Under Gumbel's law a variance varies as one of 2.2 times fewer normal values does. */
    double freedom = (fit->n - 1) / (fit->law.family == &ep_gumbel ? 2.2 : 1);
    if (ratio > 1 + 1e-9 &&
        !(freedom > 0 && freedom * ratio * ratio < ep_remembered(task->workspace, ep_chi_square_quantile,
                                                                 freedom, 1 - KNOWN_COV_LEVEL, 0)))
        EP_NOTE(note, COV_EXCEEDED, cov);
}
