/* Subset simulation (Au and Beck, 2001): Markov chains pass through nested subsets, each below a lower level,
   into the event. It needs no slope and no critical point. */
#ifndef EP_RELIABILITY_SUBSET_H
#define EP_RELIABILITY_SUBSET_H

#include "reliability/event.h"

enum { EP_MOST_SUBSETS = 28, EP_SUBSET_POINTS = 1000 };

typedef struct {
    double level, stride; /* of the chains below it */
    size_t moves;         /* for each point that gets there */
} ep_subset;

typedef struct {
    const ep_event *event;
    ep_subset stages[EP_MOST_SUBSETS];
    size_t count;
    bool arrived;       /* in the event */
    double probability; /* rough; if it did not arrive, the least that it would have seen */
    double *points;     /* EP_SUBSET_POINTS of the event if it arrived, as rows of n; to free */
} ep_subsets;

/* One short run, which sets the levels. False when memory is short. */
bool ep_find_subsets(ep_subsets *subsets, const ep_event *event, ep_probe *probe);

/* For subsets that arrived: moves each of their points so many times more, so that they are less alike. */
void ep_decorrelate_subsets(ep_subsets *subsets, ep_probe *probe, size_t moves);

/* With subsets that arrived. Their levels stay fixed, which makes each batch unbiased. */
ep_sampler ep_sample_by_subsets;

#endif
