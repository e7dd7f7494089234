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
    return !isnan(criterion->k) ? "deviations" : isnan(criterion->confidence) ? "quantile" : "tolerance";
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
    const ep_evidence *evidence = task->evidence;
    const ep_rule *rule = task->criterion->rule;
    ep_note *note = &result->note;
    if (result->limit < 0)
        ep_note_add(note, "the limit is below zero: at this level the method allows no stress");
    if (result->specimen_risk * result->n < FAR_OUT)
        ep_note_add(note, "the risk is far below 1/n, so the limit is an extrapolation");
    if (rule && result->n < rule->fewest && isnan(task->criterion->known_cov))
        ep_note_add(note, "the standard's table starts at %.0f specimens", rule->fewest);
    if (evidence->has_batches && !by_batches && evidence->batches.adk_p < EP_BATCH_LEVEL)
        ep_note_add(note, "the batches differ, and this method ignores that");
    if (task->criterion->gamma < 1)
        ep_note_add(note, "gamma is below 1, so the admissible stress exceeds the limit");
    if (!rule || !rule->handbook)
        return;
    if (result->fit && ep_handbook_p(result->fit) <= EP_REJECTION_LEVEL &&
        !(result->fit->ad_p < EP_REJECTION_LEVEL))
        ep_note_add(note, "the handbook's test rejects this law");
    if (result->fit && isnan(ep_handbook_p(result->fit)) && !result->fit->note.text[0] &&
        !ep_fit_is_by(result->fit, "given"))
        ep_note_add(note, "the record has no test of fit, which the handbook asks for");
    if (evidence->has_batches && evidence->batches.batches < 3)
        ep_note_add(note, "too few batches: a basis value wants three or more");
}

static bool apply(const ep_limit_task *task, ep_limit_method *method, ep_limit *result, ep_error *error)
{
    const ep_criterion *criterion = task->criterion;
    bool needs_specimens = method == ep_limit_by_ranks || method == ep_limit_by_batches;
    if (needs_specimens && !task->evidence->has_specimens)
        return EP_FAIL(error, EP_NO_RESULT,
                       "a limit without a law needs the specimens; give them instead of the records");
    if (needs_specimens && criterion->rule && criterion->rule->gauss_only)
        return EP_FAIL(error, EP_NO_RESULT, "%s covers the normal and lognormal laws only",
                       criterion->rule->name);
    if (needs_specimens && !isnan(criterion->known_cov))
        return EP_FAIL(error, EP_NO_RESULT, "--known-cov covers the normal and lognormal laws only");
    if (!isnan(result->risk) &&
        !ep_specimen_risk(&criterion->member, result->risk, &result->specimen_risk, error))
        return false;
    return method(task, result, error) &&
           (isfinite(result->limit) ||
            EP_FAIL(error, EP_NO_RESULT, "the limit could not be computed at this level"));
}

static bool add_limit(const ep_limit_task *task, ep_limit_method *method, const char *name, const ep_fit *fit,
                      ep_limit *result, ep_error *error)
{
    const ep_criterion *criterion = task->criterion;
    const ep_evidence *evidence = task->evidence;
    const ep_rule *rule = criterion->rule;
    double n = fit                       ? fit->n
               : evidence->has_specimens ? evidence->fitted.sample.n
               : evidence->fitted.count  ? evidence->fitted.fits[0].n
                                         : NAN;
    const ep_limit asked = {fit && fit->law.family ? fit->law.family->name : name,
                            fit ? fit->method : name,
                            fit,
                            n,
                            criterion->k,
                            rule ? rule->risk : criterion->risk,
                            NAN,
                            rule ? rule->confidence : criterion->confidence,
                            NAN,
                            NAN,
                            NAN,
                            false,
                            {""},
                            {""}};
    *result = asked;
    if (!apply(task, method, result, error)) {
        *result = asked;
        return ep_note_excuse(&result->note, error);
    }
    double mean = fit                       ? fit->mean
                  : evidence->has_specimens ? evidence->summary.mean
                                            : NAN,
           sd = fit ? fit->sd : evidence->summary.sd;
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
    return weibull ? weibull : lognormal ? lognormal : named(limits, count, "none");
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
    ep_limit *best = task->evidence->has_batches && task->evidence->batches.adk_p < EP_BATCH_LEVEL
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
        ep_note_add(&best->note, "%s", task->evidence->outliers.text);
}

bool ep_design_limits(const ep_evidence *evidence, const ep_methods *methods, const ep_criterion *criterion,
                      ep_workspace *workspace, ep_limit *limits, size_t *count, ep_error *error)
{
    const ep_limit_task task = {evidence, criterion, workspace};
    bool working = true, all_rejected = evidence->fitted.count > 1;
    *count = 0;
    for (size_t i = 0; working && i < evidence->fitted.count; i++) {
        const ep_fit *fit = &evidence->fitted.fits[i];
        working = add_limit(&task, ep_limit_by_law, "", fit, &limits[(*count)++], error);
        all_rejected =
            all_rejected && (!ep_law_is_sound(&fit->law) || ep_handbook_p(fit) <= EP_REJECTION_LEVEL);
    }
    /* From records the row without a law is empty; it is shown only when it would have been the answer. */
    if (working && methods->none && (evidence->has_specimens || methods->named || all_rejected))
        working = add_limit(&task, ep_limit_by_ranks, "none", NULL, &limits[(*count)++], error);
    if (working && methods->anova)
        working = add_limit(&task, ep_limit_by_batches, "anova", NULL, &limits[(*count)++], error);
    if (working && evidence->has_tail)
        working = add_limit(&task, ep_limit_by_law, "tail", &evidence->tail.fit, &limits[(*count)++], error);
    if (working && methods->table)
        working = add_limit(&task, ep_limit_by_table, "table", NULL, &limits[(*count)++], error);
    if (working && !*count)
        return EP_FAIL(error, EP_BAD_DATA,
                       "these records are not of a tail; give --law tail the specimens, or tailfit's record");
    if (working)
        mark_best(&task, limits, *count);
    return working;
}
