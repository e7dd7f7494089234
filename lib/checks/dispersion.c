#include "checks/dispersion.h"

static void explain_batches(const ep_batch_check *check, ep_note *note)
{
    if (check->batches < 2)
        ep_note_add(note, "comparing batches needs two or more");
    else if (isnan(check->sd_between))
        ep_note_add(note, "each batch has one specimen only");
    else if (isnan(check->adk_p) || isnan(check->levene_p))
        ep_note_add(note, "the batches are too small or too even for every test");
    if (check->adk_p < EP_BATCH_LEVEL)
        ep_note_add(note, "the batches differ");
}

static void describe(const ep_specimens *specimens, const ep_sample *sample, unsigned threads,
                     ep_dispersion *result)
{
    ep_summary summary = result->summary = ep_sample_summary(sample, threads);
    result->median = ep_median(sample);
    result->cov = summary.mean > 0 ? summary.sd / summary.mean : NAN;
    result->max_above = sample->size ? sample->values[sample->size - 1] - summary.mean : NAN;
    result->max_below = sample->size ? summary.mean - sample->values[0] : NAN;
    result->outliers = ep_find_outliers(sample, &summary);
    result->note.text[0] = '\0';
    if (summary.n < 3)
        ep_note_add(&result->note, "too few specimens: a deviation needs two, skewness and outliers three");
    else if (sample->size == 1)
        ep_note_add(&result->note, "all values are equal");
    if (summary.mean <= 0)
        ep_note_add(&result->note, "cov needs a mean above zero");
    ep_name_outliers(&result->outliers, specimens, -1, &result->note);
}

bool ep_describe(const ep_specimens *specimens, unsigned threads, ep_dispersion *result, ep_error *error)
{
    ep_sample sample;
    bool done = ep_sample_make(&sample, specimens, threads, error);
    if (done)
        describe(specimens, &sample, threads, result);
    if (done && specimens->batch)
        done = ep_check_batches(specimens, &sample, &result->batches, NULL, error);
    if (done && specimens->batch)
        explain_batches(&result->batches, &result->note);
    ep_sample_free(&sample);
    return done;
}
