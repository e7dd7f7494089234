#include "eprouvette.h"

#include "limit/limit.h"
#include "record/record.h"

#include <gsl/gsl_errno.h>
#include <stdlib.h>

struct eprouvette_fit {
    ep_fit fit; /* the best of `strength` */
    ep_strength strength;
    ep_label note;
    ep_workspace workspace;
};

static bool fit_best(eprouvette_fit *result, const char *laws, const double *values, size_t count,
                     ep_error *error)
{
    for (size_t i = 0; i < count; i++)
        if (!(fabs(values[i]) <= EP_LARGEST_VALUE))
            return EP_FAIL(error, EP_BAD_DATA, "value %zu is not a number within 1e100", i + 1);
    ep_fit_request request = {0};
    ep_specimens specimens = ep_specimens_of(values, count);
    ep_analysis *analysis = &result->strength.analysis;
    bool done = ep_request_laws(&request, laws, error) &&
                ep_analyse(analysis, &specimens, &request, &result->workspace, error);
    const ep_fit *best = ep_best_fit(analysis->fits, analysis->count);
    if (done)
        result->fit = best ? *best : analysis->fits[0];
    ep_analysis_free(analysis);
    return done;
}

eprouvette_fit *eprouvette_fit_new(const char *laws, const double *values, size_t count)
{
    gsl_error_handler_t *own_handler = gsl_set_error_handler_off();
    if (own_handler)
        gsl_set_error_handler(own_handler);
    eprouvette_fit *result = calloc(1, sizeof *result);
    if (!result)
        return NULL;
    ep_error error;
    result->fit = ep_empty_fit(NULL, "", EP_COMPLETE, NAN, NAN);
    if (!fit_best(result, laws, values, count, &error))
        ep_note_add(&result->fit.note, error.message);
    result->note = ep_note_in_english(&result->fit.note);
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
    fit->note = (ep_label){"the risk must lie between 0 and 1, and so must the confidence unless it is 0"};
    if (!(risk > 0 && risk < 1 && confidence >= 0 && confidence < 1))
        return NAN;
    const ep_methods methods = {.named = false};
    ep_criterion criterion = EP_NO_CRITERION;
    criterion.risk = risk;
    criterion.confidence = confidence > 0 ? confidence : NAN;
    ep_limit limits[EP_MOST_LIMITS];
    ep_error error;
    size_t count;
    if (!fit->strength.analysis.count)
        ep_strength_from_records(&fit->strength, &fit->fit, 1, &methods);
    bool found =
        ep_design_limits(&fit->strength, &methods, &criterion, &fit->workspace, limits, &count, &error);
    fit->note =
        found ? ep_note_in_english(&ep_best_limit(limits, count)->note) : ep_label_of("%s", error.message);
    return found ? ep_best_limit(limits, count)->limit : NAN;
}

const char *eprouvette_note(const eprouvette_fit *fit)
{
    return fit->note.text;
}

void eprouvette_fit_free(eprouvette_fit *fit)
{
    if (fit)
        ep_workspace_free(&fit->workspace);
    free(fit);
}
