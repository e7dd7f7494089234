#include "checks/independence.h"

#include "base/memory.h"
#include "checks/batches.h"
#include "checks/serial.h"
#include "checks/trend.h"

/* With the drift's, this level flags under four sound series in a hundred. */
#define CORRELATION_LEVEL 0.025

/* A weaker correlation costs a bound under two points of its confidence. Batches face several other tests, so
   only a strong one between their means is worth more false alarms. */
#define HARMLESS_CORRELATION 0.1
#define STRONG_CORRELATION 0.5

static bool is_sorted_by_mode(const ep_specimens *specimens)
{
    size_t changes = 0;
    for (size_t row = 1; specimens->mode && row < specimens->size; row++)
        changes += specimens->mode[row] != specimens->mode[row - 1];
    return changes && changes < specimens->batch_count;
}

static bool check_series(const double *values, size_t count, bool of_means, ep_note *note, ep_error *error)
{
    if (!of_means && ep_is_sorted(values, count))
        return true;
    ep_running series = {0};
    double drift_p;
    /* The approximate p-value is within this factor of the exact one there. */
    if (!ep_test_trend(values, count, 2 * EP_DRIFT_LEVEL, &drift_p, error))
        return false;
    for (size_t i = 0; i < count; i++)
        ep_running_add(&series, values[i], NULL);
    if (drift_p < EP_DRIFT_LEVEL)
        EP_NOTE(note, CAMPAIGN_DRIFTS, drift_p);
    else if (ep_running_lag1(&series) > (of_means ? STRONG_CORRELATION : HARMLESS_CORRELATION) &&
             ep_serial_p(&series) < CORRELATION_LEVEL)
        EP_NOTE(note, CORRELATED, of_means ? EP_SAY(BATCHES) : EP_SAY(SPECIMENS), ep_running_lag1(&series));
    return true;
}

static bool check_values(const ep_specimens *specimens, ep_note *note, ep_error *error)
{
    if (specimens->series)
        return check_series(specimens->series->values, specimens->series->count, false, note, error);
    ep_thinned_series *series = ep_new_series();
    for (size_t row = 0; series && row < specimens->size; row++)
        if (specimens->low[row] == ep_specimen_high(specimens, row))
            ep_add_to_series(series, specimens->low[row]);
    bool done =
        series ? check_series(series->values, series->count, false, note, error) : EP_NO_MEMORY(error);
    free(series);
    return done;
}

static bool check_means(const ep_specimens *specimens, ep_note *note, ep_error *error)
{
    double *means = ep_batch_means_of(specimens);
    bool done = means ? ep_is_sorted(specimens->low, specimens->size) ||
                            check_series(means, specimens->batch_count, true, note, error)
                      : EP_NO_MEMORY(error);
    free(means);
    return done;
}

static bool check_rows(const ep_specimens *specimens, ep_note *note, ep_error *error)
{
    ep_specimens by_row = *specimens;
    ep_variance variance;
    uint32_t *rows = ep_allocate_zeros(specimens->size, sizeof *rows);
    if (!rows)
        return EP_NO_MEMORY(error);
    for (size_t i = 1; i < specimens->size; i++)
        rows[i] = rows[i - 1] + (specimens->table_row[i] != specimens->table_row[i - 1]);
    by_row.batch = rows;
    by_row.batch_count = rows[specimens->size - 1] + (size_t)1;
    bool done = ep_analyse_variance(&by_row, false, &variance, error);
    if (done && variance.f_p < EP_BATCH_LEVEL && !ep_is_sorted(specimens->low, specimens->size))
        EP_NOTE(note, ROWS_DIFFER, variance.f_p);
    done = done && (by_row.batch_count == specimens->size ? check_values : check_means)(&by_row, note, error);
    free(rows);
    return done;
}

bool ep_check_independence(const ep_specimens *specimens, ep_note *note, ep_error *error)
{
    if (!specimens->size || (specimens->count && !specimens->series) || specimens->sizes ||
        is_sorted_by_mode(specimens))
        return true;
    return (specimens->batch       ? check_means
            : specimens->table_row ? check_rows
                                   : check_values)(specimens, note, error);
}

bool ep_check_specimens(const ep_specimens *specimens, const ep_analysis *analysis, ep_workspace *workspace,
                        ep_note *note, ep_error *error)
{
    ep_outliers outliers = ep_find_outliers(&analysis->sample, &analysis->summary, EP_UNMASKING_TEST);
    /* Specimens of several sizes or modes are not expected to follow one law. */
    if (!specimens->sizes && !specimens->mode &&
        !ep_name_outliers(&outliers, EP_UNMASKING_TEST, specimens, analysis, workspace, note, error))
        return false;
    ep_note_withdraw(note, NULL, EP_SAY_ORDINARY_OTHERWISE);
    return ep_check_independence(specimens, note, error);
}
