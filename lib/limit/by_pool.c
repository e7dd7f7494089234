/* A condition's mean, less the scatter that it shares with the others. */
#include "limit/method.h"

#include "numeric/student.h"

static bool find(const ep_limit_task *task, ep_limit *result, ep_error *error)
{
    ep_pooling way = result->by == &ep_by_pooled_sd ? EP_POOLED_SD : EP_POOLED_CV;
    const ep_pool *pool = task->strength->pool;
    double mean = task->strength->analysis.summary.mean, n = result->n;
    if (!pool || pool->conditions < 2 || task->strength->analysis.summary.n < 2)
        return EP_NO_FIGURE(error, POOL_NEEDS);
    if (!isfinite(pool->scatter[EP_POOLED_CV]))
        return EP_NO_FIGURE(error, COV_NEEDS_POSITIVE);
    if (!(pool->scatter[way] > 0))
        return EP_NO_FIGURE(error, POOL_NEEDS);
    double deviation = pool->scatter[way] * (way == EP_POOLED_CV ? mean : 1);
    result->method = task->criterion->modified_cv ? "modified-cv" : "pooled";
    result->k = ep_pooled_factor(n, pool->freedom, result->specimen_risk, result->confidence);

    EP_WORK(task, result, POOL_TESTS, pool->normal_p, pool->levene_p[way]);
    if (way == EP_POOLED_SD)
        EP_WORK(task, result, POOLED_DEVIATION, pool->freedom, deviation, pool->conditions);
    else
        EP_WORK(task, result, POOLED_COEFFICIENT, pool->freedom, pool->scatter[way], pool->conditions,
                deviation);
    ep_bound_by_factor(task, mean, deviation, pool->freedom, result);
    ep_note_merge(&result->note, &pool->checks[way], NULL);
    result->ruled_out = ep_note_is_grave(&pool->checks[way]);
    ep_note_merge(&result->note, &task->strength->outliers, NULL);
    return true;
}

#define POOLED                                                                                               \
    .option = EP_WITH(POOL),                                                                                 \
    .honours = (EP_WITH_ANY_BOUND | EP_WITH(HIGH_SIDE)) & ~(EP_WITH(LEAST_COV) | EP_WITH(MODE)),             \
    .scope = "pooling serves the basis rules and --risk with --confidence, by the conditions' own scatter",  \
    .needs_specimens = true, .precedence = EP_FIRST_IF_SOUND, .allows_for_batches = true, .find = find

const ep_method ep_by_pooled_sd = {"pooled-sd", EP_SAY_BY_POOLED_SD, POOLED};
const ep_method ep_by_pooled_cv = {"pooled-cv", EP_SAY_BY_POOLED_CV, POOLED};
