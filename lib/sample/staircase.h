/* A sample as a staircase: who broke where, out of how many still under test. */
#ifndef EP_SAMPLE_STAIRCASE_H
#define EP_SAMPLE_STAIRCASE_H

#include "sample/sample.h"

/* A measured value (`low` equals `high`) or a class. A step may also hold nothing but survivors. */
typedef struct {
    double low, high;
    double failures;
    double survivors; /* withdrawn at `high`, after the failures */
} ep_step;

typedef struct {
    ep_step *steps; /* ascending, none overlapping */
    size_t count;
    double n;
    bool shared_out; /* spans overlapped, so specimens were shared among steps (Turnbull, 1976) */
} ep_staircase;

/* Builds the staircase; EP_NO_RESULT if spans overlap. Call ep_staircase_free whatever the outcome. */
bool ep_staircase_count(ep_staircase *staircase, const ep_sample *sample, ep_error *error);

/* The same for any sample: where spans overlap, it shares their specimens out. */
bool ep_staircase_make(ep_staircase *staircase, const ep_sample *sample, ep_error *error);

/* Frees the steps. */
void ep_staircase_free(ep_staircase *staircase);

#endif
