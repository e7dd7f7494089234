#include "fit/fit.h"

ep_fit ep_empty_fit(const ep_family *family, const char *method, ep_data_kind data, double n, double censored)
{
    ep_fit fit = {.law = {family, NAN, NAN, NAN}, .data = data, .n = n, .censored = censored};
    fit.mean = fit.sd = fit.mean_dev = fit.low_dev = fit.loglik = fit.aicc = fit.ad = fit.ad_p = NAN;
    fit.resolution = fit.tail_limit = fit.end_bound = NAN;
    for (int i = 0; i < EP_PARAMETERS; i++)
        fit.low[i] = fit.high[i] = NAN;
    memcpy(fit.method, method, strnlen(method, sizeof fit.method - 1));
    return fit;
}

void ep_fit_take_law(ep_fit *fit, ep_law law)
{
    ep_moments moments = ep_law_moments(&law);
    fit->law = law;
    fit->mean = moments.mean;
    fit->sd = moments.sd;
    fit->mean_dev = moments.mean_dev;
    fit->low_dev = law.family ? moments.mean_dev / (2 * exp(ep_law_tails(&law, moments.mean).below)) : 0;
}

void ep_fit_take_summary(ep_fit *fit, const ep_summary *summary)
{
    fit->mean = summary->mean;
    fit->sd = summary->sd;
    fit->mean_dev = summary->mean_dev;
    fit->low_dev = summary->low_dev;
}

const ep_fit *ep_best_fit(const ep_fit *fits, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (fits[i].best)
            return &fits[i];
    return NULL;
}

bool ep_fit_is_by(const ep_fit *fit, const char *method)
{
    return strcmp(fit->method, method) == 0;
}

bool ep_fit_holds_at(const ep_fit *fit, double x)
{
    return !(fit->high_tail ? x < fit->tail_limit : x > fit->tail_limit);
}

bool ep_fit_excuse(const ep_fit *fit, ep_error *error)
{
    return EP_FAIL(error, EP_NO_RESULT, "%s", ep_note_is_empty(&fit->note) ? EP_SAY(NO_RECORD_RESULT) : "");
}

void ep_note_rejection(const ep_fit *fit, ep_note *note)
{
    if (!(fit->ad_p < EP_REJECTION_LEVEL))
        return;
    if (fit->ad_p < 0.001)
        EP_NOTE(note, LAW_FIRMLY_REJECTED);
    else
        EP_NOTE(note, LAW_REJECTED, floor(1000 * fit->ad_p) / 1000);
}

bool ep_request_laws(ep_fit_request *request, const char *names, ep_error *error)
{
    request->count = 0;
    for (ep_view rest = ep_view_of(names ? names : "normal,lognormal,weibull"); rest.start;) {
        ep_view name = ep_view_trim(ep_view_split(&rest, ','));
        const ep_family *family = ep_family_named(name);
        if (!ep_can_fit(family))
            return EP_FAIL(error, EP_BAD_CALL, "'%.*s' is not a law that can be fitted; there are %s",
                           EP_SHOWN(name), ep_law_names(true).text);
        for (size_t i = 0; i < request->count; i++)
            if (request->families[i] == family)
                return EP_FAIL(error, EP_BAD_CALL, "the law %s is named twice", family->name);
        if (request->count == EP_MOST_LAWS)
            return EP_FAIL(error, EP_BAD_CALL, "more than %d laws at once", EP_MOST_LAWS);
        request->families[request->count++] = family;
    }
    return true;
}

bool ep_request_lines(ep_fit_request *request, const char *names, ep_error *error)
{
    request->count = 0;
    return (names && strcmp(names, "none") == 0) || ep_request_laws(request, names, error);
}

void ep_note_dropped(const ep_fit *fits, size_t count, const ep_fit *kept, ep_note *note)
{
    ep_label names = {""};
    for (const ep_fit *fit = fits; fit < fits + count; fit++)
        if (fit != kept && fit->law.family && ep_law_is_sound(&fit->law) &&
            !(fit->ad_p < EP_RULING_OUT_LEVEL))
            names = ep_join(names.text, ", ", fit->law.family->name);
    if (*names.text)
        EP_NOTE(note, LAWS_DROPPED, names.text);
}

void ep_note_plug_in(const ep_fit *fit, ep_note *note)
{
    if (!(fit->n > 0))
        return;
    if (fit->formula || fit->lacks_formula)
        EP_NOTE(note, VARIABLES_AS_EXACT, fit->n);
    else if (fit->data != EP_COMPLETE)
        EP_NOTE(note, RECORD_AS_EXACT, fit->n);
    else
        EP_NOTE(note, TAKEN_AS_EXACT, fit->n);
}
