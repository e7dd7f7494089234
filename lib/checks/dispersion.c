#include "checks/dispersion.h"

static void explain_batches(const ep_batch_check *check, ep_note *note)
{
    if (check->variance.batches < 2)
        EP_NOTE(note, ONE_BATCH);
    else if (isnan(check->sd_between))
        EP_NOTE(note, SINGLE_SPECIMENS);
    else if (isnan(check->adk_p) || isnan(check->levene_p))
        EP_NOTE(note, BATCHES_UNTESTED);
    if (check->ranks_powerless && !isnan(check->variance.f_p))
        EP_NOTE(note, RANKS_POWERLESS, check->variance.f_p);
    if (check->differ)
        EP_NOTE(note, BATCHES_DIFFER);
}

static void describe(const ep_sample *sample, unsigned threads, ep_dispersion *result)
{
    ep_summary summary = result->summary = ep_sample_summary(sample, threads);
    result->median = ep_median(sample);
    result->cov = summary.mean > 0 ? summary.sd / summary.mean : NAN;
    result->max_above = sample->size ? sample->values[sample->size - 1] - summary.mean : NAN;
    result->max_below = sample->size ? summary.mean - sample->values[0] : NAN;
    result->outliers = ep_find_outliers(sample, &summary, EP_UNMASKING_TEST);
    result->note = (ep_note){0};
    if (summary.n < 3)
        EP_NOTE(&result->note, FEW_TO_DESCRIBE);
    else if (sample->size == 1)
        EP_NOTE(&result->note, ALL_EQUAL);
    if (summary.mean <= 0)
        EP_NOTE(&result->note, COV_NEEDS_MEAN);
}

bool ep_describe(const ep_specimens *specimens, ep_workspace *workspace, ep_batch *batches,
                 ep_dispersion *result, ep_error *error)
{
    ep_sample sample;
    bool done = ep_sample_make(&sample, specimens, workspace->threads, error);
    if (done) {
        describe(&sample, workspace->threads, result);
        done = ep_name_outliers(&result->outliers, EP_UNMASKING_TEST, specimens,
                                &(ep_analysis){.sample = sample}, workspace, &result->note, error);
    }
    if (done && specimens->batch)
        done = ep_check_batches(specimens, &sample, &result->batches, batches, error);
    if (done && specimens->batch)
        explain_batches(&result->batches, &result->note);
    ep_sample_free(&sample);
    return done;
}
