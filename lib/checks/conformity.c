#include "checks/conformity.h"

#include "base/memory.h"
#include "checks/stretch.h"
#include "numeric/welford.h"

/* Sums of decimals are not exact in binary. */
#define EQUAL_WITHIN 1e-12

/* Of a sample's specimens, as a share of their mean. */
#define WIDEST_RANGE 0.15

/* No concrete is so many times stronger or weaker than specified; a slip of the unit makes it 10 or 145. */
#define ABSURD_RATIO 6

bool ep_take_qualification(ep_requirement *requirement, const ep_fit *fits, size_t count, ep_note *carried,
                           ep_error *error)
{
    const ep_fit *normal = ep_fit_of_family(fits, count, &ep_normal); /* on which the rules rest */
    const ep_fit *fit = normal ? normal : ep_likeliest_fit(fits, count);
    if (!(fit->sd > 0) || !isnan(fit->tail_limit) || (requirement->modified_cv && !(fit->mean > 0)))
        return EP_FAIL(error, EP_BAD_DATA, "--against needs the mean and the deviation of a whole law");
    if (requirement->rule->needs_n && !(fit->n >= 2))
        return EP_FAIL(error, EP_BAD_CALL,
                       "%s needs the qualification's number of specimens; add n=... to the law",
                       requirement->rule->name);
    ep_note grave = ep_note_select(&fit->note, EP_GRAVE, carried);
    ep_note_merge(carried, &grave, NULL);
    requirement->mean = fit->mean;
    requirement->sd = requirement->modified_cv ? ep_modified_cov(fit->sd / fit->mean) * fit->mean : fit->sd;
    requirement->n = fit->n;
    return true;
}

static bool gather_results(const ep_specimens *specimens, ep_conformity *lot)
{
    lot->count = specimens->batch ? specimens->batch_count : specimens->size;
    if (!(lot->results = ep_allocate_zeros(lot->count, 2 * sizeof(double) + sizeof(size_t))))
        return false;
    double *counts = lot->results + lot->count;
    lot->rows = (size_t *)(void *)(counts + lot->count);
    for (size_t row = 0; row < specimens->size; row++) {
        size_t at = specimens->batch ? specimens->batch[row] : row;
        if (counts[at]++ == 0)
            lot->rows[at] = row;
        lot->results[at] += (specimens->low[row] - lot->results[at]) / counts[at];
    }
    ep_welford sums = {0};
    lot->least = NAN;
    for (size_t i = 0; i < lot->count; i++) {
        ep_welford_add(&sums, lot->results[i], 1);
        lot->least = fmin(lot->least, lot->results[i]);
    }
    lot->mean = lot->count ? sums.mean : NAN;
    lot->sd = ep_welford_sd(&sums);
    return true;
}

double ep_checked_value(const ep_conformity *lot, ep_subject subject, size_t index)
{
    const double *result = lot->results + index;
    if (subject == EP_EACH_RESULT)
        return *result;
    return index >= 2 ? (result[-2] + result[-1] + result[0]) / 3 : NAN;
}

bool ep_is_outside(const ep_check *check, double value)
{
    return value < check->low - EQUAL_WITHIN * fabs(check->low) ||
           value > check->high + EQUAL_WITHIN * fabs(check->high);
}

static void judge_each(const ep_specimens *specimens, const ep_conformity *lot, ep_check *check)
{
    ep_places places = {0};
    for (size_t i = 0; i < lot->count; i++) {
        double value = ep_checked_value(lot, check->subject, i);
        check->value = fmin(check->value, value);
        if (ep_is_outside(check, value))
            ep_places_add(&places, lot->rows[i]);
    }
    check->failures = (double)places.count;
    if (places.count && check->subject == EP_EACH_THREE)
        EP_NOTE(&check->note, THREES_FAIL_AT, ep_name_places(&places, specimens).text);
    else if (places.count)
        EP_NOTE(&check->note, FAILS_AT, ep_name_places(&places, specimens).text);
}

static void judge(const ep_specimens *specimens, const ep_conformity *lot, double fewest, ep_check *check)
{
    if (check->subject == EP_EACH_RESULT || check->subject == EP_EACH_THREE) {
        judge_each(specimens, lot, check);
    } else {
        check->value = check->subject == EP_THEIR_MEAN ? lot->mean : lot->sd;
        check->failures = ep_is_outside(check, check->value);
    }
    check->required = check->high - check->value < check->value - check->low ? check->high : check->low;
    if ((double)lot->count < fewest || isnan(check->low)) {
        check->verdict = EP_TOO_FEW;
        check->note = (ep_note){0};
        ep_note_add(&check->note,
                    (double)lot->count < fewest ? EP_SAY(NEEDS_RESULTS, fewest) : EP_SAY(INTEGRAL_UNSOLVED));
    }
    if (check->verdict != EP_PASSED)
        check->failures = NAN;
    else if (check->failures > 0)
        check->verdict = EP_FAILED;
}

/* EN 206 sets aside a sample whose specimens range too widely. */
static bool doubt_samples(const ep_specimens *specimens, const ep_conformity *lot, ep_note *note)
{
    struct {
        double least, greatest;
    } *ranges = ep_allocate_zeros(lot->count, sizeof *ranges);
    ep_places places = {0};
    for (size_t row = 0; ranges && row < specimens->size; row++) {
        uint32_t at = specimens->batch[row];
        ranges[at].least = fmin(ranges[at].least, specimens->low[row] - lot->results[at]);
        ranges[at].greatest = fmax(ranges[at].greatest, specimens->low[row] - lot->results[at]);
    }
    for (size_t i = 0; ranges && i < lot->count; i++)
        if (ranges[i].greatest - ranges[i].least > (WIDEST_RANGE + EQUAL_WITHIN) * fabs(lot->results[i]))
            ep_places_add(&places, lot->rows[i]);
    if (places.count)
        EP_NOTE(note, SAMPLE_RANGES, ep_name_places(&places, specimens).text);
    free(ranges);
    return ranges != NULL;
}

bool ep_judge_conformity(const ep_specimens *specimens, const ep_requirement *requirement,
                         ep_workspace *workspace, ep_conformity *lot, ep_error *error)
{
    const ep_conformity_rule *rule = requirement->rule;
    lot->check_count = 0;
    if (!gather_results(specimens, lot))
        return EP_NO_MEMORY(error);
    for (size_t i = 0; i < EP_MOST_CHECKS && rule->criteria[i].name; i++) {
        ep_check *check = &lot->checks[lot->check_count++];
        *check = (ep_check){.name = rule->criteria[i].name, .low = NAN, .high = INFINITY, .value = NAN};
        rule->criteria[i].make(requirement, lot, workspace, check);
        judge(specimens, lot, rule->criteria[i].fewest, check);
        if (check->subject == EP_EACH_RESULT && specimens->batch &&
            !doubt_samples(specimens, lot, &check->note))
            return EP_NO_MEMORY(error);
        double ratio = requirement->specified > 0 ? lot->mean / requirement->specified : 1;
        if (ratio > ABSURD_RATIO || ratio < 1.0 / ABSURD_RATIO)
            EP_NOTE(&check->note, SPECIFIED_FAR_OFF, ratio, requirement->in_psi ? "psi" : "MPa");
    }
    return true;
}

const char *ep_verdict_name(ep_verdict verdict)
{
    static const char *const names[] = {"pass", "fail", "too-few", ""};
    return names[verdict];
}
