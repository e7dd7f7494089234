/* Whether the strength has a floor (Cassé, 1948), judged from its tail alone. docs/tail.md has the method. */
#ifndef EP_TAIL_TAIL_H
#define EP_TAIL_TAIL_H

#include "fit/bound.h"

enum { EP_FEWEST_IN_TAIL = 30 };

typedef struct {
    double share; /* of the sample that is the tail */
    double confidence;
    bool high_side;
} ep_tail_request;

#define EP_USUAL_TAIL_SHARE 0.1
#define EP_USUAL_TAIL ((ep_tail_request){.share = EP_USUAL_TAIL_SHARE, .confidence = 0.95})

/* On the high side the "minimum" is the ceiling, and the fit's `end_bound` an upper bound. */
typedef struct {
    ep_fit fit; /* the law of the tail: bounded only when detected */
    double tail_n;
    const char *verdict; /* "detected" with a `minimum`, "too-few" without `tail_n`, else "not-detected" */
    double minimum, p_value;
    double confidence;  /* of the verdict, and of the bound */
    const char *weight; /* "lighter", "heavier", "gaussian", or "" */
    ep_law middle;      /* the normal law of the middle half; not sound if unknown */
} ep_tail;

/* Judges one sample. Where it has no result the fit is empty, with a note; fails only for want of memory. */
bool ep_fit_tail(const ep_sample *sample, const ep_tail_request *request, ep_tail *tail, ep_error *error);

/* A confidence bound on a quantile of the tail's own side: the farthest that any of its laws allows, with or
   without a floor, by the likelihood ratio. */
bool ep_tail_quantile_bound(const ep_sample *sample, const ep_tail *tail, const ep_level *level,
                            ep_workspace *workspace, double *bound, ep_error *error);

#endif
