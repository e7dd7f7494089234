/* Bounds that rest on no law, but on the ranks of the specimens. */
#include "limit/method.h"

#include "base/memory.h"
#include "limit/order_statistics.h"
#include "numeric/sort.h"
#include "sample/rounding.h"

/* What a specimen that was not measured counts for, on the side at risk. */
typedef double span_reading(const ep_span *span, bool high_side);

static double at_worst(const ep_span *span, bool high_side)
{
    return high_side ? span->high : span->low;
}

/* What it is known to have reached: a survivor shows no weakness, however early it was withdrawn. */
static double as_shown(const ep_span *span, bool high_side)
{
    return high_side ? span->low : span->high;
}

static double class_at_worst(const ep_span *span, bool high_side)
{
    return (span->low > 0 && isfinite(span->high) ? at_worst : as_shown)(span, high_side);
}

/* The value of a rank from the end at risk; NaN when memory is short. */
static double value_of_rank(const ep_sample *sample, double rank, bool high_side, span_reading *read,
                            ep_error *error)
{
    rank = high_side ? sample->n + 1 - rank : rank;
    if (!sample->span_count)
        return ep_order_statistic(sample, rank);
    size_t size = sample->size + sample->span_count;
    double *rows = ep_allocate(2 * size, sizeof *rows), value = NAN;
    for (size_t i = 0; rows && i < size; i++) {
        rows[i] = i < sample->size ? sample->values[i] : read(&sample->spans[i - sample->size], high_side);
        rows[size + i] = i < sample->size ? sample->counts[i] : sample->spans[i - sample->size].count;
    }
    ep_sample counted = {0};
    if (rows &&
        ep_sample_make(&counted, &(ep_specimens){.size = size, .low = rows, .count = rows + size}, 1, error))
        value = ep_order_statistic(&counted, rank);
    ep_sample_free(&counted);
    free(rows);
    return value;
}

/* A rounded value may be half a step off. That is allowed for where the user gave the step, or where the
   value is tied: one that stands alone shows that rounding is fine there. */
static double rounding_margin(const ep_sample *sample, double value, ep_note *note)
{
    size_t at = ep_count_below(sample->values, sample->size, value);
    bool matters = at < sample->size && sample->values[at] == value &&
                   (sample->counts[at] > 1 || !isnan(sample->resolution));
    double step = matters ? ep_resolution(sample) : 0;
    if (step > 0)
        EP_NOTE(note, HALF_STEP, step);
    return step / 2;
}

/* Hanson and Koopmans' bound for a load, whose chance to be exceeded is taken as log-concave in the value
   itself. */
static bool by_range(const ep_limit_task *task, double needed, ep_limit *result, ep_error *error)
{
    const ep_sample *sample = &task->strength->analysis.sample;
    double least = sample->values[0], greatest = sample->values[sample->size - 1];
    if (least == greatest)
        return EP_NO_FIGURE(error, NO_SCATTER);
    double margin = rounding_margin(sample, greatest, &result->note);
    double power = ep_remembered(task->workspace, ep_hanson_koopmans_range_power, sample->n,
                                 result->specimen_risk, result->confidence);
    least -= margin;
    greatest += margin;
    result->limit = least + power * (greatest - least);
    EP_WORK(task, result, BY_HIGH_RANKS, least, power, greatest, least, result->limit);
    EP_NOTE(&result->note, LOG_CONCAVE, needed);
    return true;
}

static bool by_hanson_koopmans(const ep_limit_task *task, ep_limit *result, ep_error *error)
{
    const ep_sample *sample = &task->strength->analysis.sample;
    double n = sample->n, risk = result->specimen_risk, confidence = result->confidence,
           needed = ep_fewest_for_rank_bound(risk, confidence);

    if (sample->span_count)
        return EP_NO_FIGURE(error, FEW_FOR_RANKS, needed, EP_SAY(MEASURED_VALUES));
    if (n < 2)
        return EP_NO_FIGURE(error, FEW_FOR_RANKS, needed, EP_SAY(TWO_SPECIMENS));
    result->method = "hanson-koopmans";
    if (task->criterion->high_side)
        return by_range(task, needed, result, error);
    double rank = ep_hanson_koopmans_rank(n, risk, confidence), first = ep_order_statistic(sample, 1),
           other = ep_order_statistic(sample, rank);
    double margin = other > first ? rounding_margin(sample, first, &result->note) : 0;
    first -= margin;
    other += margin;
    if (first <= 0)
        return EP_NO_FIGURE(error, FEW_FOR_RANKS, needed, EP_SAY(POSITIVE_VALUES));
    if (other == first)
        return EP_NO_FIGURE(error, FEW_FOR_RANKS, needed, EP_SAY(DISTINCT_LOWEST));
    double power = ep_remembered(task->workspace, ep_hanson_koopmans_power, n, risk, confidence);
    result->limit = other * pow(first / other, power);
    EP_WORK(task, result, BY_HANSON_KOOPMANS, rank, rank, other, first, other, power, result->limit);
    if (!ep_follows_handbook(task->criterion))
        EP_NOTE(&result->note, LOG_CONCAVE, needed);
    return true;
}

