#include "eprouvette.h"

#include "base/memory.h"
#include "limit/limit.h"
#include "record/record.h"

#include <gsl/gsl_errno.h>
#include <stdlib.h>

struct eprouvette_fit {
    ep_fit fit; /* the best of `strength` */
    ep_strength strength;
    double *edges; /* of the specimens */
    char *laws;
    ep_label note, flags;
    bool is_fitted, is_grave;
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

static bool plan(const eprouvette_fit *fit, double risk, double confidence, ep_request *request,
                 ep_error *error)
{
    *request = EP_NO_REQUEST;
    request->names = fit->laws;
    request->criterion.risk = risk;
    request->criterion.confidence = confidence > 0 ? confidence : NAN;
    return ep_plan_limits(request, error);
}

static bool fit_best(eprouvette_fit *result, const char *laws, const double *values, const int *survived,
                     size_t count, ep_error *error)
{
    ep_strength *strength = &result->strength;
    double *edges = result->edges = ep_allocate(count, (survived ? 2 : 1) * sizeof(double));
    if (!edges || (laws && !(result->laws = strdup(laws))))
        return EP_NO_MEMORY(error);
    strength->specimens = ep_specimens_of(edges, count);
    for (size_t i = 0; i < count; i++) {
        if (!(fabs(edges[i] = values[i]) <= EP_LARGEST_VALUE))
            return EP_FAIL(error, EP_BAD_DATA, "value %zu is not a number within 1e100", i + 1);
        if (survived)
            edges[count + i] = survived[i] ? INFINITY : values[i];
        if (survived && survived[i])
            strength->specimens.high = edges + count;
    }
    ep_request request;
    /* The fits are the same at any level. A method that is no law has none. */
    if (!ep_request_laws(&(ep_fit_request){0}, laws, error) || !plan(result, 0.5, 0, &request, error) ||
        !ep_examine_strength(strength, &request, &result->workspace, error))
        return false;
    result->fit = *ep_likeliest_fit(strength->analysis.fits, strength->analysis.count);
    return true;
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
    result->fit = ep_empty_fit(NULL, &ep_unknown_estimator, EP_COMPLETE, NAN, NAN);
    if (!(result->is_fitted = fit_best(result, laws, values, survived, count, &error)))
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
    if (!fit->is_fitted)
        return refuse(fit, ep_note_in_english(&fit->fit.note).text);
    ep_request request;
    ep_limits limits;
    ep_error error;
    if (!plan(fit, risk, confidence, &request, &error) ||
        !ep_find_limits(&fit->strength, &request, &fit->workspace, &limits, &error))
        return refuse(fit, error.message);
    keep_note(fit, &limits.best->note);
    return limits.best->limit;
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
    free(fit->laws);
    free(fit);
}
