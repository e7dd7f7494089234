/* Bounds that rest on no law, but on the ranks of the specimens. */
#include "limit/method.h"

#include "base/memory.h"
#include "limit/order_statistics.h"
#include "numeric/sort.h"
#include "numeric/student.h"
#include "sample/rounding.h"

/* The value of a rank from the end at risk, when each specimen counts for the worst that it can have been. */
static double worst_of_rank(const ep_sample *sample, double rank, bool high_side, ep_error *error)
{
    size_t size = sample->size + sample->span_count;
    double *rows = ep_allocate(2 * size, sizeof *rows), value = NAN;
    for (size_t i = 0; rows && i < size; i++) {
        rows[i] = i < sample->size ? sample->values[i] : sample->spans[i - sample->size].low;
        if (i >= sample->size && high_side)
            rows[i] = sample->spans[i - sample->size].high;
        rows[size + i] = i < sample->size ? sample->counts[i] : sample->spans[i - sample->size].count;
    }
    ep_sample least = {0};
    if (rows &&
        ep_sample_make(&least, &(ep_specimens){.size = size, .low = rows, .count = rows + size}, 1, error))
        value = ep_order_statistic(&least, high_side ? sample->n + 1 - rank : rank);
    ep_sample_free(&least);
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
 * itself. */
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
    if (!task->criterion->rule)
        EP_NOTE(&result->note, LOG_CONCAVE, needed);
    return true;
}

static bool by_ranks(const ep_limit_task *task, ep_limit *result, ep_error *error)
{
    const ep_sample *sample = &task->strength->analysis.sample;
    if (!isnan(sample->proof_load))
        return EP_NO_FIGURE(error, PROOF_LOAD_NEEDS_LAW);
    double rank = ep_remembered(task->workspace, ep_bounding_rank, sample->n, result->specimen_risk,
                                result->confidence);
    if (!(rank > 0))
        return by_hanson_koopmans(task, result, error);
    if (sample->span_count == 0 && !ep_sample_has_scatter(sample, error))
        return false;
    result->method = "order-statistic";
    bool high_side = task->criterion->high_side;
    result->limit = sample->span_count ? worst_of_rank(sample, rank, high_side, error)
                                       : ep_order_statistic(sample, high_side ? sample->n + 1 - rank : rank);
    if (isnan(result->limit))
        return EP_NO_MEMORY(error);
    result->limit += ep_side(task) * rounding_margin(sample, result->limit, &result->note);
    EP_WORK(task, result, BY_RANK, rank, result->limit);
    return isfinite(result->limit) || EP_NO_FIGURE(error, RANK_CENSORED, rank);
}

/* Ranks have no deviation to raise. So where the specimens scatter less than a floor, the bound is no bolder
   than the normal law's with that scatter. */
static bool apply_floor(const ep_limit_task *task, ep_limit *result, ep_error *error)
{
    const ep_summary *summary = &task->strength->analysis.summary;
    double least = ep_least_cov(task->criterion), cov = summary->sd / summary->mean, own = result->limit;
    if (least == 0 || cov >= least)
        return true;
    if (!(summary->n > 0))
        return EP_NO_FIGURE(error, COMPLETE_ONLY, "--least-cov");
    if (!(cov > 0))
        return EP_NO_FIGURE(error, COV_NEEDS_POSITIVE);
    double k = ep_remembered(task->workspace, ep_tolerance_factor, result->n, result->specimen_risk,
                             result->confidence);
    if (ep_side(task) * (own - summary->mean) >= k * least * summary->mean)
        return true;
    result->k = k;
    result->method = "least-cov";
    EP_WORK(task, result, S_FLOORED, least);
    ep_bound_by_factor(task, summary->mean, least * summary->mean, result->n - 1, result);
    EP_NOTE(&result->note, COV_RAISED, cov, least, own);
    return true;
}

static bool find(const ep_limit_task *task, ep_limit *result, ep_error *error)
{
    return by_ranks(task, result, error) && apply_floor(task, result, error);
}

const ep_method ep_by_ranks = {
    .name = "none",
    .title = EP_SAY_NO_LAW,
    .can_be_named = true,
    .usual_with = EP_WITH(BASIS_RULE),
    .honours = EP_WITH_ANY_BOUND | EP_WITH(HIGH_SIDE),
    .yields_to = EP_WITH(KNOWN_COV) | EP_WITH_STANDARDS,
    .scope = "it gives a bound, so it needs --risk with --confidence, or a basis rule",
    .needs_specimens = true,
    .find = find,
};
