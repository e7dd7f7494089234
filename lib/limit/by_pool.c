/* A condition's mean, less the scatter that it shares with the others. */
#include "limit/method.h"

#include "numeric/student.h"

#include <gsl/gsl_math.h>

/* The deviation of the standard law of extremes. */
#define EXTREME_SD (M_PI / sqrt(6))

static double deviation_by(const ep_strength *strength, ep_pooling way)
{
    return strength->pool->scatter[way] * (way == EP_POOLED_CV ? strength->analysis.summary.mean : 1);
}

static bool check_pool(const ep_strength *strength, ep_error *error)
{
    const ep_pool *pool = strength->pool;
    if (pool->conditions < 2 || strength->analysis.summary.n < 2)
        return EP_NO_FIGURE(error, POOL_NEEDS);
    if (!isfinite(pool->scatter[EP_POOLED_CV]))
        return EP_NO_FIGURE(error, COV_NEEDS_POSITIVE);
    return pool->scatter[EP_POOLED_SD] > 0 || EP_NO_FIGURE(error, POOL_NEEDS);
}

/* The deviation by that way of pooling, whose checks the row takes over. */
static double take_pooling(const ep_limit_task *task, ep_pooling way, ep_limit *result)
{
    const ep_pool *pool = task->strength->pool;
    double deviation = deviation_by(task->strength, way);
    result->method = task->criterion->modified_cv ? "modified-cv" : "pooled";
    EP_WORK(task, result, POOL_TESTS, pool->normal_p, pool->levene_p[way]);
    if (way == EP_POOLED_SD)
        EP_WORK(task, result, POOLED_DEVIATION, pool->freedom, deviation, pool->conditions);
    else
        EP_WORK(task, result, POOLED_COEFFICIENT, pool->freedom, pool->scatter[way], pool->conditions,
                deviation);
    ep_note_merge(&result->note, &pool->checks[way], NULL);
    result->ruled_out = ep_note_is_grave(&pool->checks[way]);
    ep_note_merge(&result->note, &task->strength->outliers, NULL);
    return deviation;
}

static bool by_normal_law(const ep_limit_task *task, ep_limit *result, ep_error *error)
{
    if (!check_pool(task->strength, error))
        return false;
    double mean = task->strength->analysis.summary.mean, n = result->n,
           freedom = task->strength->pool->freedom,
           deviation =
               take_pooling(task, result->by == &ep_by_pooled_sd ? EP_POOLED_SD : EP_POOLED_CV, result);
    result->k = ep_pooled_factor(n, freedom, result->specimen_risk, result->confidence);
    result->limit = mean + ep_side(task) * result->k * deviation;
    EP_WORK(task, result, K_OF_BOUND, result->k * sqrt(n), n, result->confidence, freedom,
            -ep_gauss_quantile(result->specimen_risk) * sqrt(n));
    EP_WORK(task, result, BY_FACTOR, ep_side_sign(task), mean, ep_side_sign(task), result->k, deviation,
            result->limit);
    return true;
}

/* Of the ways that the checks allow, the one with the more scatter. */
static ep_pooling safer_pooling(const ep_strength *strength)
{
    bool sd_fails = ep_note_is_grave(&strength->pool->checks[EP_POOLED_SD]),
         cv_fails = ep_note_is_grave(&strength->pool->checks[EP_POOLED_CV]);
    if (sd_fails != cv_fails)
        return sd_fails ? EP_POOLED_CV : EP_POOLED_SD;
    return deviation_by(strength, EP_POOLED_CV) > deviation_by(strength, EP_POOLED_SD) ? EP_POOLED_CV
                                                                                       : EP_POOLED_SD;
}

/* The law of extremes with the pooled deviation. Its bound is the normal law's factor on that law's own axis,
   with the counts at which a normal mean and deviation would vary as these do: by the law's skewness and
   kurtosis. */
static bool by_extreme_law(const ep_limit_task *task, ep_limit *result, ep_error *error)
{
    const ep_pool *pool = task->strength->pool;
    if (!check_pool(task->strength, error))
        return false;
    ep_law law = ep_law_of_moments(pool->extreme, 0, task->strength->analysis.summary.mean,
                                   take_pooling(task, safer_pooling(task->strength), result), false);
    ep_moments moments = ep_law_moments(&law);
    ep_level level = {result->specimen_risk, result->confidence, task->criterion->high_side};
    double side = ep_side(task),
           deviate = (side * ep_level_variate(&level, law.family) - M_EULER) / EXTREME_SD;
    double n =
        1 / (1 / result->n + fmax(0, deviate * side * moments.skewness) / (pool->freedom + pool->conditions));
    double k = ep_pooled_factor(n, fmax(1, 2 * pool->freedom / (fmax(3, moments.kurtosis) - 1)),
                                ep_gauss_cdf(-deviate), result->confidence);
    result->limit = ep_law_value(&law, side * (M_EULER + k * EXTREME_SD));
    EP_WORK(task, result, BY_POOLED_LAW, EP_SAY_CHOSEN(law.family->title), deviate, k, result->limit);
    if (pool->extreme_p < EP_RULING_OUT_LEVEL) {
        result->ruled_out = true;
        EP_NOTE(&result->note, POOL_NOT_EXTREME, pool->extreme_p);
    }
    return true;
}

#define HONOURED (EP_WITH_ANY_BOUND & ~(EP_WITH(LEAST_COV) | EP_WITH(MODE)))
#define POOLED .needs_specimens = true, .precedence = EP_FIRST_IF_SOUND, .allows_for_batches = true
#define NORMAL                                                                                               \
    POOLED,                                                                                                  \
        .option = EP_WITH(POOL), .family = &ep_normal, .honours = HONOURED | EP_WITH(HIGH_SIDE),             \
        .scope =                                                                                             \
            "pooling serves the basis rules and --risk with --confidence, by the conditions' own scatter",   \
        .find = by_normal_law

/* The handbook has no such method, so under its rules they only advise. */
#define EXTREME                                                                                              \
    POOLED, .usual_with = EP_WITH(CONFIDENCE), .advises_with = EP_WITH(BASIS_RULE), .honours = HONOURED,     \
            .find = by_extreme_law

const ep_method ep_by_pooled_sd = {"pooled-sd", EP_SAY_BY_POOLED_SD, NORMAL};
const ep_method ep_by_pooled_cv = {"pooled-cv", EP_SAY_BY_POOLED_CV, NORMAL};
const ep_method ep_by_pooled_weibull = {"pooled-weibull", EP_SAY_BY_POOLED_WEIBULL, EXTREME,
                                        .family = &ep_weibull, .needs = EP_WITH(POOL)};
const ep_method ep_by_pooled_gumbel = {"pooled-gumbel", EP_SAY_BY_POOLED_GUMBEL, EXTREME,
                                       .family = &ep_gumbel, .needs = EP_WITH(POOL) | EP_WITH(HIGH_SIDE)};
