#include "limit/strength.h"

#include "checks/outliers.h"

static bool check_methods(const ep_methods *methods, const ep_criterion *criterion, bool with_batches,
                          ep_error *error)
{
    bool bounded = criterion->rule || !isnan(criterion->confidence);
    if ((methods->none || methods->anova) && !bounded)
        return EP_FAIL(error, EP_BAD_CALL,
                       "--law %s gives a bound, so it needs --risk with --confidence, or a basis rule",
                       methods->none ? "none" : "anova");
    if (methods->anova && !with_batches)
        return EP_FAIL(error, EP_BAD_CALL, "--law anova needs the specimens, and --batch COL");
    if (!methods->table)
        return true;
    if (methods->laws.count || methods->none || methods->anova || methods->tail)
        return EP_FAIL(error, EP_BAD_CALL,
                       "--law table reads a table, from which no other law can be fitted");
    return (!bounded && isnan(criterion->k) && isnan(criterion->known_cov)) ||
           EP_FAIL(error, EP_BAD_CALL,
                   "--law table serves --risk alone: a table has no deviation and no number of specimens");
}

bool ep_choose_methods(ep_methods *methods, const char *names, const ep_criterion *criterion,
                       bool with_batches, ep_error *error)
{
    const ep_rule *rule = criterion->rule;
    if (!names && rule)
        names = rule->usual_law;
    *methods = (ep_methods){.named = names != NULL, .tail_share = EP_USUAL_TAIL.share};
    if (!names) {
        methods->none = rule && rule->handbook;
        methods->anova = with_batches && (methods->none || !isnan(criterion->confidence));
        return ep_request_laws(&methods->laws, NULL, error);
    }
    ep_text laws = {0};
    for (ep_view rest = ep_view_of(names); rest.start;) {
        ep_view name = ep_view_trim(ep_view_split(&rest, ','));
        if (ep_view_among(name, "none"))
            methods->none = true;
        else if (ep_view_among(name, "anova"))
            methods->anova = true;
        else if (ep_view_among(name, "tail"))
            methods->tail = true;
        else if (ep_view_among(name, "table"))
            methods->table = true;
        else
            ep_text_format(&laws, ",%.*s", EP_SHOWN(name));
    }
    bool read = laws.failed ? EP_NO_MEMORY(error)
                            : !laws.length || ep_request_laws(&methods->laws, laws.bytes + 1, error);
    ep_text_free(&laws);
    return read && check_methods(methods, criterion, with_batches, error);
}

/* With a known scatter, one specimen is enough, and so are equal ones. */
static void fit_without_scatter(ep_fitted *fitted, double cov)
{
    double value = fitted->sample.values[0];
    for (ep_fit *fit = fitted->fits; value > 0 && fit < fitted->fits + fitted->count; fit++) {
        const ep_family *family = fit->law.family;
        if (!ep_is_plain_gauss(family))
            continue;
        *fit = ep_empty_fit(family, "sample", EP_COMPLETE, fit->n, 0);
        ep_fit_take_law(fit, family->axis == EP_LINEAR ? (ep_law){family, value, cov * value, NAN}
                                                       : (ep_law){family, 0, value, sqrt(log1p(cov * cov))});
        fit->mean = value;
        fit->sd = cov * value;
    }
}

bool ep_evidence_from_specimens(ep_evidence *evidence, const ep_specimens *specimens,
                                const ep_methods *methods, const ep_criterion *criterion,
                                ep_workspace *workspace, ep_error *error)
{
    const ep_sample *sample = &evidence->fitted.sample;
    evidence->has_specimens = true;
    if (!ep_fit_specimens(specimens, &methods->laws, workspace, &evidence->fitted, error))
        return false;
    bool complete = ep_sample_kind(sample) == EP_COMPLETE,
         checked = complete && (criterion->explain || (criterion->rule && criterion->rule->handbook));
    evidence->summary =
        ep_summarize(sample->values, sample->counts, complete ? sample->size : 0, workspace->threads);
    if (complete && sample->size == 1 && !isnan(criterion->known_cov))
        fit_without_scatter(&evidence->fitted, criterion->known_cov);
    if (checked) {
        ep_outliers outliers = ep_find_outliers(sample, &evidence->summary);
        ep_name_outliers(&outliers, specimens, -1, &evidence->outliers);
    }
    evidence->has_batches = specimens->batch != NULL;
    if (specimens->batch && !complete)
        return EP_FAIL(error, EP_BAD_DATA,
                       "--batch needs measured values, and some are censored; leave it out");
    if (specimens->batch &&
        !ep_check_batches(specimens, sample, &evidence->batches, checked ? &evidence->outliers : NULL, error))
        return false;
    evidence->has_tail = methods->tail;
    return !methods->tail ||
           ep_fit_tail(sample, &(ep_tail_request){methods->tail_share, EP_USUAL_TAIL.confidence, false},
                       &evidence->tail, error);
}

void ep_evidence_from_records(ep_evidence *evidence, const ep_fit *fits, size_t count,
                              const ep_methods *methods)
{
    ep_fitted *fitted = &evidence->fitted;
    if (!methods->named || (methods->tail && ep_fit_is_by(fits, "tail"))) {
        fitted->count = count;
        memcpy(fitted->fits, fits, count * sizeof *fits);
        return;
    }
    for (; fitted->count < methods->laws.count; fitted->count++) {
        ep_fit *fit = &fitted->fits[fitted->count];
        *fit = ep_empty_fit(methods->laws.families[fitted->count], "", EP_DERIVED, fits->n, NAN);
        ep_note_add(&fit->note, "there is no record of this law; fit it, or name another with --law");
        for (size_t i = 0; i < count; i++)
            if (fits[i].law.family == fit->law.family)
                *fit = fits[i];
    }
}
