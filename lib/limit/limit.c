/* Applies each method to a group's strength, adds the caveats, and marks the limit to use. */
#include "limit/limit.h"

#include "base/memory.h"
#include "checks/stretch.h"
#include "fit/anderson.h"
#include "limit/formulas.h"
#include "record/record.h"
#include "sample/rounding.h"

/* A risk is "far below 1/n" when less than this share of a specimen is expected under the limit. */
#define FAR_OUT 0.1

const char *ep_criterion_name(const ep_criterion *criterion)
{
    if (criterion->rule)
        return criterion->rule->name;
    if (!isnan(criterion->k))
        return "deviations";
    return isnan(criterion->confidence) ? "quantile" : "tolerance";
}

double ep_handbook_p(const ep_fit *fit)
{
    const ep_family *family = fit->law.family;
    /* Ties inflate the statistic, and the handbook's formula would then reject a true law. */
    return family && fit->data == EP_COMPLETE && !family->has_threshold && !isnan(fit->ad_p + fit->ad) &&
                   !ep_is_coarse(fit->resolution, fit->n, fit->sd)
               ? ep_handbook_significance(family->variate, fit->n, fit->ad)
               : fit->ad_p;
}

static const char *extreme_name(const ep_limit_task *task)
{
    return task->criterion->high_side ? "anova-gumbel" : "anova-weibull";
}

static void add_caveats(const ep_limit_task *task, ep_limit *result)
{
    const ep_strength *strength = task->strength;
    const ep_rule *rule = task->criterion->rule;
    ep_note *note = &result->note;
    if (result->limit < 0 && !task->criterion->high_side)
        EP_NOTE(note, LIMIT_NEGATIVE);
    if (result->specimen_risk * result->n < FAR_OUT)
        EP_NOTE(note, RISK_FAR_OUT);
    if (result->fit)
        ep_note_stand_in(result->fit, result->specimen_risk, note);
    if (rule && result->n < rule->fewest && isnan(task->criterion->known_cov))
        EP_NOTE(note, BELOW_TABLE, rule->fewest);
    if (strength->analysis.mode_count > 1 && strcmp(result->law, "joint") != 0)
        EP_NOTE(note, MODES_IGNORED);
    if (strength->batches.differ && !ep_is_by_batches(result) && !ep_is_pooled(result))
        EP_NOTE(note, BATCHES_IGNORED);
    if (result->risk > 0.5 && result->confidence > 0.5 && !task->criterion->high_side)
        EP_NOTE(note, OTHER_SIDE);
    if (!result->fit && !ep_is_by_batches(result) && !ep_is_pooled(result) && task->criterion->least_cov > 0)
        EP_NOTE(note, FLOOR_UNUSED);
    if (task->criterion->gamma < 1 && !task->criterion->high_side)
        EP_NOTE(note, GAMMA_BELOW_ONE);
    if (!rule || !rule->handbook || strcmp(result->law, "joint") == 0)
        return;
    if (result->fit && ep_handbook_p(result->fit) <= EP_REJECTION_LEVEL &&
        !(result->fit->ad_p < EP_REJECTION_LEVEL))
        EP_NOTE(note, HANDBOOK_REJECTS);
    if (result->fit && isnan(ep_handbook_p(result->fit)) && ep_note_is_empty(&result->fit->note) &&
        !ep_fit_is_by(result->fit, "given"))
        EP_NOTE(note, HANDBOOK_UNTESTED);
    if (strength->batches.ranks_powerless)
        EP_NOTE(note, RANKS_POWERLESS, strength->batches.variance.f_p);
    if (strength->has_batches && strength->batches.variance.batches < 3)
        EP_NOTE(note, FEW_BATCHES_FOR_BASIS);
}

