/* The event whose probability is sought: a formula's response lies below a level. Its boundary in the space
   of u is the limit-state surface. */
#ifndef EP_RELIABILITY_EVENT_H
#define EP_RELIABILITY_EVENT_H

#include "formula/space.h"

typedef struct {
    const ep_space *space;
    double sign; /* the response is the result times this: 1, or −1 for an upper tail */
    double level;
    bool spares_undefined; /* else a point where the formula is undefined is in the event */
} ep_event;

static inline double ep_response(const ep_event *event, ep_probe *probe, const double *u)
{
    double result = ep_probe_at(probe, u);
    if (isnan(result))
        return event->spares_undefined ? INFINITY : -INFINITY;
    return event->sign * result;
}

/* Takes a hit: a draw within the event. The weights of a batch add up to an unbiased estimate. */
typedef void ep_hit_visitor(void *context, double response, double weight);

enum { EP_BATCH_DRAWS = 1024 };

/* Draws one batch by a method's `plan`. */
typedef void ep_sampler(const void *plan, ep_probe *probe, ep_hit_visitor *on_hit, void *context);

#endif
