#include "fit/fit.h"

#include "fit/estimators.h"
#include "fit/goodness.h"
#include "law/spec.h"
#include "numeric/extreme.h"
#include "sample/rounding.h"

#include <stdlib.h>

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

void ep_note_rejection(const ep_fit *fit, ep_note *note)
{
    if (!(fit->ad_p < EP_REJECTION_LEVEL))
        return;
    if (fit->ad_p < 0.001)
        ep_note_add(note, "the test of fit rejects this law (p < 0.001)");
    else
        ep_note_add(note, "the test of fit rejects this law (p = %.3f)", floor(1000 * fit->ad_p) / 1000);
}

bool ep_request_laws(ep_fit_request *request, const char *names, ep_error *error)
{
    request->count = 0;
    for (ep_view rest = ep_view_of(names ? names : "normal,lognormal,weibull"); rest.start;) {
        ep_view name = ep_view_trim(ep_view_split(&rest, ','));
        const ep_family *family = ep_family_named(name);
        if (!family || family->axis == EP_LOG_BELOW)
            return EP_FAIL(error, EP_BAD_CALL,
                           "'%.*s' is not a law that can be fitted; there are " EP_LAW_NAMES, EP_SHOWN(name));
        for (size_t i = 0; i < request->count; i++)
            if (request->families[i] == family)
                return EP_FAIL(error, EP_BAD_CALL, "the law %s is named twice", family->name);
        if (request->count == EP_MOST_LAWS)
            return EP_FAIL(error, EP_BAD_CALL, "more than %d laws at once", EP_MOST_LAWS);
        request->families[request->count++] = family;
    }
    return true;
}

static const char *method_name(const ep_family *family, ep_data_kind data, const ep_fit_request *request)
{
    if (request->method == EP_RANK_REGRESSION)
        return "rank";
    if (request->unbias && family == &ep_weibull)
        return "ml-unbiased";
    return request->method == EP_USUAL_METHOD && data == EP_COMPLETE && ep_is_plain_gauss(family) ? "sample"
                                                                                                  : "ml";
}

static bool estimate(ep_complete_sample *complete, const ep_fit_request *request, ep_workspace *workspace,
                     ep_fit *fit, ep_error *error)
{
    const ep_sample *sample = complete->sample;
    const ep_family *family = fit->law.family;
    if (!ep_sample_has_scatter(sample, error))
        return false;
    if (family->has_threshold)
        return ep_estimate_threshold(sample, request->confidence, workspace, fit, error);
    if (family->axis != EP_LINEAR && ep_sample_least(sample) <= 0)
        return EP_FAIL(error, EP_NO_RESULT, "this law needs values above zero");
    if (fit->data == EP_COMPLETE)
        return ep_estimate_complete(complete, request, workspace, fit, error);
    return ep_estimate_likelihood(sample, request->confidence, workspace, fit, error);
}

/* Turns the usual estimates into those of the method that was asked for. */
static bool apply_method(const ep_sample *sample, ep_workspace *workspace, ep_fit *fit, ep_error *error)
{
    ep_law *law = &fit->law;
    if (ep_fit_is_by(fit, "rank"))
        return ep_estimate_by_ranks(sample, law->family, law, error);
    if (ep_fit_is_by(fit, "ml-unbiased")) {
        if (fit->data != EP_COMPLETE || fit->n < 3)
            return EP_FAIL(error, EP_NO_RESULT,
                           "the unbiasing factor holds for complete samples of three or more");
        law->shape *= ep_extreme_unbiasing(workspace, fit->n);
    } else if (ep_fit_is_by(fit, "ml") && fit->data == EP_COMPLETE && ep_is_plain_gauss(law->family)) {
        *(law->family->axis == EP_LINEAR ? &law->scale : &law->shape) *= sqrt((fit->n - 1) / fit->n);
    }
    return true;
}

static void describe(ep_fit *fit, const ep_summary *summary, double confidence)
{
    double k = ep_parameter_count(fit->law.family);
    fit->aicc = fit->n > k + 1 ? -2 * fit->loglik + 2 * k * fit->n / (fit->n - k - 1) : NAN;
    if (fit->data == EP_COMPLETE)
        ep_fit_take_summary(fit, summary);
    else
        ep_fit_take_law(fit, fit->law);
    int bounds = 0;
    for (int i = 0; i < EP_PARAMETERS; i++)
        bounds += (isfinite(fit->low[i]) != 0) + (isfinite(fit->high[i]) != 0);
    if (confidence > 0 && bounds < 2 * k)
        ep_note_add(&fit->note, "the data set no bound where an interval is empty");
    if (!isfinite(fit->mean + fit->sd))
        ep_note_add(&fit->note, "the law's deviation is beyond the range of numbers");
    if (fit->data == EP_PROOF_LOADED)
        ep_note_add(&fit->note, "this is the law before the proof load");
    ep_note_rejection(fit, &fit->note);
}

static bool fit_law(ep_complete_sample *complete, double step, const ep_fit_request *request,
                    ep_workspace *workspace, ep_fit *fit, ep_error *error)
{
    const ep_sample *sample = complete->sample;
    if (!estimate(complete, request, workspace, fit, error))
        return false;
    if (!ep_law_is_sound(&fit->law))
        return EP_FAIL(error, EP_NO_RESULT, "the parameters are beyond the range of numbers");
    if ((!request->untested && !ep_test_fit(sample, step, workspace, fit, error)) ||
        !apply_method(sample, workspace, fit, error))
        return false;
    describe(fit, &complete->summary, request->confidence);
    return true;
}

/* With too few specimens for any AICc, the likelihood decides. */
static bool is_better(const ep_fit *fit, const ep_fit *other)
{
    if (isnan(fit->aicc) && isnan(other->aicc))
        return fit->loglik > other->loglik + 1e-9;
    return isnan(other->aicc) || fit->aicc < other->aicc - 1e-9;
}

static void mark_best(ep_fit *fits, size_t count)
{
    ep_fit *best = NULL;
    size_t fitted = 0, rejected = 0;
    for (size_t i = 0; i < count; i++) {
        if (!ep_law_is_sound(&fits[i].law))
            continue;
        fitted++;
        rejected += fits[i].ad_p < EP_REJECTION_LEVEL;
        if (!best || is_better(&fits[i], best))
            best = &fits[i];
    }
    if (best)
        best->best = true;
    if (best && fitted > 1 && rejected == fitted)
        ep_note_add(&best->note, "every law is rejected: this one is only the least bad");
}

bool ep_fit_laws(const ep_sample *sample, const ep_fit_request *request, ep_workspace *workspace,
                 ep_fit *fits, ep_error *error)
{
    ep_data_kind data = ep_sample_kind(sample);
    ep_complete_sample complete = {.sample = sample};
    if (data == EP_COMPLETE)
        complete.summary = ep_sample_summary(sample, workspace->threads);
    double step = request->untested ? 0 : ep_resolution(sample);
    bool working = true;
    for (size_t i = 0; working && i < request->count; i++) {
        const ep_family *family = request->families[i];
        const char *method = method_name(family, data, request);
        fits[i] = ep_empty_fit(family, method, data, sample->n, sample->censored);
        if (fit_law(&complete, step, request, workspace, &fits[i], error))
            continue;
        fits[i] = ep_empty_fit(family, method, data, sample->n, sample->censored);
        working = ep_note_excuse(&fits[i].note, error);
    }
    free(complete.logs);
    if (working)
        mark_best(fits, request->count);
    return working;
}