static bool apply(const ep_limit_task *task, ep_limit_method *method, ep_limit *result, ep_error *error)
{
    const ep_criterion *criterion = task->criterion;
    bool needs_specimens = !result->fit && method != ep_limit_by_table;
    if (needs_specimens && !task->strength->has_specimens)
        return EP_NO_FIGURE(error, NEEDS_SPECIMENS);
    if (needs_specimens && criterion->rule && criterion->rule->gauss_only)
        return EP_NO_FIGURE(error, GAUSS_ONLY, criterion->rule->name);
    if (needs_specimens && !isnan(criterion->known_cov))
        return EP_NO_FIGURE(error, KNOWN_COV_LAWS);
    if (!isnan(result->risk) &&
        !ep_specimen_risk(&criterion->member, result->risk, &result->specimen_risk, error))
        return false;
    return method(task, result, error) && (isfinite(result->limit) || EP_NO_FIGURE(error, LIMIT_UNSOLVED));
}

static bool add_limit(const ep_limit_task *task, ep_limit_method *method, const char *name, const ep_fit *fit,
                      ep_limit *result, ep_error *error)
{
    const ep_criterion *criterion = task->criterion;
    const ep_strength *strength = task->strength;
    const ep_rule *rule = criterion->rule;
    const ep_analysis *analysis = &strength->analysis;
    ep_limit asked = {.law = name, .method = name, .fit = fit, .n = NAN, .k = criterion->k};
    asked.risk = rule ? rule->risk : criterion->risk;
    asked.confidence = rule ? rule->confidence : criterion->confidence;
    asked.specimen_risk = asked.limit = asked.admissible = asked.factor = NAN;
    if (method == ep_limit_by_modes) {
        asked.method = fit->law.family->name;
        asked.n = fit->n;
    } else if (fit) {
        asked.law = *ep_law_name(&fit->law) ? ep_law_name(&fit->law) : name;
        asked.method = fit->method;
        asked.n = fit->n;
    } else if (strength->has_specimens || analysis->count) {
        asked.n = strength->has_specimens ? analysis->sample.n : analysis->fits[0].n;
    }
    *result = asked;
    if (!apply(task, method, result, error)) {
        *result = asked;
        if (fit && !ep_law_is_sound(&fit->law))
            ep_note_merge(&result->note, &fit->note, NULL);
        return ep_note_excuse(&result->note, error);
    }
    double mean = strength->has_specimens ? analysis->summary.mean : NAN, sd = analysis->summary.sd;
    if (fit) {
        mean = fit->mean;
        sd = fit->sd;
    }
    if (isnan(result->k))
        result->k = ep_side(task) * (result->limit - mean) / sd;
    result->admissible =
        criterion->high_side ? result->limit * criterion->gamma : result->limit / criterion->gamma;
    if (criterion->high_side && mean > 0)
        result->factor = result->admissible / mean;
    if (!criterion->high_side && result->admissible > 0)
        result->factor = mean / result->admissible;
    add_caveats(task, result);
    return true;
}

typedef struct {
    ep_limit *limits;
    size_t count;
} limit_list;

static bool add_methods(const ep_limit_task *task, const ep_methods *methods, limit_list *list,
                        ep_error *error)
{
    const ep_strength *strength = task->strength;
    bool all_rejected = strength->analysis.count > 1;
    for (size_t i = 0; i < strength->analysis.count; i++) {
        const ep_fit *fit = &strength->analysis.fits[i];
        if (!add_limit(task, ep_needs_curve(fit->formula) ? ep_limit_by_formula : ep_limit_by_law, "", fit,
                       &list->limits[list->count++], error))
            return false;
        all_rejected =
            all_rejected && (!ep_law_is_sound(&fit->law) || ep_handbook_p(fit) <= EP_REJECTION_LEVEL);
    }
    for (size_t i = 0; methods->by_modes && i < strength->analysis.count; i++)
        if (!add_limit(task, ep_limit_by_modes, "joint", &strength->analysis.fits[i],
                       &list->limits[list->count++], error))
            return false;
    const struct {
        bool wanted;
        ep_limit_method *method;
        const char *name;
        const ep_fit *fit;
    } others[] = {
        /* From records the row without a law is empty; it is shown only when it would have been the answer.
         */
        {methods->none && (strength->has_specimens || methods->named || all_rejected), ep_limit_by_ranks,
         "none", NULL},
        {methods->anova, ep_limit_by_batches, "anova", NULL},
        {methods->anova_extreme, ep_limit_by_extreme_batches, extreme_name(task), NULL},
        {strength->has_tail, ep_limit_by_law, "tail", &strength->tail.fit},
        {methods->pooled, ep_limit_by_pooled_sd, "pooled-sd", NULL},
        {methods->pooled, ep_limit_by_pooled_cv, "pooled-cv", NULL},
        {methods->table, ep_limit_by_table, "table", NULL},
    };
    for (size_t i = 0; i < EP_COUNT(others); i++)
        if (others[i].wanted && !add_limit(task, others[i].method, others[i].name, others[i].fit,
                                           &list->limits[list->count++], error))
            return false;
    return list->count ||
           EP_FAIL(error, EP_BAD_DATA,
                   "these records are not of a tail; give --law tail the specimens, or tailfit's record");
}

