#include "eprouvette.h"

#include "base/memory.h"
#include "limit/limit.h"
#include "record/record.h"

#include <gsl/gsl_errno.h>
#include <stdlib.h>

struct eprouvette_fit {
    ep_fit fit; /* the best of `strength` */
    ep_strength strength;
    double *edges; /* of the specimens, which a bound needs if some survived */
    ep_label note, flags;
    bool is_grave;
    ep_workspace workspace;
};

const char *eprouvette_version(void)
{
    return EPROUVETTE_VERSION;
}

static void keep_note(eprouvette_fit *fit, const ep_note *note)
{
    ep_text flags = {0};
    ep_write_flags(note, &flags);
    fit->note = ep_note_in_english(note);
    fit->flags = ep_label_of("%s", ep_text_string(&flags));
    fit->is_grave = ep_note_is_grave(note);
    ep_text_free(&flags);
}

static double refuse(eprouvette_fit *fit, const char *reason)
{
    ep_note note = {0};
    ep_note_add(&note, reason);
    keep_note(fit, &note);
    return NAN;
}

static bool fit_best(eprouvette_fit *result, const char *laws, const double *values, const int *survived,
                     size_t count, ep_error *error)
{
    ep_strength *strength = &result->strength;
    for (size_t i = 0; i < count; i++) {
        if (!(fabs(values[i]) <= EP_LARGEST_VALUE))
            return EP_FAIL(error, EP_BAD_DATA, "value %zu is not a number within 1e100", i + 1);
        strength->has_specimens |= survived && survived[i];
    }
    strength->specimens = ep_specimens_of(values, count);
    if (survived && strength->has_specimens) {
        if (!(result->edges = ep_allocate(count, 2 * sizeof(double))))
            return EP_NO_MEMORY(error);
        strength->specimens.low = memcpy(result->edges, values, count * sizeof(double));
        strength->specimens.high = result->edges + count;
        for (size_t i = 0; i < count; i++)
            result->edges[count + i] = survived[i] ? INFINITY : values[i];
    }
    ep_fit_request request = {0};
    ep_analysis *analysis = &strength->analysis;
    bool done = ep_request_laws(&request, laws, error) &&
                ep_analyse(analysis, &strength->specimens, &request, &result->workspace, error);
    const ep_fit *best = ep_best_fit(analysis->fits, analysis->count);
    if (done)
        result->fit = best ? *best : analysis->fits[0];
    strength->has_specimens &= done;
    if (!strength->has_specimens)
        ep_analysis_free(analysis);
    return done;
}

eprouvette_fit *eprouvette_fit_new(const char *laws, const double *values, size_t count)
{
    return eprouvette_fit_censored(laws, values, NULL, count);
}

eprouvette_fit *eprouvette_fit_censored(const char *laws, const double *values, const int *survived,
                                        size_t count)
{
    gsl_error_handler_t *own_handler = gsl_set_error_handler_off();
    if (own_handler)
        gsl_set_error_handler(own_handler);
    eprouvette_fit *result = calloc(1, sizeof *result);
    if (!result)
        return NULL;
    ep_error error;
    result->fit = ep_empty_fit(NULL, "", EP_COMPLETE, NAN, NAN);
    if (!fit_best(result, laws, values, survived, count, &error))
        ep_note_add(&result->fit.note, error.message);
    keep_note(result, &result->fit.note);
    return result;
}

const char *eprouvette_fit_law(const eprouvette_fit *fit)
{
    return ep_law_is_sound(&fit->fit.law) ? fit->fit.law.family->name : "";
}

double eprouvette_fit_figure(const eprouvette_fit *fit, const char *name)
{
    return ep_law_is_sound(&fit->fit.law) ? ep_record_figure(&fit->fit, name) : NAN;
}

double eprouvette_limit(eprouvette_fit *fit, double risk, double confidence)
{
    if (!(risk > 0 && risk < 1 && confidence >= 0 && confidence < 1))
        return refuse(fit, "the risk must lie between 0 and 1, and so must the confidence unless it is 0");
    const ep_methods methods = {.named = fit->strength.has_specimens && fit->strength.analysis.count == 1};
    ep_criterion criterion = EP_NO_CRITERION;
    criterion.risk = risk;
    criterion.confidence = confidence > 0 ? confidence : NAN;
    ep_limit limits[EP_MOST_LIMITS];
    ep_error error;
    size_t count;
    if (!fit->strength.analysis.count)
        ep_strength_from_records(&fit->strength, &fit->fit, 1, &methods);
    if (!ep_design_limits(&fit->strength, &methods, &criterion, &fit->workspace, limits, &count, &error))
        return refuse(fit, error.message);
    keep_note(fit, &ep_best_limit(limits, count)->note);
    return ep_best_limit(limits, count)->limit;
}

const char *eprouvette_note(const eprouvette_fit *fit)
{
    return fit->note.text;
}

const char *eprouvette_flags(const eprouvette_fit *fit)
{
    return fit->flags.text;
}

int eprouvette_is_grave(const eprouvette_fit *fit)
{
    return fit->is_grave;
}

void eprouvette_fit_free(eprouvette_fit *fit)
{
    if (!fit)
        return;
    ep_analysis_free(&fit->strength.analysis);
    ep_workspace_free(&fit->workspace);
    free(fit->edges);
    free(fit);
}
