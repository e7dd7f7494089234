#include "checks/stability.h"

#include "base/memory.h"
#include "checks/serial.h"
#include "checks/trend.h"
#include "numeric/gauss.h"
#include "numeric/student.h"

ep_stability ep_no_stability(void)
{
    ep_stability none = {.verdict = EP_UNJUDGED};
    none.n = none.mean = none.precision = none.stable_from = none.needed = NAN;
    none.batches = none.batches_needed = none.drift_p = none.lag1 = none.n_effective = NAN;
    return none;
}

double ep_units_needed(double cov, double tolerance, double confidence)
{
    double above = (1 - confidence) / 2, by_gauss = ep_gauss_quantile(above) * cov / tolerance;
    double n = fmax(2, floor(by_gauss * by_gauss));
    if (!(by_gauss * by_gauss < 1e15))
        return NAN;
    /* Student's t asks for a few more than the normal law: about z²/2. */
    for (int i = 0; i < 1000; i++) {
        if (ep_student_upper(n + i - 1, above, 0) * cov <= tolerance * sqrt(n + i))
            return n + i;
    }
    return NAN;
}

static double stable_from(const ep_specimens *specimens, double final_mean, double tolerance)
{
    ep_running running = {0};
    double from = 1;
    for (size_t row = 0; row < specimens->size; row++) {
        ep_running_add(&running, specimens->low[row], NULL);
        if (fabs(ep_running_mean(&running) - final_mean) > tolerance * fabs(final_mean))
            from = running.sums.n + 1;
    }
    return from;
}

static bool test_drift(const ep_specimens *specimens, ep_stability *result, ep_error *error)
{
    double drift_p;
    double *means = specimens->batch ? ep_batch_means_of(specimens) : NULL;
    if (specimens->batch && !means)
        return EP_NO_MEMORY(error);
    bool tested = ep_test_trend(means ? means : specimens->low,
                                means ? specimens->batch_count : specimens->size, INFINITY, &drift_p, error);
    free(means);
    if (!tested)
        return false;
    if (specimens->size >= 6 && ep_is_sorted(specimens->low, specimens->size))
        EP_NOTE(&result->note, SORTED);
    result->drift_p = drift_p;
    if (isnan(drift_p))
        EP_NOTE(&result->note, TREND_NEEDS, specimens->batch ? EP_SAY(BATCHES) : EP_SAY(SPECIMENS));
    if (drift_p < EP_DRIFT_LEVEL)
        result->verdict = EP_DRIFTING;
    return true;
}

/* Correlated units are worth `effective` independent ones, and their own scatter understates the true one. */
static void allow_for_correlation(const ep_running *running, double effective, double tolerance,
                                  double confidence, ep_stability *result)
{
    double units = ep_running_units(running), worth = effective / units;
    double cov = ep_running_error(running) * sqrt((units - 1) / (1 - 1 / effective)) / fabs(result->mean);
    double needed = ceil(ep_units_needed(cov, tolerance, confidence) / worth);
    result->precision = ep_student_upper(effective - 1, (1 - confidence) / 2, 0) * cov / sqrt(effective);
    result->batches_needed = fmax(result->batches_needed, needed);
    result->needed = fmax(result->needed, ceil(needed * running->sums.n / units));
    result->n_effective *= worth;
    if (result->precision > tolerance)
        result->verdict = EP_NOT_FIXED;
    EP_NOTE(&result->note, SERIAL_ALLOWED_FOR, running->batches > 0 ? EP_SAY(BATCHES) : EP_SAY(SPECIMENS),
            result->lag1, effective);
}

static void judge_precision(const ep_specimens *specimens, const ep_running *running, double tolerance,
                            double confidence, ep_workspace *workspace, ep_stability *result)
{
    double units = ep_running_units(running), size = fabs(result->mean);
    if (units < 2) {
        EP_NOTE(&result->note, INTERVAL_NEEDS, specimens->batch ? EP_SAY(BATCHES) : EP_SAY(SPECIMENS));
        result->verdict = EP_NOT_FIXED;
    } else if (!(ep_running_error(running) > 0)) {
        ep_note_add(&result->note, specimens->batch ? EP_SAY(EQUAL_BATCH_MEANS) : EP_SAY(EQUAL_VALUES));
    } else if (!(size > 1e-12 * ep_welford_sd(&running->sums))) {
        EP_NOTE(&result->note, ZERO_MEAN);
    } else {
        double needed =
            ep_units_needed(ep_running_error(running) * sqrt(units) / size, tolerance, confidence);
        result->precision = ep_running_margin(running, confidence, workspace) / size;
        result->stable_from = stable_from(specimens, result->mean, tolerance);
        result->needed = ceil(needed * running->sums.n / units);
        result->batches_needed = needed;
        result->n_effective =
            specimens->batch
                ? fmin(running->sums.n, pow(ep_welford_sd(&running->sums) / ep_running_error(running), 2))
                : running->sums.n;
        result->verdict = result->precision <= tolerance ? EP_STABLE : EP_NOT_FIXED;
        /* A few batch means may agree by luck; batches never make a mean more precise than single specimens
           do. */
        double single = ep_units_needed(ep_welford_sd(&running->sums) / size, tolerance, confidence);
        if (single > result->needed) {
            result->needed = single;
            result->batches_needed = ceil(single * units / running->sums.n);
            if (single > running->sums.n)
                result->verdict = EP_NOT_FIXED;
            EP_NOTE(&result->note, LUCKY_BATCHES);
        }
    }
}

bool ep_judge_stability(const ep_specimens *specimens, double tolerance, double confidence,
                        ep_workspace *workspace, ep_stability *result, ep_error *error)
{
    ep_running_batch *batches = ep_allocate_zeros(specimens->batch_count, sizeof *batches);
    if (!batches)
        return EP_NO_MEMORY(error);
    ep_running running = {0};
    for (size_t row = 0; row < specimens->size; row++)
        ep_running_add(&running, specimens->low[row],
                       specimens->batch ? &batches[specimens->batch[row]] : NULL);
    *result = ep_no_stability();
    result->n = running.sums.n;
    result->mean = ep_running_mean(&running);
    result->batches = running.batches;
    judge_precision(specimens, &running, tolerance, confidence, workspace, result);
    ep_running units = running;
    if (specimens->batch)
        ep_running_set_of_means(&(ep_running_set){
            .groups = &units, .group_count = 1, .batches = batches, .batch_count = specimens->batch_count});
    result->lag1 = ep_running_lag1(&units);
    if (result->precision > 0 && ep_effective_count(&units) < units.sums.n)
        allow_for_correlation(&running, ep_effective_count(&units), tolerance, confidence, result);
    free(batches);
    return test_drift(specimens, result, error);
}
