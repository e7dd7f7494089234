#include "limit/limit.h"

#include "checks/stretch.h"
#include "fit/choice.h"
#include "limit/choice.h"
#include "numeric/beta.h"

static void add_handbook_caveats(const ep_strength *strength, ep_limit *result)
{
    const ep_fit *fit = result->fit;
    if (fit && ep_handbook_p(fit) <= EP_REJECTION_LEVEL && !(fit->ad_p < EP_REJECTION_LEVEL))
        EP_NOTE(&result->note, HANDBOOK_REJECTS);
    if (fit && isnan(ep_handbook_p(fit)) && ep_note_is_empty(&fit->note) && fit->estimator != &ep_as_given)
        EP_NOTE(&result->note, HANDBOOK_UNTESTED);
    if (strength->batches.ranks_powerless)
        EP_NOTE(&result->note, RANKS_POWERLESS, strength->batches.variance.f_p);
    if (strength->specimens.batch && strength->batches.variance.batches < 3)
        EP_NOTE(&result->note, FEW_BATCHES_FOR_BASIS);
}

/* How many specimens are known to lie beyond a value. */
static double beyond(const ep_sample *sample, double side, double value)
{
    double count = 0;
    for (size_t i = 0, at;
         i < sample->size && side * (sample->values[at = side < 0 ? i : sample->size - 1 - i] - value) > 0;
         i++)
        count += sample->counts[at];
    for (const ep_span *span = sample->spans; span < sample->spans + sample->span_count; span++)
        count += side * ((side < 0 ? span->high : span->low) - value) >= 0 ? span->count : 0;
    return count;
}

/* A named law or a rule keeps its figure, but the specimens may belie it. */
static void count_beyond(const ep_limit_task *task, ep_limit *result)
{
    const ep_sample *sample = &task->strength->analysis.sample;
    double side = ep_side(task), expected = sample->n * result->specimen_risk;

    double count = beyond(sample, side, result->limit + side * task->strength->analysis.step / 2);
    result->beyond = ep_has_specimens(task->strength) ? beyond(sample, side, result->limit) : NAN;
    if (!task->is_open && count > expected &&
        ep_beta_below(count, sample->n + 1 - count, result->specimen_risk) < EP_RULING_OUT_LEVEL)
        EP_NOTE(&result->note, TOO_MANY_BEYOND, count, sample->n, expected);
}

static void add_caveats(const ep_limit_task *task, ep_limit *result)
{
    const ep_strength *strength = task->strength;
    const ep_criterion *criterion = task->criterion;
    bool of_modes = result->by->option & EP_WITH(MODE);
    ep_note *note = &result->note;
    ep_note_merge(note, &strength->seen, NULL);
    if (result->limit < 0 && !criterion->high_side)
        EP_NOTE(note, LIMIT_NEGATIVE);
    if (ep_is_far_out(result->specimen_risk, result->n))
        EP_NOTE(note, RISK_FAR_OUT);
    if (result->fit)
        ep_note_stand_in(result->fit, result->specimen_risk, note);
    if (criterion->rule && result->n < criterion->rule->fewest && isnan(criterion->known_cov))
        EP_NOTE(note, BELOW_TABLE, criterion->rule->fewest);
    if (strength->analysis.mode_count > 1 && !of_modes)
        EP_NOTE(note, MODES_IGNORED);
    if (strength->batches.differ && !result->by->allows_for_batches)
        EP_NOTE(note, BATCHES_IGNORED);
    if (result->risk > 0.5 && result->confidence > 0.5 && !criterion->high_side)
        EP_NOTE(note, OTHER_SIDE);
    if (criterion->gamma < 1 && !criterion->high_side)
        EP_NOTE(note, GAMMA_BELOW_ONE);
    if (ep_follows_handbook(criterion) && !of_modes)
        add_handbook_caveats(strength, result);
    double cov = fmax(criterion->known_cov, criterion->least_cov);
    if (cov >= 1 && !criterion->modified_cv)
        EP_NOTE(note, COV_AS_PER_CENT, cov, 100 * cov);
    ep_note_low_confidence(criterion->confidence, note);
    if (task->is_open && criterion->high_side && strength->records)
        ep_note_missing_gumbel(strength->records, strength->record_count, result->specimen_risk, note);
    if (!strength->specimens.sizes)
        count_beyond(task, result);
}

