/* Runs a sampler's batches until its estimate is precise enough, or its work is spent. */
#ifndef EP_RELIABILITY_TALLY_H
#define EP_RELIABILITY_TALLY_H

#include "base/workspace.h"
#include "reliability/event.h"

enum { EP_MOST_LEVELS = 25 };

/* The relative standard error that is promised, and the one aimed at while that is cheap. */
#define EP_PROMISED_ERROR 0.01
#define EP_AIMED_ERROR 0.006

typedef struct {
    const char *name;
    ep_sampler *sampler;
    const void *plan;
    double most_batches;
    double mean_weight, rough; /* see ep_mixture; and the probability that goes with it */
    unsigned long stream;      /* of its first batch */
} ep_method_run;

/* The chances that the response is below each of some descending levels. */
typedef struct {
    double levels[EP_MOST_LEVELS], chances[EP_MOST_LEVELS];
    size_t count;
    double next;      /* the level below them from which to go on */
    double error;     /* relative, of the last chance; infinite without a hit */
    double undefined; /* the chance that the formula is undefined */
    const char *method;
} ep_tally;

/* Sets the levels by a short run: from the event's own down to about one normal deviate further. */
bool ep_choose_levels(const ep_event *event, const ep_method_run *run, ep_workspace *workspace,
                      ep_tally *tally);

/* Fills in the chances. Like the above, false when memory is short. */
bool ep_run_tally(const ep_event *event, const ep_method_run *run, ep_workspace *workspace, ep_tally *tally);

#endif
