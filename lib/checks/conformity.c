#include "checks/conformity.h"

#include "base/memory.h"
#include "campaign/places.h"
#include "write/prose.h"

/* Sums of decimals are not exact in binary. */
#define EQUAL_WITHIN 1e-12

static bool gather_results(const ep_specimens *specimens, ep_conformity *lot)
{
    lot->count = specimens->batch ? specimens->batch_count : specimens->size;
    if (!(lot->results = ep_allocate_zeros(lot->count, 2 * sizeof(double) + sizeof(size_t))))
        return false;
    double *counts = lot->results + lot->count, squares = 0;
    lot->rows = (size_t *)(void *)(counts + lot->count);
    for (size_t row = 0; row < specimens->size; row++) {
        size_t at = specimens->batch ? specimens->batch[row] : row;
        if (counts[at]++ == 0)
            lot->rows[at] = row;
        lot->results[at] += (specimens->low[row] - lot->results[at]) / counts[at];
    }
    lot->least = lot->mean = lot->count ? lot->results[0] : NAN;
    for (size_t i = 1; i < lot->count; i++) {
        double shift = lot->results[i] - lot->mean;
        lot->mean += shift / (double)(i + 1);
        squares += shift * (lot->results[i] - lot->mean);
        lot->least = fmin(lot->least, lot->results[i]);
    }
    lot->sd = lot->count > 1 ? sqrt(squares / (double)(lot->count - 1)) : NAN;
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
    }
    return true;
}

const char *ep_verdict_name(ep_verdict verdict)
{
    static const char *const names[] = {"pass", "fail", "too-few", ""};
    return names[verdict];
}

void ep_explain_conformity(const char *title, const ep_specimens *specimens,
                           const ep_requirement *requirement, const ep_conformity *lot, const ep_note *doubts,
                           ep_language language, ep_text *text)
{
    static const ep_phrase verdicts[] = {EP_SAY_PASSES, EP_SAY_FAILS, EP_SAY_TOO_FEW_RESULTS,
                                         EP_SAY_ADVICE_ONLY};
    ep_page *out = &(ep_page){.text = text, .language = language};
    ep_page_title(out, title);
    EP_HEADING(out, DATA);
    if (lot->count > 1)
        EP_ITEM(out, RESULTS, (double)lot->count, lot->mean, lot->sd, lot->least);
    if (specimens->batch)
        EP_ITEM(out, RESULTS_ARE_MEANS);
    EP_ITEM(out, NOT_CERTIFIED, EP_SAY_CHOSEN(requirement->rule->title));
    ep_page_caveats(out, EP_SAY_REMARK, doubts);
    for (const ep_check *check = lot->checks; check < lot->checks + lot->check_count; check++) {
        EP_HEADING(out, CRITERION, check->name);
        ep_page_caveats(out, EP_SAY_VERBATIM, &check->working);
        if (check->subject == EP_EACH_THREE && check->verdict != EP_TOO_FEW)
            EP_ITEM(out, WORST_OF_THREES, check->value);
        if (check->verdict != EP_TOO_FEW)
            EP_ITEM(out, CRITERION_VALUE, check->value, check->required,
                    EP_SAY_CHOSEN(verdicts[check->verdict]));
        ep_page_caveats(out, EP_SAY_REMARK, &check->note);
    }
    ep_text_add(text, "\n");
}