/* Once the usual laws are ruled out, a rank's bound joins in. Hanson and Koopmans' lies far lower, and does
   so only if nothing else is left: the law of extremes within batches, which only its skewness tests, counts
   for that. */
static bool fall_back_on_ranks(const ep_limit_task *task, limit_list *list, ep_error *error)
{
    bool any_left = false, any_result = false;
    for (const ep_limit *limit = list->limits; limit < list->limits + list->count; limit++) {
        bool left = !isnan(limit->limit) && !limit->ruled_out;
        if (left && strcmp(limit->law, extreme_name(task)) != 0)
            return true;
        any_left |= left;
        any_result |= !isnan(limit->limit);
    }
    ep_limit *lawless = &list->limits[list->count];
    if (!add_limit(task, ep_limit_by_ranks, "none", NULL, lawless, error))
        return false;
    EP_NOTE(&lawless->note, NO_LAW_LEFT);
    if (any_result && !isnan(lawless->limit) &&
        (!any_left || strcmp(lawless->method, "order-statistic") == 0))
        list->count++;
    return true;
}

bool ep_design_limits(const ep_strength *strength, const ep_methods *methods, const ep_criterion *criterion,
                      ep_workspace *workspace, ep_limit *limits, size_t *count, ep_error *error)
{
    ep_criterion floored = *criterion;
    const ep_analysis *analysis = &strength->analysis;
    double cov = strength->has_specimens ? analysis->summary.sd / analysis->summary.mean
                                         : analysis->fits->sd / analysis->fits->mean;
    if (criterion->modified_cv && ep_modified_cov(cov) > cov)
        floored.least_cov = fmax(ep_least_cov(criterion), ep_modified_cov(cov));
    if (criterion->modified_cv && strength->has_specimens && !(analysis->summary.n > 0))
        return EP_FAIL(error, EP_BAD_DATA,
                       "--modified-cv needs measured values, and some are censored; leave it out");
    const ep_limit_task task = {.strength = strength, .criterion = &floored, .workspace = workspace};
    limit_list list = {.limits = limits};
    if (!add_methods(&task, methods, &list, error))
        return false;
    bool open_choice = strength->has_specimens && !methods->named && !(strength->at_size > 0);
    if (open_choice && !isnan(criterion->confidence) && !fall_back_on_ranks(&task, &list, error))
        return false;
    *count = list.count;
    ep_choose_limit(&task, limits, *count);
    ep_limit *best = limits + (ep_best_limit(limits, *count) - limits);
    /* The handbook has no such method, so it gets no row; but what the handbook passes over is said. */
    if (open_choice && methods->anova && !methods->anova_extreme &&
        !add_limit(&task, ep_limit_by_extreme_batches, extreme_name(&task), NULL, &limits[list.count++],
                   error))
        return false;
    ep_note_safer(&task, limits, list.count, best);
    return true;
}

const ep_limit *ep_best_limit(const ep_limit *limits, size_t count)
{
    while (count > 1 && !limits[count - 1].best)
        count--;
    return &limits[count - 1];
}