static bool by_rank(const ep_limit_task *task, double rank, span_reading *read, ep_limit *result,
                    ep_error *error)
{
    const ep_sample *sample = &task->strength->analysis.sample;
    if (sample->span_count == 0 && !ep_sample_has_scatter(sample, error))
        return false;
    result->method = "order-statistic";
    if (isnan(result->limit = value_of_rank(sample, rank, task->criterion->high_side, read, error)))
        return EP_NO_MEMORY(error);
    result->limit += ep_side(task) * rounding_margin(sample, result->limit, &result->note);
    EP_WORK(task, result, BY_RANK, rank, result->limit);
    return isfinite(result->limit) || EP_NO_FIGURE(error, RANK_CENSORED, rank);
}

static double bounding_rank(const ep_limit_task *task, const ep_limit *result)
{
    return ep_remembered(task->workspace, ep_bounding_rank, result->n, result->specimen_risk,
                         result->confidence);
}

static double bound_at_floor(const ep_limit_task *task, const ep_family *family, const ep_limit *result)
{
    double mean = task->strength->analysis.summary.mean;
    ep_law law = ep_law_of_moments(family, 0, mean, task->criterion->least_cov * mean, false);
    ep_level level = {result->specimen_risk, result->confidence, task->criterion->high_side};
    return ep_law_value(&law, ep_bound_variate(family, result->n, &level, task->workspace));
}

/* Ranks have no deviation to raise. So where the specimens scatter less than a floor that was asked for, the
   bound is no bolder than the normal law's with that scatter; or than Weibull's, where that is the higher. */
static bool apply_floor(const ep_limit_task *task, ep_limit *result, ep_error *error)
{
    const ep_summary *summary = &task->strength->analysis.summary;
    double least = task->criterion->least_cov, cov = summary->sd / summary->mean;
    if (!(least > 0) || cov >= least)
        return true;
    if (!(summary->n > 0))
        return EP_NO_FIGURE(error, COMPLETE_ONLY, "--least-cov");
    if (!(cov > 0))
        return EP_NO_FIGURE(error, COV_NEEDS_POSITIVE);
    double normal = bound_at_floor(task, &ep_normal, result),
           floored =
               task->criterion->high_side ? normal : fmax(normal, bound_at_floor(task, &ep_weibull, result));
    if (!(ep_side(task) * (floored - result->limit) > 0))
        return true;
    EP_NOTE(&result->note, COV_RAISED, cov, least, result->limit);
    EP_WORK(task, result, S_FLOORED, least);
    EP_WORK(task, result, BY_FLOOR_LAW, floored,
            EP_SAY_CHOSEN((floored == normal ? &ep_normal : &ep_weibull)->title));
    result->method = "least-cov";
    result->limit = floored;
    return true;
}

static bool find_bound(const ep_limit_task *task, ep_limit *result, ep_error *error)
{
    if (!isnan(task->strength->analysis.sample.proof_load))
        return EP_NO_FIGURE(error, PROOF_LOAD_NEEDS_LAW);
    double rank = bounding_rank(task, result);
    return (rank > 0 ? by_rank(task, rank, at_worst, result, error)
                     : by_hanson_koopmans(task, result, error)) &&
           apply_floor(task, result, error);
}

/* The rank's bound; with too few specimens for that, the farthest one. A proof load only makes either too
   bold. */
static bool find_cap(const ep_limit_task *task, ep_limit *result, ep_error *error)
{
    double rank = bounding_rank(task, result);
    if (rank > 0)
        return by_rank(task, rank, class_at_worst, result, error);
    if (!by_rank(task, 1, as_shown, result, error))
        return false;
    result->method = "extreme-specimen";
    result->working = (ep_note){0};
    EP_WORK(task, result, BY_EXTREME, result->limit);
    return true;
}

const ep_method ep_by_extreme_specimens = {.name = "none", .title = EP_SAY_NO_LAW, .find = find_cap};

const ep_method ep_by_ranks = {
    .name = "none",
    .title = EP_SAY_NO_LAW,
    .can_be_named = true,
    .usual_with = EP_WITH(BASIS_RULE),
    .honours = EP_WITH_ANY_BOUND | EP_WITH(HIGH_SIDE) | EP_WITH(GAUSS_RULE),
    .yields_to = EP_WITH(KNOWN_COV) | EP_WITH(PREDICTION_RULE) | EP_WITH(CORES_RULE),
    .scope = "it gives a bound, so it needs --risk with --confidence, or a basis rule",
    .needs_specimens = true,
    .find = find_bound,
};
