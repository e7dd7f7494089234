#include "limit/strength.h"

#include "base/memory.h"

/* With a known scatter, one specimen is enough, and so are equal ones. */
static void fit_without_scatter(ep_analysis *analysis, double cov)
{
    double value = analysis->sample.values[0];
    for (ep_fit *fit = analysis->fits; value > 0 && fit < analysis->fits + analysis->count; fit++) {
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

/* Outliers are looked for where the handbook or a calculation note asks for them. */
static bool check_specimens(ep_strength *strength, const ep_specimens *specimens,
                            const ep_criterion *criterion, ep_error *error)
{
    const ep_analysis *analysis = &strength->analysis;
    ep_outliers outliers = {0};
    bool named = criterion->explain || (criterion->rule && criterion->rule->handbook);
    if (named) {
        outliers = ep_find_outliers(&analysis->sample, &analysis->summary);
        ep_name_outliers(&outliers, specimens, &strength->outliers);
    }
    if (!specimens->batch)
        return true;
    ep_batch *batches = ep_allocate(specimens->batch_count, sizeof *batches);
    if (!batches)
        return EP_NO_MEMORY(error);
    strength->has_batches =
        ep_check_batches(specimens, &analysis->sample, &strength->batches, batches, error);
    if (strength->has_batches && named)
        ep_name_batch_outliers(&outliers, batches, specimens, &strength->outliers);
    free(batches);
    return strength->has_batches;
}

bool ep_strength_from_specimens(ep_strength *strength, const ep_specimens *specimens,
                                const ep_methods *methods, const ep_criterion *criterion,
                                ep_workspace *workspace, ep_error *error)
{
    const ep_sample *sample = &strength->analysis.sample;
    strength->has_specimens = true;
    if (!ep_analyse(&strength->analysis, specimens, &methods->laws, workspace, error))
        return false;
    bool complete = ep_sample_kind(sample) == EP_COMPLETE;
    if (complete && sample->size == 1 && !isnan(criterion->known_cov))
        fit_without_scatter(&strength->analysis, criterion->known_cov);
    if (specimens->batch && !complete)
        return EP_FAIL(error, EP_BAD_DATA,
                       "--batch needs measured values, and some are censored; leave it out");
    if (complete && !check_specimens(strength, specimens, criterion, error))
        return false;
    ep_tail_request tail = EP_USUAL_TAIL;
    tail.share = methods->tail_share;
    strength->has_tail = methods->tail;
    return !methods->tail || ep_fit_tail(sample, &tail, &strength->tail, error);
}

void ep_strength_from_records(ep_strength *strength, const ep_fit *fits, size_t count,
                              const ep_methods *methods)
{
    ep_analysis *analysis = &strength->analysis;
    if (!methods->named || (methods->tail && ep_fit_is_by(fits, "tail"))) {
        analysis->count = count;
        memcpy(analysis->fits, fits, count * sizeof *fits);
        return;
    }
    for (; analysis->count < methods->laws.count; analysis->count++) {
        ep_fit *fit = &analysis->fits[analysis->count];
        *fit = ep_empty_fit(methods->laws.families[analysis->count], "", EP_DERIVED, fits->n, NAN);
        EP_NOTE(&fit->note, NO_RECORD_OF_LAW);
        for (size_t i = 0; i < count; i++)
            if (fits[i].law.family == fit->law.family)
                *fit = fits[i];
    }
}
