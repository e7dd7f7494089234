/* The limit of a member of another size than the specimens, by Weibull's models. */
#include "limit/method.h"

#include "base/memory.h"

/* The free power competes with the weakest link as soon as two sizes were tested. */
static bool examine(ep_strength *strength, const ep_request *request, ep_workspace *workspace,
                    ep_error *error)
{
    static const ep_size_model models[] = {EP_WEAKEST_LINK, EP_POWER_MODEL};
    ep_analysis *analysis = &strength->analysis;
    strength->at = request->at;
    for (size_t i = 0; i < EP_COUNT(models); i++) {
        ep_size_effect *effect = &strength->effects[i];
        if (!ep_fit_size_effect(&strength->specimens, models[i], 0.95, workspace, effect, error))
            return false;
        analysis->fits[analysis->count++] = ep_fit_at_size(effect, request->at);
        if (!(effect->largest > effect->smallest))
            break;
    }
    bool unlinked =
        strength->effects[0].weakest_link_p < EP_REJECTION_LEVEL && ep_law_is_sound(&analysis->fits[1].law);
    analysis->fits[unlinked].best = true;
    return true;
}

static const ep_size_effect *effect_of(const ep_limit_task *task, const ep_limit *result)
{
    return &task->strength->effects[result->fit - task->strength->analysis.fits];
}

static bool bound(const ep_limit_task *task, const ep_level *level, ep_limit *result, ep_error *error)
{
    result->method = result->fit->method;
    return ep_size_quantile_bound(&task->strength->specimens, effect_of(task, result), task->strength->at,
                                  level, task->workspace, &result->limit, error);
}

static bool find(const ep_limit_task *task, ep_limit *result, ep_error *error)
{
    const ep_size_effect *effect = effect_of(task, result);
    if (!ep_limit_of_fit(task, result, error))
        return false;
    result->ruled_out = effect->residual_p < EP_RULING_OUT_LEVEL ||
                        (effect->model == EP_WEAKEST_LINK && effect->weakest_link_p < EP_RULING_OUT_LEVEL);
    EP_WORK(task, result, AT_SIZE, task->strength->at, effect->exponent);
    return true;
}

const ep_method ep_by_size = {
    .option = EP_WITH(SIZE),
    .usual_law = "weibull",
    .stands_alone = true,
    .needs = EP_WITH(AT),
    .honours = EP_WITH_BOUNDS | EP_WITH_STANDARDS | EP_WITH(ESTIMATE) | EP_WITH(K) | EP_WITH(DEVIATION) |
               EP_WITH(OTHER_DEVIATION) | EP_WITH(LOW_DEVIATION) | EP_WITH(HIGH_SIDE) | EP_WITH(LOAD_CHANCE) |
               EP_WITH(MODEL_RISK) | (EP_WITH_ANY_DATA & ~EP_WITH(UPPER)),
    .scope = "the member's strength is known only through Weibull's models of size",
    .examine = examine,
    .fits = ep_fitted_laws,
    .find = find,
    .bound = bound,
};
