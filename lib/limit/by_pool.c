/* A condition's mean, less the scatter that it shares with the others. */
#include "limit/formulas.h"

#include "numeric/student.h"

static bool by_pool(const ep_limit_task *task, ep_pooling way, ep_limit *result, ep_error *error)
{
    const ep_pool *pool = task->strength->pool;
    double mean = task->strength->analysis.summary.mean, n = result->n;
    if (!pool || pool->conditions < 2)
        return EP_NO_FIGURE(error, POOL_NEEDS);
    if (!isfinite(pool->scatter[EP_POOLED_CV]))
        return EP_NO_FIGURE(error, COV_NEEDS_POSITIVE);
    if (!(pool->scatter[way] > 0))
        return EP_NO_FIGURE(error, POOL_NEEDS);
    double deviation = pool->scatter[way] * (way == EP_POOLED_CV ? mean : 1);
    result->method = task->criterion->modified_cv ? "modified-cv" : "pooled";
    result->k = ep_pooled_factor(n, pool->freedom, result->specimen_risk, result->confidence);
    result->limit = mean + ep_side(task) * result->k * deviation;
    EP_WORK(task, result, POOL_TESTS, pool->normal_p, pool->levene_p[way]);
    if (way == EP_POOLED_SD)
        EP_WORK(task, result, POOLED_DEVIATION, pool->freedom, deviation, pool->conditions);
    else
        EP_WORK(task, result, POOLED_COEFFICIENT, pool->freedom, pool->scatter[way], pool->conditions,
                deviation);
    EP_WORK(task, result, K_OF_BOUND, result->k * sqrt(n), n, result->confidence, pool->freedom,
            -ep_gauss_quantile(result->specimen_risk) * sqrt(n));
    EP_WORK(task, result, BY_FACTOR, ep_side_sign(task), mean, ep_side_sign(task), result->k, deviation,
            result->limit);
    ep_note_merge(&result->note, &pool->checks[way], NULL);
    result->ruled_out = ep_note_is_grave(&pool->checks[way]);
    ep_note_merge(&result->note, &task->strength->outliers, NULL);
    return true;
}

bool ep_limit_by_pooled_sd(const ep_limit_task *task, ep_limit *result, ep_error *error)
{
    return by_pool(task, EP_POOLED_SD, result, error);
}

bool ep_limit_by_pooled_cv(const ep_limit_task *task, ep_limit *result, ep_error *error)
{
    return by_pool(task, EP_POOLED_CV, result, error);
}
