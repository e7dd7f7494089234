/* A sample: specimens sorted, with equal ones folded into counts. */
#ifndef EP_SAMPLE_SAMPLE_H
#define EP_SAMPLE_SAMPLE_H

#include "sample/specimens.h"

/* Specimens that broke above `low`, and at or below `high`. One end may be infinite. */
typedef struct {
    double low, high, count;
} ep_span;

typedef struct {
    double *values, *counts; /* the measured values, distinct and ascending */
    size_t size;
    ep_span *spans; /* distinct, ordered by `high` and then `low`: survivors come last */
    size_t span_count;
    double n, censored, survivors; /* all; those in a span with an infinite end; those with no upper end */
    double proof_load, resolution; /* NaN when not given */
} ep_sample;

static inline double ep_failures(const ep_sample *sample)
{
    return sample->n - sample->survivors;
}

/* Whether a fit may be treated as that of a complete sample, and why not. */
typedef enum {
    EP_COMPLETE,
    EP_CENSORED,
    EP_GROUPED,
    EP_PROOF_LOADED,
    EP_DERIVED,
    EP_DATA_KINDS
} ep_data_kind;

/* Sorts and folds. Call ep_sample_free whatever the outcome. */
bool ep_sample_make(ep_sample *sample, const ep_specimens *specimens, unsigned threads, ep_error *error);

/* Sorts and folds the spans of a sample built by hand, and counts its specimens. */
void ep_sample_settle(ep_sample *sample);

/* The kind of data, and its name in a fit record. */
ep_data_kind ep_sample_kind(const ep_sample *sample);
const char *ep_data_kind_name(ep_data_kind kind);

/* The least value at or below which a specimen is known to have broken; infinite if none broke. */
double ep_sample_least(const ep_sample *sample);

/* The greatest value that a specimen is known to have reached. */
double ep_sample_greatest(const ep_sample *sample);

/* Fails with EP_NO_RESULT unless two specimens broke and the data show some scatter. */
bool ep_sample_has_scatter(const ep_sample *sample, ep_error *error);

/* A copy of some hundreds of entries that holds nearly all the information, for searches that go over a
   large sample many times. The extreme values are kept; the others fall into classes. */
bool ep_sample_condense(const ep_sample *sample, ep_sample *condensed, ep_error *error);

/* Frees the arrays. */
void ep_sample_free(ep_sample *sample);

#endif
