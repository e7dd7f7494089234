/* Limits from a formula's record, by the true law of its result. */
#include "limit/method.h"

#include "reliability/result_law.h"

/* With -k the limit is the mean less k deviations; only its risk comes from the formula's law. */
static bool find_risk(const ep_limit_task *task, ep_result_law *formula, ep_limit *result, ep_error *error)
{
    if (!ep_reach_value(formula, result->limit, task->workspace, error))
        return false;
    ep_law law = ep_result_law_now(formula);
    double side = ep_side(task), score = ep_law_variate(&law, result->limit),
           reached = ep_score_reached(formula, side);
    bool known = side * score <= side * reached || ep_ends_undefined(formula, side);
    result->risk = result->specimen_risk = known ? ep_gauss_cdf(-side * score) : NAN;
    if (known)
        EP_WORK(task, result, RISK_BEYOND, result->risk);
    else
        EP_NOTE(&result->note, PAST_THE_MODEL, ep_gauss_cdf(-side * reached));
    ep_note_result_law(formula, score, &result->note);
    return true;
}

static bool find_quantile(const ep_limit_task *task, ep_result_law *formula, ep_limit *result,
                          ep_error *error)
{
    double score = -ep_side(task) * ep_gauss_quantile(result->specimen_risk), side = copysign(1, score);
    if (!ep_reach_score(formula, score, task->workspace, error))
        return false;
    double reached = side * ep_score_reached(formula, side);
    if (fabs(score) > reached && ep_ends_undefined(formula, side))
        return EP_NO_FIGURE(error, UNDEFINED_AS_FAILURE, ep_gauss_cdf(-reached));
    if (fabs(score) > reached)
        return EP_NO_FIGURE(error, PAST_THE_MODEL, ep_gauss_cdf(-reached));
    ep_law law = ep_result_law_now(formula);
    result->limit = ep_law_value(&law, score);
    result->method = "model";
    EP_WORK(task, result, BY_FORMULA, result->limit);
    ep_note_result_law(formula, score, &result->note);
    return true;
}

bool ep_limit_of_formula(const ep_limit_task *task, ep_limit *result, ep_error *error)
{
    const ep_criterion *criterion = task->criterion;
    const ep_fit *fit = result->fit;
    if (!isnan(criterion->k))
        return ep_limit_of_fit(task, result, error) && find_risk(task, fit->formula, result, error);
    if (ep_is_bounded(criterion))
        return EP_NO_FIGURE(error, FORMULA_GIVES_NO_BOUND);
    if (!isnan(criterion->known_cov) || criterion->least_cov > 0)
        return EP_NO_FIGURE(error, COMPLETE_ONLY, criterion->least_cov > 0 ? "--least-cov" : "--known-cov");
    ep_note_merge(&result->note, &fit->note, NULL);
    ep_note_plug_in(fit, &result->note);
    return find_quantile(task, fit->formula, result, error);
}
