#include "limit/strength.h"

#include "base/memory.h"
#include "checks/independence.h"
#include "checks/stretch.h"
#include "limit/method.h"

/* With a known scatter, one specimen is enough, and so are equal ones. */
static void fit_without_scatter(ep_analysis *analysis, double cov)
{
    double value = analysis->sample.values[0];
    for (ep_fit *fit = analysis->fits; value > 0 && fit < analysis->fits + analysis->count; fit++) {
        const ep_family *family = fit->law.family;
        if (family->has_threshold)
            continue;
        *fit = ep_empty_fit(family, family->variate->extreme ? &ep_ml : &ep_sample_moments, EP_COMPLETE,
                            fit->n, 0);
        ep_law law = ep_law_of_moments(family, 0, value, cov * value, false);
        if (family->axis != EP_LINEAR)
            law.scale = value;
        ep_fit_take_law(fit, law);
        fit->mean = value;
        fit->sd = cov * value;
    }
}

static bool check_batches(ep_strength *strength, const ep_outliers *outliers, ep_error *error)
{
    const ep_specimens *specimens = &strength->specimens;
    ep_batch *batches = outliers ? ep_allocate(specimens->batch_count, sizeof *batches) : NULL;
    if (outliers && !batches)
        return EP_NO_MEMORY(error);
    bool done = ep_check_batches(specimens, &strength->analysis.sample, &strength->batches, batches, error);
    if (done && outliers)
        ep_name_batch_outliers(outliers, batches, specimens, &strength->outliers);
    free(batches);
    return done;
}

/* Batches that differ by less than the modified scatter count as one. */
static bool check_stretched(ep_strength *strength, ep_error *error)
{
    const ep_specimens *specimens = &strength->specimens;
    double *values = ep_allocate(specimens->size, sizeof *values);
    ep_batch_check stretched;
    bool done = values && ep_stretch(specimens, &strength->analysis.summary, values)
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

static bool follows_handbook(const ep_request *request)
{
    return request->options & (EP_WITH(BASIS_RULE) | EP_WITH(POOL));
}

/* The handbook has a test of its own for outliers; a calculation note shows what either finds. */
static bool check_measured(ep_strength *strength, const ep_request *request, ep_workspace *workspace,
                           ep_error *error)
{
    const ep_criterion *criterion = &request->criterion;
    const ep_specimens *specimens = &strength->specimens;
    const ep_analysis *analysis = &strength->analysis;
    bool as_handbook = follows_handbook(request);
    ep_outlier_test test = as_handbook ? EP_HANDBOOK_TEST : EP_UNMASKING_TEST;
    ep_outliers outliers = {0};
    if (criterion->explain || as_handbook)
        outliers = ep_find_outliers(&analysis->sample, &analysis->summary, test);
    if (!ep_name_outliers(&outliers, test, specimens, analysis, workspace, &strength->outliers, error))
        return false;
    return !specimens->batch ||
           (check_batches(strength, as_handbook ? &outliers : NULL, error) &&
            (!criterion->modified_cv || !(analysis->summary.mean > 0) || check_stretched(strength, error)));
}

static bool examine_specimens(ep_strength *strength, const ep_request *request, ep_workspace *workspace,
                              ep_error *error)
{
    const ep_specimens *specimens = &strength->specimens;
    const ep_sample *sample = &strength->analysis.sample;
    /* Specimens of several sizes are no sample of one law. */
    static const ep_fit_request no_law;
    if (!ep_analyse(&strength->analysis, specimens, specimens->sizes ? &no_law : &request->laws, workspace,
                    error))
        return false;
    bool complete = ep_sample_kind(sample) == EP_COMPLETE && !specimens->sizes;
    if (complete && sample->size == 1 && !isnan(request->criterion.known_cov))
        fit_without_scatter(&strength->analysis, request->criterion.known_cov);
    if (specimens->batch && !complete)
        return EP_FAIL(error, EP_BAD_DATA,
                       "--batch needs measured values, and some are censored; leave it out");
    if ((complete && !check_measured(strength, request, workspace, error)) ||
        !(follows_handbook(request)
              ? ep_check_independence(specimens, &strength->seen, error)
              : ep_check_specimens(specimens, &strength->analysis, workspace, &strength->seen, error)))
        return false;
    for (size_t i = 0; ep_methods[i]; i++)
        if (request->uses[i] && ep_methods[i]->examine &&
            !ep_methods[i]->examine(strength, request, workspace, error))
            return false;
    return true;
}

/* Takes the records that are asked for; one that is absent becomes an empty fit. */
static void take_records(ep_strength *strength, const ep_request *request)
{
    const ep_fit *records = strength->records;
    ep_analysis *analysis = &strength->analysis;
    if (request->likeliest_only) {
        const ep_fit *kept = ep_likeliest_fit(records, strength->record_count);
        analysis->fits[analysis->count++] = *kept;
        ep_note_dropped(records, strength->record_count, kept, &analysis->fits->note);
        return;
    }
    if (!request->named ||
        (ep_uses_method(request, &ep_by_tail) && records->estimator == &ep_tail_estimator)) {
        analysis->count = strength->record_count;
        memcpy(analysis->fits, records, analysis->count * sizeof *records);
        return;
    }
    for (size_t i = 0; i < request->laws.count && analysis->count < EP_MOST_LAWS; i++) {
        const ep_family *family = request->laws.families[i];
        for (const ep_fit *own = records; own < records + strength->record_count; own++)
            if (own->law.family == family && analysis->count < EP_MOST_LAWS)
                analysis->fits[analysis->count++] = *own;
        if (ep_fit_of_family(records, strength->record_count, family))
            continue;
        ep_fit *absent = &analysis->fits[analysis->count++];
        *absent = ep_empty_fit(family, &ep_unknown_estimator, EP_DERIVED, records->n, NAN);
        EP_NOTE(&absent->note, NO_RECORD_OF_LAW);
    }
}

bool ep_examine_strength(ep_strength *strength, const ep_request *request, ep_workspace *workspace,
                         ep_error *error)
{
    if (strength->examined)
        return true;
    strength->examined = true;
    strength->within_p = NAN;
    if (strength->records)
        take_records(strength, request);
    return !ep_has_specimens(strength) || examine_specimens(strength, request, workspace, error);
}
