/* Applies each method to a group's strength, adds the caveats, and marks the limit to use. */
#include "limit/limit.h"

#include "fit/anderson.h"
#include "limit/formulas.h"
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

static void add_caveats(const ep_limit_task *task, bool by_batches, ep_limit *result)
{
    const ep_strength *strength = task->strength;
    const ep_rule *rule = task->criterion->rule;
    ep_note *note = &result->note;
    if (result->limit < 0)
        EP_NOTE(note, LIMIT_NEGATIVE);
    if (result->specimen_risk * result->n < FAR_OUT)
        EP_NOTE(note, RISK_FAR_OUT);
    if (rule && result->n < rule->fewest && isnan(task->criterion->known_cov))
        EP_NOTE(note, BELOW_TABLE, rule->fewest);
    if (strength->has_batches && !by_batches && strength->batches.adk_p < EP_BATCH_LEVEL)
        EP_NOTE(note, BATCHES_IGNORED);
    if (task->criterion->gamma < 1)
        EP_NOTE(note, GAMMA_BELOW_ONE);
    if (!rule || !rule->handbook)
        return;
    if (result->fit && ep_handbook_p(result->fit) <= EP_REJECTION_LEVEL &&
        !(result->fit->ad_p < EP_REJECTION_LEVEL))
        EP_NOTE(note, HANDBOOK_REJECTS);
    if (result->fit && isnan(ep_handbook_p(result->fit)) && ep_note_is_empty(&result->fit->note) &&
        !ep_fit_is_by(result->fit, "given"))
        EP_NOTE(note, HANDBOOK_UNTESTED);
    if (strength->has_batches && strength->batches.batches < 3)
        EP_NOTE(note, FEW_BATCHES_FOR_BASIS);
}

static bool apply(const ep_limit_task *task, ep_limit_method *method, ep_limit *result, ep_error *error)
{
    const ep_criterion *criterion = task->criterion;
    bool needs_specimens = method == ep_limit_by_ranks || method == ep_limit_by_batches;
    if (needs_specimens && !task->strength->has_specimens)
        return EP_NO_FIGURE(error, NEEDS_SPECIMENS);
    if (needs_specimens && criterion->rule && criterion->rule->gauss_only)
        return EP_NO_FIGURE(error, GAUSS_ONLY, criterion->rule->name);
    if (needs_specimens && !isnan(criterion->known_cov))
        return EP_NO_FIGURE(error, GAUSS_ONLY, "--known-cov");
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
    if (fit) {
        asked.law = fit->law.family ? fit->law.family->name : name;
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
        result->k = (mean - result->limit) / sd;
    result->admissible = result->limit / criterion->gamma;
    result->factor = result->admissible > 0 ? mean / result->admissible : NAN;
    add_caveats(task, method == ep_limit_by_batches, result);
    return true;
}

static ep_limit *named(ep_limit *limits, size_t count, const char *law)
{
    for (size_t i = 0; i < count; i++)
        if (strcmp(limits[i].law, law) == 0)
            return &limits[i];
    return NULL;
}

static ep_limit *unless_rejected(ep_limit *limit)
{
    return limit && !isnan(limit->limit) && !(ep_handbook_p(limit->fit) <= EP_REJECTION_LEVEL) ? limit : NULL;
}

static ep_limit *handbook_choice(ep_limit *limits, size_t count)
{
    ep_limit *normal = unless_rejected(named(limits, count, "normal")),
             *weibull = unless_rejected(named(limits, count, "weibull"));
    ep_limit *lognormal = unless_rejected(named(limits, count, "lognormal"));
    if (normal)
        return normal;
    if (weibull && lognormal)
        return ep_handbook_p(lognormal->fit) > ep_handbook_p(weibull->fit) ? lognormal : weibull;
    if (weibull || lognormal)
        return weibull ? weibull : lognormal;
    return named(limits, count, "none");
}

static bool is_preferred(const ep_limit *limit, const ep_limit *other)
{
    if (isnan(limit->limit) || isnan(other->limit))
        return !isnan(limit->limit);
    if (limit->fit && ep_fit_is_by(limit->fit, "tail"))
        return true; /* it was asked for, and rests on the values that matter */
    return limit->fit && other->fit && !other->fit->best &&
           (limit->fit->best || limit->fit->aicc < other->fit->aicc);
}

static void mark_best(const ep_limit_task *task, ep_limit *limits, size_t count)
{
    const ep_rule *rule = task->criterion->rule;
    ep_limit *best = task->strength->has_batches && task->strength->batches.adk_p < EP_BATCH_LEVEL
                         ? named(limits, count, "anova")
                         : NULL;
    if (!best && rule && rule->handbook)
        best = handbook_choice(limits, count);
    if (!best) {
        best = limits;
        for (size_t i = 1; i < count; i++)
            best = is_preferred(&limits[i], best) ? &limits[i] : best;
    }
    best->best = true;
    if (rule && rule->handbook)
        ep_note_merge(&best->note, &task->strength->outliers, NULL);
}

bool ep_design_limits(const ep_strength *strength, const ep_methods *methods, const ep_criterion *criterion,
                      ep_workspace *workspace, ep_limit *limits, size_t *count, ep_error *error)
{
    const ep_limit_task task = {strength, criterion, workspace};
    bool working = true, all_rejected = strength->analysis.count > 1;
    *count = 0;
    for (size_t i = 0; working && i < strength->analysis.count; i++) {
        const ep_fit *fit = &strength->analysis.fits[i];
        working = add_limit(&task, ep_limit_by_law, "", fit, &limits[(*count)++], error);
        all_rejected =
            all_rejected && (!ep_law_is_sound(&fit->law) || ep_handbook_p(fit) <= EP_REJECTION_LEVEL);
    }
    /* From records the row without a law is empty; it is shown only when it would have been the answer. */
    if (working && methods->none && (strength->has_specimens || methods->named || all_rejected))
        working = add_limit(&task, ep_limit_by_ranks, "none", NULL, &limits[(*count)++], error);
    if (working && methods->anova)
        working = add_limit(&task, ep_limit_by_batches, "anova", NULL, &limits[(*count)++], error);
    if (working && strength->has_tail)
        working = add_limit(&task, ep_limit_by_law, "tail", &strength->tail.fit, &limits[(*count)++], error);
    if (working && methods->table)
        working = add_limit(&task, ep_limit_by_table, "table", NULL, &limits[(*count)++], error);
    if (working && !*count)
        return EP_FAIL(error, EP_BAD_DATA,
                       "these records are not of a tail; give --law tail the specimens, or tailfit's record");
    if (working)
        mark_best(&task, limits, *count);
    return working;
}

const ep_limit *ep_best_limit(const ep_limit *limits, size_t count)
{
    while (count > 1 && !limits[count - 1].best)
        count--;
    return &limits[count - 1];
}
