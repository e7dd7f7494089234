#include "fit/fit.h"

#include "base/memory.h"
#include "fit/anderson.h"
#include "sample/rounding.h"

const ep_estimator ep_unknown_estimator = {.name = ""}, ep_as_given = {"given", .gives_bound = true},
                   ep_sample_moments = {"sample", .of_a_sample = true, .gives_bound = true},
                   ep_ml = {"ml", .of_a_sample = true, .gives_bound = true},
                   ep_ml_unbiased = {"ml-unbiased", .of_a_sample = true, .gives_bound = true},
                   ep_ml_one_mode = {.name = "ml-one-mode"},
                   ep_rank_regression = {"rank", .of_a_sample = true},
                   ep_tail_estimator = {"tail", .names_model = true},
                   ep_weakest_link = {"weakest-link", .names_model = true},
                   ep_power_model = {"power", .names_model = true}, ep_prot_model = {.name = "prot"},
                   ep_sn_line = {"sn-line", .of_fatigue = true, .names_model = true},
                   ep_sn_finite = {"sn-finite", .of_fatigue = true, .names_model = true},
                   ep_sn_staircase = {"staircase", .of_fatigue = true, .names_model = true},
                   ep_taylor1 = {"taylor1", .of_a_formula = true},
                   ep_taylor4 = {"taylor4", .of_a_formula = true},
                   ep_simulation = {"simulation", .of_a_formula = true};

const ep_estimator *ep_estimator_named(ep_view name)
{
    static const ep_estimator *const all[] = {
        &ep_as_given,        &ep_sample_moments, &ep_ml,           &ep_ml_unbiased, &ep_ml_one_mode,
        &ep_rank_regression, &ep_tail_estimator, &ep_weakest_link, &ep_power_model, &ep_prot_model,
        &ep_sn_line,         &ep_sn_finite,      &ep_sn_staircase, &ep_taylor1,     &ep_taylor4,
        &ep_simulation};
    for (size_t i = 0; i < EP_COUNT(all); i++)
        if (ep_view_among(name, all[i]->name))
            return all[i];
    return &ep_unknown_estimator;
}

ep_fit ep_empty_fit(const ep_family *family, const ep_estimator *estimator, ep_data_kind data, double n,
                    double censored)
{
    ep_fit fit = {
        .law = {family, NAN, NAN, NAN}, .estimator = estimator, .data = data, .n = n, .censored = censored};
    fit.mean = fit.sd = fit.mean_dev = fit.low_dev = fit.loglik = fit.aicc = fit.ad = fit.ad_p = NAN;
    fit.resolution = fit.tail_limit = fit.end_bound = NAN;
    for (int i = 0; i < EP_PARAMETERS; i++)
        fit.low[i] = fit.high[i] = NAN;
    memcpy(fit.method, estimator->name, strnlen(estimator->name, sizeof fit.method - 1));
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

const ep_fit *ep_fit_of_family(const ep_fit *fits, size_t count, const ep_family *family)
{
    for (size_t i = 0; i < count; i++)
        if (fits[i].law.family == family)
            return &fits[i];
    return NULL;
}

const ep_fit *ep_likeliest_fit(const ep_fit *fits, size_t count)
{
    const ep_fit *best = fits;
    for (const ep_fit *fit = fits; fit < fits + count; fit++) {
        if (fit->best)
            return fit;
        if (ep_law_is_sound(&fit->law) && (!ep_law_is_sound(&best->law) || fit->aicc < best->aicc))
            best = fit;
    }
    return best;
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
    for (ep_view rest = ep_view_of(names ? names : EP_USUAL_LAWS); rest.start;) {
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
        if (fit != kept && fit->law.family && ep_law_is_sound(&fit->law) && !ep_is_ruled_out(fit))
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

/* A law's middle leaves this much on each side. */
#define MIDDLE_FROM 0.05

void ep_note_stand_in(const ep_fit *fit, double rarity, ep_note *note)
{
    if (fit->lacks_formula && !(fmin(rarity, 1 - rarity) >= MIDDLE_FROM))
        EP_NOTE(note, NORMAL_STAND_IN);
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
