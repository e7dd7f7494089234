/* Bounds that allow for scatter between batches, by Vangel's formula (1992) as CMH-17 has it: the factor
   moves from that of the specimens to that of the batches as the batches differ more. */
#include "limit/method.h"

#include "numeric/search.h"
#include "numeric/student.h"
#include "ruin/overlap.h"
#include "sample/rounding.h"

/* The handbook's formula wants at least this share of the batches to count in effect. */
#define EVEN_ENOUGH 0.6

/* The skewness of the law of extremes. Its estimate from n values passes it towards zero by REACH/√n in under
   one sample in a hundred, which `make study` shows. */
#define EXTREME_SKEWNESS 1.1395
#define SKEWNESS_REACH 8.0

/* Under that law, mean − z·sd varies up to 2.6 times as much as under the normal one, whatever z. */
#define EXTREME_WIDENING 1.61

typedef struct {
    const ep_variance *variance;
    const ep_batch_means *means;
    double risk;     /* under the normal law */
    double widening; /* of what the specimens' factor adds to the normal deviate */
} vangel_input;

static double total_deviation(const ep_variance *variance, const ep_batch_means *means)
{
    return sqrt((means->between + (means->size - 1) * variance->within) / means->size);
}

static double vangel_factor(const ep_limit_task *task, const vangel_input *of, ep_limit *result)
{
    double between = of->means->between, within = of->variance->within, size = of->means->size;
    double pooled =
        ep_remembered(task->workspace, ep_tolerance_factor, of->means->n, of->risk, result->confidence);
    double apart = ep_remembered(task->workspace, ep_tolerance_factor, of->variance->batches, of->risk,
                                 result->confidence);
    double weight = sqrt(between / (between + (size - 1) * within));
    pooled += (of->widening - 1) * (pooled + ep_gauss_quantile(of->risk));
    if (of->means->n != of->variance->weighted.n)
        EP_WORK(task, result, UNWEIGHTED);
    EP_WORK(task, result, MEAN_SQUARES, between, within, size, total_deviation(of->variance, of->means));
    EP_WORK(task, result, ANOVA_FACTORS, pooled, apart, weight);
    if (between <= within) {
        EP_WORK(task, result, T_POOLED, pooled);
        return pooled;
    }
    double factor = (pooled - apart / sqrt(size) + (apart - pooled) * weight) / (1 - 1 / sqrt(size));
    EP_WORK(task, result, T_WEIGHTED, factor);
    return factor;
}

/* Sets the limit from the factor `k`, with the scatter at its floor if that is higher. */
static void set_limit(const ep_limit_task *task, const vangel_input *of, bool of_logs, ep_limit *result)
{
    double mean = of->means->mean, own = total_deviation(of->variance, of->means), side = ep_side(task);
    double deviation =
        fmax(own, of_logs ? ep_least_log_sd(task->criterion) : ep_least_cov(task->criterion) * mean);
    double own_limit = mean + side * result->k * own, unit = of_logs ? 1 : mean;
    result->limit = mean + side * result->k * deviation;
    if (deviation > own) {
        EP_WORK(task, result, S_FLOORED, deviation / unit);
        EP_NOTE(&result->note, COV_RAISED, own / unit, deviation / unit,
                of_logs ? exp(own_limit) : own_limit);
    }
    if (of_logs) {
        result->limit = exp(result->limit);
        EP_WORK(task, result, BY_LOG_ANOVA, mean, result->k, deviation, result->limit);
    } else {
        EP_WORK(task, result, BY_ANOVA, ep_side_sign(task), mean, ep_side_sign(task), result->k, deviation,
                result->limit);
    }
}

/* Both tests must find the variances unequal: Levene's errs on many small batches, Bartlett's on other
   laws. */
static bool check_batches(const ep_batch_check *check, ep_limit *result, ep_error *error)
{
    const ep_variance *variance = &check->variance;
    if (!(variance->weighted.between + variance->within > 0))
        return EP_NO_FIGURE(error, ANOVA_NEEDS);
    result->method = "anova";
    if (variance->batches < 5)
        EP_NOTE(&result->note, FEW_BATCHES, variance->batches);
    if (check->levene_p < EP_REJECTION_LEVEL && !(variance->bartlett_p >= EP_REJECTION_LEVEL))
        EP_NOTE(&result->note, VARIANCES_DIFFER, check->levene_p);
    return true;
}

static bool by_normal_batches(const ep_limit_task *task, ep_limit *result, ep_error *error)
{
    const ep_strength *strength = task->strength;
    const ep_variance *variance = &strength->batches.variance;
    if (!check_batches(&strength->batches, result, error))
        return false;
    bool as_handbook = ep_follows_handbook(task->criterion);
    vangel_input of = {.variance = variance,
                       .means = as_handbook ? &variance->weighted : &variance->unweighted,
                       .risk = result->specimen_risk,
                       .widening = 1};
    result->k = vangel_factor(task, &of, result);
    set_limit(task, &of, false, result);
    if (as_handbook && variance->effective_batches < EVEN_ENOUGH * variance->batches)
        EP_NOTE(&result->note, BATCHES_UNEQUAL);
    if (strength->within_p < EP_BATCH_LEVEL)
        EP_NOTE(&result->note, RESIDUALS_REJECTED, strength->within_p);
    result->ruled_out = strength->within_p < EP_RULING_OUT_LEVEL;
    return true;
}

