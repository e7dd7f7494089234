/* Limits from a fitted law. */
#include "limit/formulas.h"

#include "fit/bound.h"
#include "numeric/gamma.h"
#include "numeric/student.h"

static bool find_deviation(const ep_limit_task *task, const ep_fit *fit, double *deviation, ep_error *error)
{
    const ep_criterion *criterion = task->criterion;
    const ep_sample *sample = &task->strength->analysis.sample;
    const double recorded[] = {[EP_SD] = isnan(criterion->known_cov) ? fit->sd
                                                                     : criterion->known_cov * fabs(fit->mean),
                               [EP_MEAN_DEV] = fit->mean_dev,
                               [EP_LOW_DEV] = fit->low_dev};
    if (criterion->deviation <= EP_LOW_DEV)
        *deviation = recorded[criterion->deviation];
    else if (!task->strength->has_specimens || ep_sample_kind(sample) != EP_COMPLETE)
        return EP_NO_FIGURE(error, DEVIATION_NEEDS_SPECIMENS);
    else if (criterion->deviation == EP_LOW_MEDIAN_DEV)
        *deviation = ep_low_median_deviation(sample);
    else
        *deviation =
            fit->mean - ep_mean_of_lowest(sample, fmax(1, floor(criterion->lowest_share * sample->n + 1e-9)));
    return (*deviation > 0 && isfinite(*deviation + fit->mean)) || EP_NO_FIGURE(error, NO_SUCH_DEVIATION);
}

static bool by_deviations(const ep_limit_task *task, ep_limit *result, ep_error *error)
{
    const ep_fit *fit = result->fit;
    double deviation;
    if (!find_deviation(task, fit, &deviation, error))
        return false;
    result->limit = fit->mean - result->k * deviation;
    result->risk = result->specimen_risk = exp(ep_law_tails(&fit->law, result->limit).below);
    EP_WORK(task, result, BY_DEVIATIONS, fit->mean, result->k, deviation, result->limit);
    EP_WORK(task, result, RISK_BELOW, result->risk);
    return true;
}

static double gauss_factor(const ep_limit_task *task, ep_limit *result)
{
    double n = result->n, risk = result->specimen_risk, confidence = result->confidence,
           z = -ep_gauss_quantile(risk);
    bool known = !isnan(task->criterion->known_cov);
    if (isnan(confidence) && !task->criterion->rule) {
        EP_WORK(task, result, K_OF_QUANTILE, 1 - risk, z);
        return z;
    }
    if (isnan(confidence)) {
        double t = known ? z : ep_remembered(task->workspace, ep_student_upper, n - 1, risk, 0);
        if (known)
            EP_WORK(task, result, K_OF_KNOWN_PREDICTION, t, n);
        else
            EP_WORK(task, result, K_OF_PREDICTION, t, n);
        return t * sqrt(1 + 1 / n);
    }
    if (known) {
        EP_WORK(task, result, K_OF_KNOWN_BOUND, z, ep_gauss_quantile(confidence), n);
        return z + ep_gauss_quantile(confidence) / sqrt(n);
    }
    double k = ep_remembered(task->workspace, ep_tolerance_factor, n, risk, confidence);
    EP_WORK(task, result, K_OF_BOUND, k * sqrt(n), n, confidence, n - 1, z * sqrt(n));
    return k;
}

/* mean − k·deviation, of the values or of their logarithms. */
static bool by_gauss_factor(const ep_limit_task *task, ep_law law, ep_limit *result, ep_error *error)
{
    const ep_criterion *criterion = task->criterion;
    bool linear = law.family->axis == EP_LINEAR;
    double *spread = linear ? &law.scale : &law.shape, cov = criterion->known_cov,
           least = criterion->rule ? criterion->rule->least_cov : 0;
    if (linear && law.location <= 0 && (!isnan(cov) || least > 0))
        return EP_NO_FIGURE(error, COV_NEEDS_POSITIVE);
    if (!isnan(cov)) {
        double known = linear ? cov * law.location : sqrt(log1p(cov * cov));

        *spread = known;
        EP_WORK(task, result, S_KNOWN, linear ? "V × m" : "√ln(1 + V²)", known, cov);
    }
    if (*spread < least * (linear ? law.location : 1)) {
        *spread = least * (linear ? law.location : 1);
        EP_WORK(task, result, S_FLOORED, *spread);
    }
    result->k = gauss_factor(task, result);
    result->limit = ep_law_value(&law, -result->k);
    if (linear)
        EP_WORK(task, result, BY_FACTOR, law.location, result->k, law.scale, result->limit);
    else
        EP_WORK(task, result, BY_LOG_FACTOR, log(law.scale), result->k, law.shape, result->limit);
    return true;
}

