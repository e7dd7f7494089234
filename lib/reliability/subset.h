/* Subset simulation (Au and Beck, 2001): Markov chains walk down a ladder of levels into the event. It needs
   no slope and no critical point. */
#ifndef EP_RELIABILITY_SUBSET_H
#define EP_RELIABILITY_SUBSET_H

#include "reliability/event.h"

enum { EP_MOST_RUNGS = 28, EP_WALKERS = 1000 };

typedef struct {
    const ep_event *event;
    struct {
        double level, stride; /* of the chains below it */
        size_t moves;         /* for each point that gets there */
    } rungs[EP_MOST_RUNGS];
    size_t count;
    bool arrived;       /* in the event */
    double probability; /* rough; if it did not arrive, the least that it would have seen */
    double *points;     /* EP_WALKERS of the event if it arrived, as rows of n; to free */
} ep_ladder;

/* One short run, which sets the levels. False when memory is short. */
bool ep_build_ladder(ep_ladder *ladder, const ep_event *event, ep_probe *probe, gsl_rng *generator);

/* Moves each point of a ladder that arrived so many times more, so that they are less alike. */
void ep_stir_ladder(ep_ladder *ladder, ep_probe *probe, gsl_rng *generator, size_t moves);

/* With a ladder that arrived. Its levels stay fixed, which makes each batch unbiased. */
ep_sampler ep_sample_by_subsets;

#endif