static bool apply(const ep_limit_task *task, ep_options asked, ep_limit *result, ep_error *error)
{
    const ep_method *method = result->by;
    if (method->needs_specimens && !ep_has_specimens(task->strength))
        return EP_NO_FIGURE(error, NEEDS_SPECIMENS);
    if (method->yields_to & asked & EP_WITH_STANDARDS)
        return EP_NO_FIGURE(error, GAUSS_ONLY, task->criterion->rule->name);
    if (method->yields_to & asked)
        return EP_NO_FIGURE(error, KNOWN_COV_LAWS);
    if (!isnan(result->risk) &&
        !ep_specimen_risk(&task->criterion->member, result->risk, &result->specimen_risk, error))
        return false;
    return method->find(task, result, error) &&
           (isfinite(result->limit) || EP_NO_FIGURE(error, LIMIT_UNSOLVED));
}

static ep_limit empty_row(const ep_limit_task *task, const ep_method *method, const ep_fit *fit)
{
    const ep_criterion *criterion = task->criterion;
    const ep_analysis *analysis = &task->strength->analysis;
    ep_limit row = {.by = method, .law = method->name, .method = method->name, .fit = fit, .k = criterion->k};
    row.risk = criterion->rule ? criterion->rule->risk : criterion->risk;
    row.confidence = criterion->rule ? criterion->rule->confidence : criterion->confidence;
    row.beyond = row.specimen_risk = row.limit = row.admissible = row.factor = NAN;
    row.n = ep_has_specimens(task->strength) ? analysis->sample.n : analysis->count ? analysis->fits->n : NAN;
    if (fit && method->title) {
        row.method = ep_law_name(&fit->law);
    } else if (fit) {
        row.law = *ep_law_name(&fit->law) || !method->name ? ep_law_name(&fit->law) : method->name;
        row.method = fit->method;
        row.n = fit->n;
    }
    row.scatter = fit ? fit->law.family : method->family;
    row.name = method->stands_alone ? row.method : row.law;
    return row;
}

static bool find_row(const ep_limit_task *task, ep_options asked, const ep_method *method, const ep_fit *fit,
                     ep_limit *result, ep_error *error)
{
    const ep_criterion *criterion = task->criterion;
    const ep_summary *summary = &task->strength->analysis.summary;
    *result = empty_row(task, method, fit);
    if (!apply(task, asked, result, error)) {
        *result = empty_row(task, method, fit);
        if (fit && !ep_law_is_sound(&fit->law))
            ep_note_merge(&result->note, &fit->note, NULL);
        return ep_note_excuse(&result->note, error);
    }
    double mean = fit ? fit->mean : summary->n > 0 ? summary->mean : NAN;
    if (isnan(result->k))
        result->k = ep_side(task) * (result->limit - mean) / (fit ? fit->sd : summary->sd);
    result->admissible =
        criterion->high_side ? result->limit * criterion->gamma : result->limit / criterion->gamma;
    if (criterion->high_side && mean > 0)
        result->factor = result->admissible / mean;
    if (!criterion->high_side && result->admissible > 0)
        result->factor = mean / result->admissible;
    add_caveats(task, result);
    return true;
}

/* From records a row that needs the specimens is empty, so it is shown only where it would have been the
   answer. */
static bool is_needless(const ep_strength *strength, const ep_request *request, const ep_method *method)
{
    const ep_analysis *analysis = &strength->analysis;
    if (!method->needs_specimens || ep_has_specimens(strength) || request->named)
        return false;
    for (const ep_fit *fit = analysis->fits; fit < analysis->fits + analysis->count; fit++)
        if (ep_law_is_sound(&fit->law) && !(ep_handbook_p(fit) <= EP_REJECTION_LEVEL))
            return true;
    return analysis->count < 2;
}

static bool add_rows(const ep_limit_task *task, const ep_request *request, ep_method_use use, ep_limit *rows,
                     size_t *count, ep_error *error)
{
    for (size_t i = 0; ep_methods[i]; i++) {
        const ep_method *method = ep_methods[i];
        const ep_fit *fits = NULL;
        if (request->uses[i] != use || is_needless(task->strength, request, method))
            continue;
        for (size_t k = 0, end = method->fits ? method->fits(task->strength, &fits) : 1; k < end; k++)
            if (!find_row(task, request->options, method, fits ? &fits[k] : NULL, &rows[(*count)++], error))
                return false;
    }
    return true;
}