static void show_quantile(const ep_limit_task *task, const ep_law *law, ep_limit *result)
{
    double variate = law->family->variate->quantile(result->specimen_risk),
           quantile = ep_law_value(law, variate);
    if (law->family->variate->extreme > 0)
        EP_WORK(task, result, W_SMALLEST, variate);
    else if (law->family->variate->extreme < 0)
        EP_WORK(task, result, W_LARGEST, variate);
    else
        EP_WORK(task, result, W_GAUSS, variate);
    if (law->family->axis == EP_LINEAR)
        EP_WORK(task, result, LINEAR_QUANTILE, law->location, law->scale, variate, quantile);
    else
        EP_WORK(task, result, LOG_QUANTILE, law->family->shape_is_modulus ? "/" : "×", law->location,
                law->scale, variate, law->family->shape_is_modulus ? "/" : "×", law->shape, quantile);
}

static bool by_bound(const ep_limit_task *task, ep_limit *result, ep_error *error)
{
    const ep_strength *strength = task->strength;
    const ep_fit *fit = result->fit;
    const ep_sample *sample = strength->has_specimens ? &strength->analysis.sample : NULL;
    double risk = result->specimen_risk, confidence = result->confidence;
    if (fit == &strength->tail.fit
            ? !ep_tail_quantile_bound(sample, &strength->tail, risk, confidence, task->workspace,
                                      &result->limit, error)
            : !ep_quantile_bound(fit, sample, risk, confidence, task->workspace, &result->limit, error))
        return false;
    ep_law law = fit->law;
    if (fit->data == EP_COMPLETE && !ep_usual_law(fit, task->workspace, &law, error))
        return false;
    show_quantile(task, &law, result);
    if (fit->data != EP_COMPLETE) {
        result->method = "likelihood-ratio";
        EP_WORK(task, result, BY_LIKELIHOOD, result->limit);
        return true;
    }
    double pivot = law.family->variate->quantile(risk) - ep_law_variate(&law, result->limit);
    EP_WORK(task, result, PIVOT, pivot);
    if (law.family->axis == EP_LINEAR)
        EP_WORK(task, result, BY_LINEAR_PIVOT, result->limit);
    else
        EP_WORK(task, result, BY_LOG_PIVOT, result->limit);
    return true;
}

static bool find_limit(const ep_limit_task *task, ep_limit *result, ep_error *error)
{
    const ep_criterion *criterion = task->criterion;
    const ep_fit *fit = result->fit;
    const ep_rule *rule = criterion->rule;
    bool gauss = ep_is_plain_gauss(fit->law.family), known = !isnan(criterion->known_cov);
    bool bounded = rule || !isnan(result->confidence),
         adjusted = known || (rule && (isnan(rule->confidence) || rule->least_cov > 0));
    if (fit->n < 2 && bounded && !known)
        return EP_NO_FIGURE(error, ONE_SHOWS_NO_SCATTER);
    if (!isnan(criterion->k))
        return by_deviations(task, result, error);
    if (!gauss && (known || (rule && rule->gauss_only)))
        return EP_NO_FIGURE(error, GAUSS_ONLY, rule && rule->gauss_only ? rule->name : "--known-cov");
    if (adjusted && fit->data != EP_COMPLETE && (task->strength->has_specimens || !bounded))
        return EP_NO_FIGURE(error, COMPLETE_ONLY, rule ? rule->name : "--known-cov");
    ep_law law = fit->law;
    if (gauss && (adjusted || (bounded && fit->data == EP_COMPLETE)))
        return (!bounded || ep_usual_law(fit, task->workspace, &law, error)) &&
               by_gauss_factor(task, law, result, error);
    if (bounded)
        return by_bound(task, result, error);
    show_quantile(task, &law, result);
    result->limit = ep_law_quantile(&law, result->specimen_risk);
    return true;
}

static void check_known_cov(const ep_limit_task *task, const ep_fit *fit, ep_note *note)
{
    double cov = fit->sd / fit->mean, ratio = cov / task->criterion->known_cov;
    if (ratio > 1 + 1e-9 &&
        !(fit->n > 1 && (fit->n - 1) * ratio * ratio <
                            ep_remembered(task->workspace, ep_chi_square_quantile, fit->n - 1, 0.95, 0)))
        EP_NOTE(note, COV_EXCEEDED, cov);
}

bool ep_limit_by_law(const ep_limit_task *task, ep_limit *result, ep_error *error)
{
    const ep_fit *fit = result->fit;
    if (!ep_law_is_sound(&fit->law) || !fit->law.family)
        return ep_fit_excuse(fit, error);
    if (fit->high_tail)
        return EP_NO_FIGURE(error, HIGH_TAIL_NO_LIMIT);
    if (!find_limit(task, result, error))
        return false;
    bool of_quantile = isnan(task->criterion->k);
    if (!ep_fit_holds_at(fit, result->limit) ||
        (of_quantile && !ep_fit_holds_at(fit, ep_law_quantile(&fit->law, result->specimen_risk))))
        return EP_NO_FIGURE(error, LIMIT_PAST_TAIL, fit->tail_limit);
    ep_note_merge(&result->note, &fit->note, NULL);
    check_known_cov(task, fit, &result->note);
    if (fit->law.family->variate->extreme < 0)
        EP_NOTE(&result->note, LAW_FOR_LOADS);
    return true;
}