typedef struct {
    double between_sd, risk;
    ep_law within;
} mixture;

static double risk_gap(double deviate, void *context)
{
    const mixture *of = context;
    ep_law batch = {of->between_sd > 0 ? &ep_normal : NULL, deviate, of->between_sd, NAN};
    return log(of->risk / ep_failure_probability(&batch, &of->within, 1));
}

/* How many deviations from the mean the risk lies, when that share of the variance is normal and the rest
   follows the law of extremes. */
static double mixture_deviate(double share, double risk, double unused)
{
    (void)unused;
    mixture of = {.between_sd = sqrt(share),
                  .risk = risk,
                  .within = ep_law_of_moments(&ep_gumbel, 0, 0, sqrt(1 - share), false)};
    double normal = -ep_gauss_quantile(risk);
    return share < 1 ? ep_root_near(risk_gap, &of, normal, 0.5, 1000, 1e-7) : normal;
}

/* A strength's logarithm, or a load itself, has normal batch means and the law of extremes about them. */
static bool by_extreme_batches(const ep_limit_task *task, ep_limit *result, ep_error *error)
{
    const ep_strength *strength = task->strength;
    bool of_logs = !task->criterion->high_side;
    const ep_variance *variance = of_logs ? &strength->log_variance : &strength->batches.variance;
    if (!check_batches(&strength->batches, result, error))
        return false;
    if (!(variance->batches > 0))
        return EP_NO_FIGURE(error, LOGS_NEED_POSITIVE);
    const ep_batch_means *means = &variance->unweighted;
    /* Rounded down, which is the safe side, so that the factors of one group serve others. */
    double share = floor(50 * fmax(0, 1 - variance->within / pow(total_deviation(variance, means), 2))) / 50;
    double deviate = ep_remembered(task->workspace, mixture_deviate, share, result->specimen_risk, 0);
    EP_WORK(task, result, EXTREME_WITHIN, deviate, EXTREME_WIDENING);
    vangel_input of = {
        .variance = variance, .means = means, .risk = ep_gauss_cdf(-deviate), .widening = EXTREME_WIDENING};
    result->k = vangel_factor(task, &of, result);
    set_limit(task, &of, of_logs, result);
    result->ruled_out =
        ep_side(task) * variance->skewness < EXTREME_SKEWNESS - SKEWNESS_REACH / sqrt(variance->skewness_n);
    if (result->ruled_out)
        EP_NOTE(&result->note, RESIDUALS_NOT_EXTREME, variance->skewness);
    return true;
}

static bool test_residuals(ep_strength *strength, const ep_request *request, ep_workspace *workspace,
                           ep_error *error)
{
    (void)request;
    return ep_test_within_batches(&strength->specimens, ep_resolution(&strength->analysis.sample), workspace,
                                  &strength->within_p, error);
}

static bool analyse_logarithms(ep_strength *strength, const ep_request *request, ep_workspace *workspace,
                               ep_error *error)
{
    (void)request, (void)workspace;
    return !(ep_sample_least(&strength->analysis.sample) > 0) ||
           ep_analyse_variance(&strength->specimens, true, &strength->log_variance, error);
}

#define ANOVA                                                                                                \
    .can_be_named = true, .yields_to = EP_WITH(KNOWN_COV) | EP_WITH_STANDARDS,                               \
    .scope = "it gives a bound for its own side, so it needs --risk with --confidence, or a basis rule",     \
    .needs_specimens = true, .allows_for_batches = true

/* The handbook has no such method, so under its rules they only advise. */
#define EXTREME_ANOVA                                                                                        \
    ANOVA, .usual_with = EP_WITH(CONFIDENCE), .advises_with = EP_WITH(BASIS_RULE),                           \
           .honours = EP_WITH_ANY_BOUND, .weakly_tested = true, .find = by_extreme_batches

const ep_method ep_by_anova = {"anova",
                               EP_SAY_BY_BATCHES,
                               ANOVA,
                               .family = &ep_normal,
                               .usual_with = EP_WITH(CONFIDENCE) | EP_WITH(BASIS_RULE),
                               .needs = EP_WITH(BATCH),
                               .honours = EP_WITH_ANY_BOUND | EP_WITH(HIGH_SIDE),
                               .examine = test_residuals,
                               .find = by_normal_batches};
const ep_method ep_by_anova_weibull = {"anova-weibull",         EP_SAY_BY_WEIBULL_BATCHES,
                                       EXTREME_ANOVA,           .family = &ep_weibull,
                                       .needs = EP_WITH(BATCH), .examine = analyse_logarithms};
const ep_method ep_by_anova_gumbel = {"anova-gumbel", EP_SAY_BY_GUMBEL_BATCHES, EXTREME_ANOVA,
                                      .needs = EP_WITH(BATCH) | EP_WITH(HIGH_SIDE)};