/* Once the data rule out the laws, the bound without a law joins in. With few specimens that is Hanson and
   Koopmans', which lies far lower; so it joins in only if not even a weakly tested method is left. */
static bool fall_back_on_ranks(const ep_limit_task *task, ep_options asked, ep_limits *limits,
                               ep_error *error)
{
    bool any_left = false, any_result = false;
    for (const ep_limit *row = limits->rows; row < limits->rows + limits->count; row++) {
        bool left = !isnan(row->limit) && !row->ruled_out;
        if (left && !row->by->weakly_tested)
            return true;
        any_left |= left;
        any_result |= !isnan(row->limit);
    }
    ep_limit *lawless = &limits->rows[limits->count];
    if (!find_row(task, asked, &ep_by_ranks, NULL, lawless, error))
        return false;
    EP_NOTE(&lawless->note, NO_LAW_LEFT);
    limits->count +=
        any_result && !isnan(lawless->limit) && !(any_left && ep_note_has(&lawless->note, EP_FLAG_ASSUMED));
    return true;
}

/* The modified coefficient of variation is a floor that follows the sample's own. */
static bool modify_cov(const ep_strength *strength, ep_criterion *criterion, ep_error *error)
{
    const ep_analysis *analysis = &strength->analysis;
    if (ep_has_specimens(strength) && !(analysis->summary.n > 0))
        return EP_FAIL(error, EP_BAD_DATA,
                       "--modified-cv needs measured values, and some are censored; leave it out");
    const ep_fit *record =
        strength->records ? ep_likeliest_fit(strength->records, strength->record_count) : NULL;
    double cov = record ? record->sd / record->mean : analysis->summary.sd / analysis->summary.mean;
    if (ep_modified_cov(cov) > cov)
        criterion->least_cov = fmax(ep_least_cov(criterion), ep_modified_cov(cov));
    return true;
}

bool ep_find_limits(ep_strength *strength, const ep_request *request, ep_workspace *workspace,
                    ep_limits *limits, ep_error *error)
{
    ep_criterion criterion = request->criterion;
    const ep_limit_task task = {.strength = strength,
                                .criterion = &criterion,
                                .workspace = workspace,
                                .is_open = !request->names && !isnan(criterion.confidence) &&
                                           !strength->specimens.sizes};
    size_t advice = limits->count = 0;
    if (!ep_examine_strength(strength, request, workspace, error) ||
        (criterion.modified_cv && !modify_cov(strength, &criterion, error)) ||
        !add_rows(&task, request, EP_ANSWERS, limits->rows, &limits->count, error))
        return false;
    if (!limits->count)
        return EP_FAIL(error, EP_BAD_DATA,
                       "these records are not of a tail; give --law tail the specimens, or tailfit's record");
    bool is_capped = task.is_open && ep_has_specimens(strength);
    ep_limit cap;
    if ((is_capped && !request->named && !fall_back_on_ranks(&task, request->options, limits, error)) ||
        (is_capped && !find_row(&task, request->options, &ep_by_extreme_specimens, NULL, &cap, error)) ||
        !add_rows(&task, request, EP_ADVISES, limits->rows + limits->count, &advice, error))
        return false;
    ep_choose_limit(&task, limits, advice, is_capped ? &cap : NULL);
    return true;
}

ep_label ep_limit_title(const ep_limit *limit)
{
    const ep_fit *fit = limit->fit;
    if (limit->by->title)
        return ep_label_of("%s", EP_SAY_CHOSEN(limit->by->title));
    return ep_join(fit && fit->law.family ? EP_SAY_CHOSEN(fit->law.family->title) : limit->law, ", ",
                   fit && fit->law.family && fit->estimator->names_model ? fit->method : "");
}

const ep_law *ep_law_of_limit(const ep_limit *limit)
{
    const ep_law *law = limit->fit && !limit->by->title ? &limit->fit->law : NULL;
    return law && law->family && ep_law_is_sound(law) ? law : NULL;
}
