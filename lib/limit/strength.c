#include "limit/strength.h"

#include "base/memory.h"
#include "checks/stretch.h"
#include "sample/rounding.h"

/* With a known scatter, one specimen is enough, and so are equal ones. */
static void fit_without_scatter(ep_analysis *analysis, double cov)
{
    double value = analysis->sample.values[0];
    for (ep_fit *fit = analysis->fits; value > 0 && fit < analysis->fits + analysis->count; fit++) {
        const ep_family *family = fit->law.family;
        if (!ep_is_plain_gauss(family) && family != &ep_weibull)
            continue;
        *fit = ep_empty_fit(family, family == &ep_weibull ? "ml" : "sample", EP_COMPLETE, fit->n, 0);
        ep_law law = ep_law_of_moments(family, 0, value, cov * value, false);
        if (family->axis != EP_LINEAR)
            law.scale = value;
        ep_fit_take_law(fit, law);
        fit->mean = value;
        fit->sd = cov * value;
    }
}

static bool check_batches(ep_strength *strength, const ep_methods *methods, const ep_outliers *outliers,
                          ep_workspace *workspace, ep_error *error)
{
    const ep_specimens *specimens = &strength->specimens;
    const ep_sample *sample = &strength->analysis.sample;
    ep_batch *batches = outliers ? ep_allocate(specimens->batch_count, sizeof *batches) : NULL;
    if (outliers && !batches)
        return EP_NO_MEMORY(error);
    strength->has_batches = ep_check_batches(specimens, sample, &strength->batches, batches, error);
    if (strength->has_batches && outliers)
        ep_name_batch_outliers(outliers, batches, specimens, &strength->outliers);
    free(batches);
    strength->within_p = NAN;
    if (!strength->has_batches || !(methods->anova || methods->anova_extreme))
        return strength->has_batches;
    if (ep_sample_least(sample) > 0 && !ep_analyse_variance(specimens, true, &strength->log_variance, error))
        return false;
    return ep_test_within_batches(specimens, ep_resolution(sample), workspace, &strength->within_p, error);
}

/* Batches that differ by less than the modified scatter count as one. */
static bool check_stretched(ep_strength *strength, ep_error *error)
{
    const ep_specimens *specimens = &strength->specimens;
    double *values = ep_allocate(specimens->size, sizeof *values);
    ep_batch_check stretched;
    bool done = values && ep_stretch(specimens, &strength->analysis.summary, true, values)
                    ? ep_check_batches_of(specimens, values, &stretched, error)
                    : EP_NO_MEMORY(error);
    free(values);
    if (done) {
        strength->batches.adk = stretched.adk;
        strength->batches.adk_p = stretched.adk_p;
        strength->batches.differ = stretched.differ;
    }
    return done;
}

/* Outliers are looked for where the handbook or a calculation note asks for them. */
static bool check_specimens(ep_strength *strength, const ep_methods *methods, const ep_criterion *criterion,
                            ep_workspace *workspace, ep_error *error)
{
    const ep_analysis *analysis = &strength->analysis;
    ep_outlier_test test =
        ep_follows_handbook(criterion) || methods->pooled ? EP_HANDBOOK_TEST : EP_UNMASKING_TEST;
    ep_outliers outliers = {0};
    bool wanted = criterion->explain || test == EP_HANDBOOK_TEST;
    if (wanted)
        outliers = ep_find_outliers(&analysis->sample, &analysis->summary, test);
    if (!ep_name_outliers(&outliers, test, &strength->specimens, workspace, &strength->outliers, error))
        return false;
    return !strength->specimens.batch ||
           (check_batches(strength, methods, test == EP_HANDBOOK_TEST ? &outliers : NULL, workspace, error) &&
            (!criterion->modified_cv || !(analysis->summary.mean > 0) || check_stretched(strength, error)));
}

/* The free power competes with the weakest link as soon as two sizes were tested. */
static bool carry_to_size(ep_strength *strength, double size, ep_workspace *workspace, ep_error *error)
{
    static const ep_size_model models[] = {EP_WEAKEST_LINK, EP_POWER_MODEL};
    ep_analysis *analysis = &strength->analysis;
    strength->at_size = size;
    for (size_t i = 0; i < EP_COUNT(models); i++) {
        ep_size_effect *effect = &strength->effects[i];
        if (!ep_fit_size_effect(&strength->specimens, models[i], 0.95, workspace, effect, error))
            return false;
        analysis->fits[analysis->count++] = ep_fit_at_size(effect, size);
        if (!(effect->largest > effect->smallest))
            break;
    }
    bool unlinked =
        strength->effects[0].weakest_link_p < EP_REJECTION_LEVEL && ep_law_is_sound(&analysis->fits[1].law);
    analysis->fits[unlinked].best = true;
    return true;
}

bool ep_strength_from_specimens(ep_strength *strength, const ep_specimens *specimens,
                                const ep_methods *methods, const ep_criterion *criterion,
                                ep_workspace *workspace, ep_error *error)
{
    const ep_sample *sample = &strength->analysis.sample;
    strength->has_specimens = true;
    strength->specimens = *specimens;
    static const ep_fit_request no_laws = {.count = 0};
    if (!ep_analyse(&strength->analysis, specimens, methods->at_size > 0 ? &no_laws : &methods->laws,
                    workspace, error))
        return false;
    if (methods->at_size > 0)
        return carry_to_size(strength, methods->at_size, workspace, error);
    bool complete = ep_sample_kind(sample) == EP_COMPLETE;
    if (complete && sample->size == 1 && !isnan(criterion->known_cov))
        fit_without_scatter(&strength->analysis, criterion->known_cov);
    if (specimens->batch && !complete)
        return EP_FAIL(error, EP_BAD_DATA,
                       "--batch needs measured values, and some are censored; leave it out");
    if (complete && !check_specimens(strength, methods, criterion, workspace, error))
        return false;
    ep_tail_request tail = EP_USUAL_TAIL;
    tail.share = methods->tail_share;
    tail.high_side = criterion->high_side;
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
