/* The limit of the fatigue strength at a life, by S–N lines or a staircase. */
#include "limit/method.h"

static bool examine(ep_strength *strength, const ep_request *request, ep_workspace *workspace,
                    ep_error *error)
{
    ep_analysis *analysis = &strength->analysis;
    strength->at = request->at;
    if (!ep_fit_sn_models(&strength->specimens, &request->fatigue, &request->laws, request->at, workspace,
                          &strength->fatigue, error))
        return false;
    for (; analysis->count < strength->fatigue.count; analysis->count++)
        analysis->fits[analysis->count] =
            ep_strength_at_life(&strength->fatigue.items[analysis->count], request->at);
    return true;
}

const ep_sn_model *ep_sn_model_of(const ep_strength *strength, const ep_limit *limit)
{
    return &strength->fatigue.items[limit->fit - strength->analysis.fits];
}

static bool bound(const ep_limit_task *task, const ep_level *level, ep_limit *result, ep_error *error)
{
    const ep_sn_model *model = ep_sn_model_of(task->strength, result);
    result->method = result->fit->method;
    result->is_exact = ep_sn_is_exact(model);
    return ep_sn_bound(&task->strength->specimens, model, task->strength->at, level, task->workspace,
                       &result->limit, error);
}

static bool find(const ep_limit_task *task, ep_limit *result, ep_error *error)
{
    const ep_sn_model *model = ep_sn_model_of(task->strength, result);
    if (model->kind != EP_STAIRCASE && ep_law_is_sound(&result->fit->law))
        EP_WORK(task, result, SN_LINE_AT, model->fit.law.scale, model->reference, model->slope,
                task->strength->at, result->fit->law.scale);
    if (!isnan(model->bend_p))
        EP_WORK(task, result, BEND_TEST, model->bend_p);
    if (!ep_limit_of_fit(task, result, error))
        return false;
    result->ruled_out = model->ruled_out;
    return true;
}

const ep_method ep_by_fatigue = {
    .option = EP_WITH(STRESS),
    .usual_law = EP_SN_LAWS,
    .other_laws = "normal",
    .stands_alone = true,
    .needs = EP_WITH(AT),
    .honours = EP_WITH(RISK) | EP_WITH(CONFIDENCE) | EP_WITH(ESTIMATE) | EP_WITH(K) | EP_WITH_MEMBER |
               EP_WITH(SLOPE) | EP_WITH(MODEL) | EP_WITH(COUNT) | EP_WITH(CENSORED),
    .scope = "an S–N line is no plain sample, and gives lower limits of lognormal or Weibull lives; give the "
             "level as --risk 5% --confidence 95%, and part batches with --by",
    .precedence = EP_ALWAYS_FIRST,
    .examine = examine,
    .fits = ep_fitted_laws,
    .find = find,
    .bound = bound,
};
