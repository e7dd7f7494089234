#include "fit/analysis.h"

#include "base/memory.h"
#include "fit/estimators.h"
#include "fit/goodness.h"
#include "numeric/extreme.h"
#include "sample/rounding.h"

#include <stdlib.h>

static const ep_estimator *estimator_for(const ep_family *family, ep_data_kind data,
                                         const ep_fit_request *request)
{
    if (request->method == EP_RANK_REGRESSION)
        return &ep_rank_regression;
    if (request->unbias && family == &ep_weibull)
        return &ep_ml_unbiased;
    bool by_moments = request->method == EP_USUAL_METHOD && data == EP_COMPLETE && ep_is_plain_gauss(family);
    return by_moments ? &ep_sample_moments : &ep_ml;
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

    if (fit->data == EP_COMPLETE)
        return ep_estimate_complete(complete, request, workspace, fit, error);
    return ep_estimate_likelihood(sample, request->confidence, workspace, fit, error);
}

/* Turns the usual estimates into those of the method that was asked for. */
static bool apply_method(const ep_sample *sample, ep_workspace *workspace, ep_fit *fit, ep_error *error)
{
    ep_law *law = &fit->law;
    if (fit->estimator == &ep_rank_regression)
        return ep_estimate_by_ranks(sample, law->family, law, error);
    if (fit->estimator == &ep_ml_unbiased) {
        if (fit->data != EP_COMPLETE || fit->n < 3)
            return EP_NO_FIGURE(error, UNBIASING_NEEDS);
        law->shape *= ep_extreme_unbiasing(workspace, fit->n);
    } else if (fit->estimator == &ep_ml && fit->data == EP_COMPLETE && ep_is_plain_gauss(law->family)) {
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
        EP_NOTE(&fit->note, OPEN_INTERVAL);
    if (!isfinite(fit->mean + fit->sd))
        EP_NOTE(&fit->note, DEVIATION_OVERFLOWS);
    if (fit->data == EP_PROOF_LOADED)
        EP_NOTE(&fit->note, BEFORE_PROOF_LOAD);
    ep_note_rejection(fit, &fit->note);
}

static bool fit_law(ep_complete_sample *complete, double step, const ep_fit_request *request,
                    ep_workspace *workspace, ep_fit *fit, ep_error *error)
{
    const ep_sample *sample = complete->sample;
    if (!estimate(complete, request, workspace, fit, error))
        return false;
    if (!ep_law_is_sound(&fit->law))
        return EP_NO_FIGURE(error, PARAMETERS_OVERFLOW);
    if (!request->untested && !ep_test_fit(sample, step, workspace, fit, error))
        return false;
    if (!apply_method(sample, workspace, fit, error))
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
        EP_NOTE(&best->note, EVERY_LAW_REJECTED);
}

ep_label ep_first_nonpositive(const ep_specimens *specimens)
{
    size_t row = 0;
    while (row + 1 < specimens->size && ep_specimen_high(specimens, row) > 0)
        row++;
    return ep_label_of("%s", EP_SAY(ABOUT, ep_specimen_place(specimens, row, false).text,
                                    EP_SAY(NOT_POSITIVE, ep_specimen_high(specimens, row))));
}

static bool analyse_mode(ep_mode *mode, const ep_specimens *specimens, size_t number,
                         const ep_fit_request *request, ep_workspace *workspace, ep_error *error)
{
    ep_specimens own = *specimens;
    double *edges = ep_allocate(2 * specimens->size, sizeof *edges);
    if (!edges)
        return EP_NO_MEMORY(error);
    own.low = edges;
    own.high = edges + own.size;
    own.mode = NULL;
    for (size_t row = 0; row < own.size; row++) {
        double low = specimens->low[row], high = ep_specimen_high(specimens, row);
        bool is_own = specimens->mode[row] == number;
        /* Of a class, all that another mode is known to have survived is its lower edge. */
        edges[row] = is_own || isfinite(low) ? low : high - fabs(high) / 2;
        edges[own.size + row] = is_own ? high : INFINITY;
    }
    bool done = ep_analyse(&mode->analysis, &own, request, workspace, error);
    free(edges);
    for (ep_fit *fit = mode->analysis.fits; fit < mode->analysis.fits + mode->analysis.count; fit++) {
        fit->estimator = &ep_ml_one_mode;
        memcpy(fit->method, ep_ml_one_mode.name, strlen(ep_ml_one_mode.name) + 1);
        EP_NOTE(&fit->note, ONE_MODE_ONLY);
    }
    return done;
}

static bool analyse_modes(ep_analysis *analysis, const ep_specimens *specimens, const ep_fit_request *request,
                          ep_workspace *workspace, ep_error *error)
{
    if (specimens->batch_count > EP_MOST_MODES)
        return EP_FAIL(error, EP_BAD_DATA,
                       "--mode has %zu labels, past the limit of %d; is it the right column?",
                       specimens->batch_count, EP_MOST_MODES);
    if (!(analysis->modes = ep_allocate_zeros(specimens->batch_count, sizeof *analysis->modes)))
        return EP_NO_MEMORY(error);
    for (size_t i = 0; i < specimens->batch_count; i++) {
        if (strcmp(ep_batch_label(specimens, i), EP_NO_MODE) == 0)
            continue;
        ep_fit_request own = *request;
        own.known = request->known ? &request->known->modes[analysis->mode_count].analysis : NULL;
        ep_mode *mode = &analysis->modes[analysis->mode_count++];
        mode->label = ep_batch_label(specimens, i);
        if (!analyse_mode(mode, specimens, i, &own, workspace, error))
            return false;
    }
    return true;
}

bool ep_analyse(ep_analysis *analysis, const ep_specimens *specimens, const ep_fit_request *request,
                ep_workspace *workspace, ep_error *error)
{
    const ep_sample *sample = &analysis->sample;
    analysis->count = analysis->mode_count = 0;
    analysis->modes = NULL;
    analysis->staircase = (ep_staircase){0};
    if (!ep_sample_make(&analysis->sample, specimens, workspace->threads, error))
        return false;
    ep_data_kind data = ep_sample_kind(sample);
    analysis->summary = ep_summarize(sample->values, sample->counts, data == EP_COMPLETE ? sample->size : 0,
                                     workspace->threads);
    ep_complete_sample complete = {.sample = sample, .summary = analysis->summary};
    double step = analysis->step = request->untested || !request->count ? 0 : ep_resolution(sample);
    bool working = true;
    for (size_t i = 0; working && i < request->count; i++) {
        const ep_family *family = request->families[i];
        ep_fit *fit = &analysis->fits[analysis->count++];
        *fit = ep_empty_fit(family, estimator_for(family, data, request), data, sample->n, sample->censored);
        const ep_fit *known =
            request->known ? ep_fit_of_family(request->known->fits, request->known->count, family) : NULL;
        if (known) {
            *fit = *known;
            fit->best = false;
        } else if (family->axis != EP_LINEAR && !family->has_threshold && ep_sample_least(sample) <= 0) {
            ep_note_add(&fit->note, ep_first_nonpositive(specimens).text);
        } else if (!fit_law(&complete, step, request, workspace, fit, error)) {
            *fit = ep_empty_fit(family, fit->estimator, data, sample->n, sample->censored);
            working = ep_note_excuse(&fit->note, error);
        }
    }
    free(complete.logs);
    mark_best(analysis->fits, analysis->count);
    return working && (!specimens->mode || analyse_modes(analysis, specimens, request, workspace, error));
}

bool ep_fit_family(const ep_specimens *specimens, const ep_family *family, ep_workspace *workspace,
                   ep_fit *fit, ep_error *error)
{
    ep_analysis analysis;
    bool done = ep_analyse(&analysis, specimens, &(ep_fit_request){.families = {family}, .count = 1},
                           workspace, error);
    *fit = done ? analysis.fits[0] : ep_empty_fit(family, &ep_unknown_estimator, EP_DERIVED, NAN, NAN);
    ep_analysis_free(&analysis);
    return done;
}

bool ep_analyse_frequencies(ep_analysis *analysis, ep_error *error)
{
    return analysis->staircase.steps || ep_staircase_make(&analysis->staircase, &analysis->sample, error);
}

void ep_analysis_free(ep_analysis *analysis)
{
    for (size_t i = 0; i < analysis->mode_count; i++)
        ep_analysis_free(&analysis->modes[i].analysis);
    free(analysis->modes);
    analysis->modes = NULL;
    analysis->mode_count = 0;
    ep_sample_free(&analysis->sample);
    ep_staircase_free(&analysis->staircase);
}
