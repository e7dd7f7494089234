/* Limits from a fitted law. */
#include "limit/method.h"

#include "limit/scatter.h"
#include "numeric/gamma.h"
#include "numeric/student.h"
#include "reliability/result_law.h"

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
    else if (!ep_has_specimens(task->strength) || ep_sample_kind(sample) != EP_COMPLETE)
        return EP_NO_FIGURE(error, DEVIATION_NEEDS_SPECIMENS);
    else if (criterion->deviation == EP_LOW_MEDIAN_DEV)
        *deviation = ep_low_median_deviation(sample);
    else
        *deviation =
            fit->mean - ep_mean_of_lowest(sample, fmax(1, floor(criterion->lowest_share * sample->n + 1e-9)));
    return (*deviation > 0 && isfinite(*deviation + fit->mean)) || EP_NO_FIGURE(error, NO_SUCH_DEVIATION);
}

static ep_level level_of(const ep_limit_task *task, const ep_limit *result)
{
    return (ep_level){.risk = result->specimen_risk,
                      .confidence = result->confidence,
                      .high_side = task->criterion->high_side};
}

static bool by_deviations(const ep_limit_task *task, const ep_fit *fit, ep_limit *result, ep_error *error)
{
    double deviation;
    if (!find_deviation(task, fit, &deviation, error))
        return false;
    result->limit = fit->mean + ep_side(task) * result->k * deviation;
    ep_log_tails tails = ep_law_tails(&fit->law, result->limit);
    result->risk = result->specimen_risk = exp(task->criterion->high_side ? tails.above : tails.below);
    EP_WORK(task, result, BY_DEVIATIONS, ep_side_sign(task), fit->mean, ep_side_sign(task), result->k,
            deviation, result->limit);
    if (!ep_needs_curve(fit->formula))
        EP_WORK(task, result, RISK_BEYOND, result->risk);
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

/* The mean less k deviations, of the values or of their logarithms. */
static void by_gauss_factor(const ep_limit_task *task, const ep_law *law, ep_limit *result)
{
    const char *sign = ep_side_sign(task);
    result->k = gauss_factor(task, result);
    result->limit = ep_law_value(law, ep_side(task) * result->k);
    if (law->family->axis == EP_LINEAR)
        EP_WORK(task, result, BY_FACTOR, sign, law->location, sign, result->k, law->scale, result->limit);
    else
        EP_WORK(task, result, BY_LOG_FACTOR, sign, log(law->scale), sign, result->k, law->shape,
                result->limit);
}

static double find_quantile(const ep_limit_task *task, const ep_law *law, ep_limit *result)
{
    static const char *const variates[] = {"−ln(−ln P)", "z(P)", "ln(−ln(1 − P))"};
    ep_level level = level_of(task, result);
    double variate = ep_level_variate(&level, law->family), quantile = ep_law_value(law, variate);
    const char *by_shape = law->family->shape_is_modulus ? "/" : "×";
    EP_WORK(task, result, VARIATE,
            law->family == &ep_uniform ? "P" : variates[1 + law->family->variate->extreme], variate,
            level.high_side ? 1 - level.risk : level.risk);
    if (law->family->axis == EP_LINEAR)
        EP_WORK(task, result, LINEAR_QUANTILE, law->location, law->scale, variate, quantile);
    else if (law->family->axis == EP_LOG_ABOVE)
        EP_WORK(task, result, LOG_QUANTILE, by_shape, law->location, law->scale, variate, by_shape,
                law->shape, quantile);
    return quantile;
}

static bool by_bound(const ep_limit_task *task, const ep_fit *fit, ep_limit *result, ep_error *error)
{
    const ep_sample *sample = ep_has_specimens(task->strength) ? &task->strength->analysis.sample : NULL;
    ep_level level = level_of(task, result);
    if (fit->data != EP_COMPLETE)
        result->method = "likelihood-ratio";
    if (!(result->by->bound ? result->by->bound(task, &level, result, error)
                            : ep_quantile_bound(fit, sample, &level, task->workspace, &result->limit, error)))
        return false;
    double quantile = find_quantile(task, &fit->law, result);
    if (fit->data != EP_COMPLETE) {
        if (result->is_exact)
            EP_WORK(task, result, BY_REGRESSION, result->limit);
        else
            EP_WORK(task, result, BY_LIKELIHOOD, result->limit);
        return true;
    }
    EP_WORK(task, result, PIVOT,
            ep_law_variate(&fit->law, quantile) - ep_law_variate(&fit->law, result->limit));
    if (fit->law.family->axis == EP_LINEAR)
        EP_WORK(task, result, BY_LINEAR_PIVOT, result->limit);
    else
        EP_WORK(task, result, BY_LOG_PIVOT, result->limit);
    return true;
}

/* With the modulus m known, 2·Σ(x/scale)^m follows χ² with 2n degrees. */
static void by_known_modulus(const ep_limit_task *task, const ep_law *law, ep_limit *result)
{
    double level = task->criterion->high_side ? 1 - result->confidence : result->confidence;
    double chi_square = ep_remembered(task->workspace, ep_chi_square_quantile, 2 * result->n, level, 0);
    result->limit = find_quantile(task, law, result) * pow(2 * result->n / chi_square, 1 / law->shape);
    EP_WORK(task, result, BY_CHI_SQUARE, result->limit, chi_square);
}

/* With the coefficient known the quantile is a multiple of the mean, so its bound is that of the mean; whose
   skewness is allowed for as Cornish and Fisher do. */
static bool by_bound_of_mean(const ep_limit_task *task, const ep_law *law, ep_limit *result, ep_error *error)
{
    double z = ep_gauss_quantile(result->confidence), cov = task->criterion->known_cov,
           root = sqrt(result->n);
    z -= ep_side(task) * ep_law_moments(law).skewness * (z * z - 1) / (6 * root);
    double quantile = find_quantile(task, law, result), divisor = 1 - ep_side(task) * z * cov / root;
    const char *sign = task->criterion->high_side ? "−" : "+";
    result->limit = quantile / divisor;
    EP_WORK(task, result, BY_KNOWN_COV, sign, quantile, sign, z, cov, result->n, result->limit);
    return divisor > 0 || EP_NO_FIGURE(error, NO_BOUND_HERE);
}

static bool find_limit(const ep_limit_task *task, const ep_fit *fit, ep_limit *result, ep_error *error)
{
    const ep_criterion *criterion = task->criterion;
    bool gauss = ep_is_plain_gauss(fit->law.family), known = !isnan(criterion->known_cov);
    bool bounded = ep_is_bounded(criterion);
    result->k = criterion->k;
    if (!isnan(criterion->k))
        return by_deviations(task, fit, result, error);
    /* The usual factor takes the deviation for known. Below the mean that errs on the safe side, but not
       above. */
    if (known && bounded && fit->law.family->axis == EP_LINEAR &&
        (!gauss || (criterion->high_side && !criterion->rule)))
        return by_bound_of_mean(task, &fit->law, result, error);
    if (gauss && (known || (bounded && fit->data == EP_COMPLETE)))
        by_gauss_factor(task, &fit->law, result);
    else if (bounded && known)
        by_known_modulus(task, &fit->law, result);
    else if (bounded)
        return by_bound(task, fit, result, error);
    else
        result->limit = find_quantile(task, &fit->law, result);
    return true;
}

static bool check_fit_serves(const ep_limit_task *task, const ep_fit *fit, ep_error *error)
{
    const ep_criterion *criterion = task->criterion;
    const ep_rule *rule = criterion->rule;
    bool gauss = ep_is_plain_gauss(fit->law.family),
         known = !isnan(criterion->known_cov) && isnan(criterion->k);
    if (!isnan(fit->tail_limit) && fit->high_tail != criterion->high_side)
        return EP_NO_FIGURE(error, WRONG_TAIL);
    if (fit->n < 2 && ep_is_bounded(criterion) && !known)
        return EP_NO_FIGURE(error, ONE_SHOWS_NO_SCATTER);
    if (!gauss && rule && !rule->handbook)
        return EP_NO_FIGURE(error, GAUSS_ONLY, rule->name);
    if (known && (!ep_can_fit(fit->law.family) || fit->law.family->has_threshold))
        return EP_NO_FIGURE(error, KNOWN_COV_LAWS);
    bool needs_complete = known || (rule && !rule->handbook);
    if (needs_complete && fit->data != EP_COMPLETE &&
        (ep_has_specimens(task->strength) || !ep_is_bounded(criterion)))
        return EP_NO_FIGURE(error, COMPLETE_ONLY, rule ? rule->name : "--known-cov");
    return true;
}

static bool apply_floor(const ep_limit_task *task, ep_fit *fit, const ep_note *working, ep_limit *result,
                        ep_error *error)
{
    if (ep_least_cov(task->criterion) == 0)
        return true;
    double own_cov = ep_cov_in_use(task, fit), own_limit = result->limit;
    if (!(own_cov > 0))
        return EP_NO_FIGURE(error, COV_NEEDS_POSITIVE);
    if (!ep_raise_scatter(task, fit))
        return true;
    if (!isnan(fit->tail_limit) || (fit->data != EP_COMPLETE && ep_is_bounded(task->criterion)))
        return EP_NO_FIGURE(error, COMPLETE_ONLY, "--least-cov");
    result->working = *working;
    EP_WORK(task, result, S_FLOORED, ep_cov_in_use(task, fit));
    EP_NOTE(&result->note, COV_RAISED, own_cov, ep_cov_in_use(task, fit), own_limit);
    return find_limit(task, fit, result, error);
}

/* EN 13791 keeps the limit within a margin of the weakest core. */
static bool cap_by_weakest(const ep_limit_task *task, ep_limit *result, ep_error *error)
{
    const ep_strength *strength = task->strength;
    const ep_rule *rule = task->criterion->rule;
    if (!rule || !rule->of_cores)
        return true;
    if (!ep_has_specimens(strength))
        return EP_NO_FIGURE(error, NEEDS_SPECIMENS);
    if (result->n < rule->fewest)
        return EP_NO_FIGURE(error, TOO_FEW_CORES, rule->fewest);
    double weakest = ep_sample_least(&strength->analysis.sample),
           margin = 1 + (weakest >= 12) + (weakest >= 16) + (weakest >= 20);
    if (weakest + margin < result->limit)
        EP_NOTE(&result->note, WEAKEST_CORE_DECIDES, result->limit);
    result->limit = fmin(result->limit, weakest + margin);
    EP_WORK(task, result, BY_WEAKEST_CORE, weakest, margin, result->limit);
    if (strength->specimens.unit && !*strength->specimens.unit)
        EP_NOTE(&result->note, MPA_ASSUMED);
    return true;
}

static void add_caveats(const ep_limit_task *task, const ep_fit *fit, ep_limit *result)
{
    const ep_criterion *criterion = task->criterion;
    ep_note_merge(&result->note, &fit->note, NULL);
    ep_check_known_cov(task, fit, &result->note);
    if (fit->law.family->variate->extreme < 0 && !criterion->high_side)
        EP_NOTE(&result->note, LAW_FOR_LOADS);
    if (!ep_is_bounded(criterion) && !isnan(fit->tail_limit))
        EP_NOTE(&result->note, TAIL_TAKEN_AS_EXACT);
    else if (!ep_is_bounded(criterion) && isnan(criterion->k))
        ep_note_plug_in(fit, &result->note);
    result->ruled_out = ep_is_ruled_out(fit);
}

bool ep_limit_of_fit(const ep_limit_task *task, ep_limit *result, ep_error *error)
{
    const ep_fit *fit = result->fit;
    if (!ep_law_is_sound(&fit->law))
        return ep_fit_excuse(fit, error);
    if (!fit->law.family && (!isnan(task->criterion->known_cov) || ep_least_cov(task->criterion) > 0))
        return EP_NO_FIGURE(error, NO_SCATTER);
    if (!fit->law.family) {
        result->limit = fit->law.location;
        ep_note_merge(&result->note, &fit->note, NULL);
        return true;
    }
    ep_fit used = *fit;
    if (!check_fit_serves(task, fit, error) || !ep_take_usual_law(task, &used, error))
        return false;
    if (!ep_set_known_cov(task, &used, result, error))
        return false;
    const ep_note working = result->working;
    if (!find_limit(task, &used, result, error) || !apply_floor(task, &used, &working, result, error) ||
        !cap_by_weakest(task, result, error))
        return false;
    ep_level level = level_of(task, result);
    double quantile = isnan(task->criterion->k)
                          ? ep_law_value(&fit->law, ep_level_variate(&level, fit->law.family))
                          : result->limit;
    if (!ep_fit_holds_at(fit, result->limit) || !ep_fit_holds_at(fit, quantile))
        return EP_NO_FIGURE(error, LIMIT_PAST_TAIL, fit->tail_limit);
    add_caveats(task, fit, result);
    return true;
}

size_t ep_fitted_laws(const ep_strength *strength, const ep_fit **first)
{
    *first = strength->analysis.fits;
    return strength->analysis.count;
}

static bool find(const ep_limit_task *task, ep_limit *result, ep_error *error)
{
    return (ep_needs_curve(result->fit->formula) ? ep_limit_of_formula : ep_limit_of_fit)(task, result,
                                                                                          error);
}

const ep_method ep_by_law = {.honours = ~(ep_options)0, .fits = ep_fitted_laws, .find = find};
