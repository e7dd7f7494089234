/* Limits that rest on no fitted law: ranks, batches, a table. */
#include "limit/formulas.h"

#include "base/memory.h"
#include "limit/order_statistics.h"
#include "numeric/sort.h"
#include "numeric/student.h"
#include "sample/rounding.h"

/* The value of a rank when each specimen counts for the least it can have been, which errs on the safe side.
 */
static double least_of_rank(const ep_sample *sample, double rank, ep_error *error)
{
    size_t size = sample->size + sample->span_count;
    double *rows = ep_allocate(2 * size, sizeof *rows), value = NAN;
    for (size_t i = 0; rows && i < size; i++) {
        rows[i] = i < sample->size ? sample->values[i] : sample->spans[i - sample->size].low;
        rows[size + i] = i < sample->size ? sample->counts[i] : sample->spans[i - sample->size].count;
    }
    ep_sample least = {0};
    if (rows &&
        ep_sample_make(&least, &(ep_specimens){.size = size, .low = rows, .count = rows + size}, 1, error))
        value = ep_order_statistic(&least, rank);
    ep_sample_free(&least);
    free(rows);
    return value;
}

/* How far the true strength may lie from a recorded value. It matters, and counts, where the value is tied or
   the user gave the step: the rank of a value that stands alone is not in doubt. */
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

static bool by_hanson_koopmans(const ep_limit_task *task, ep_limit *result, ep_error *error)
{
    const ep_sample *sample = &task->strength->analysis.sample;
    double n = sample->n, risk = result->specimen_risk, confidence = result->confidence,
           needed = ep_fewest_for_rank_bound(risk, confidence);
    double rank = ep_hanson_koopmans_rank(n, risk, confidence), first = ep_order_statistic(sample, 1),
           other = ep_order_statistic(sample, rank);
    double margin = other > first ? rounding_margin(sample, first, &result->note) : 0;
    first -= margin;
    other += margin;
    if (sample->span_count)
        return EP_NO_FIGURE(error, FEW_FOR_RANKS, needed, EP_SAY(MEASURED_VALUES));
    if (n < 2)
        return EP_NO_FIGURE(error, FEW_FOR_RANKS, needed, EP_SAY(TWO_SPECIMENS));
    if (first <= 0)
        return EP_NO_FIGURE(error, FEW_FOR_RANKS, needed, EP_SAY(POSITIVE_VALUES));
    if (other == first)
        return EP_NO_FIGURE(error, FEW_FOR_RANKS, needed, EP_SAY(DISTINCT_LOWEST));
    double power = ep_remembered(task->workspace, ep_hanson_koopmans_power, n, risk, confidence);
    result->method = "hanson-koopmans";
    result->limit = other * pow(first / other, power);
    EP_WORK(task, result, BY_HANSON_KOOPMANS, rank, rank, other, first, other, power, result->limit);
    if (!task->criterion->rule)
        EP_NOTE(&result->note, LOG_CONCAVE, needed);
    return true;
}

bool ep_limit_by_ranks(const ep_limit_task *task, ep_limit *result, ep_error *error)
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
    result->limit =
        sample->span_count ? least_of_rank(sample, rank, error) : ep_order_statistic(sample, rank);
    if (isnan(result->limit))
        return EP_NO_MEMORY(error);
    result->limit -= rounding_margin(sample, result->limit, &result->note);
    EP_WORK(task, result, BY_RANK, rank, result->limit);
    return isfinite(result->limit) || EP_NO_FIGURE(error, RANK_CENSORED, rank);
}

bool ep_limit_by_batches(const ep_limit_task *task, ep_limit *result, ep_error *error)
{
    const ep_batch_check *check = &task->strength->batches;
    double between = check->between_square, within = check->within_square, size = check->effective_size,
           mean = task->strength->analysis.summary.mean;
    if (!(between + within > 0))
        return EP_NO_FIGURE(error, ANOVA_NEEDS);
    double pooled = ep_remembered(task->workspace, ep_tolerance_factor, result->n, result->specimen_risk,
                                  result->confidence);
    double apart = ep_remembered(task->workspace, ep_tolerance_factor, check->batches, result->specimen_risk,
                                 result->confidence);
    double deviation = sqrt((between + (size - 1) * within) / size),
           weight = sqrt(between / (between + (size - 1) * within));
    result->k = between <= within
                    ? pooled
                    : (pooled - apart / sqrt(size) + (apart - pooled) * weight) / (1 - 1 / sqrt(size));
    result->limit = mean - result->k * deviation;
    EP_WORK(task, result, MEAN_SQUARES, between, within, size, deviation);
    EP_WORK(task, result, ANOVA_FACTORS, pooled, apart, weight);
    if (between <= within)
        EP_WORK(task, result, T_POOLED, result->k);
    else
        EP_WORK(task, result, T_WEIGHTED, result->k);
    EP_WORK(task, result, BY_ANOVA, mean, result->k, deviation, result->limit);
    if (check->batches < 5)
        EP_NOTE(&result->note, FEW_BATCHES, check->batches);
    return true;
}

bool ep_limit_by_table(const ep_limit_task *task, ep_limit *result, ep_error *error)
{
    size_t row;
    if (!ep_law_table_quantile(&task->strength->table, result->specimen_risk, &result->limit, &row, error))
        return false;
    const ep_table_point *below = &task->strength->table.points[row], *above = below + 1;
    EP_WORK(task, result, TABLE_ROWS, below->value, below->probability, ep_gauss_quantile(below->probability),
            above->value, above->probability, ep_gauss_quantile(above->probability));
    EP_WORK(task, result, BY_TABLE, result->limit, ep_gauss_quantile(result->specimen_risk));
    return true;
}
