/* The event whose probability is sought: a formula's response lies below a level. */
#ifndef EP_RELIABILITY_EVENT_H
#define EP_RELIABILITY_EVENT_H

#include "formula/space.h"

#include <math.h>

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

/* Takes a simulated point of the event. The weights of a batch add up to an unbiased estimate. */
typedef void ep_catcher(void *context, double response, double weight);

enum { EP_BATCH_DRAWS = 1024 };

/* Draws one batch by a method's `plan`. */
typedef void ep_sampler(const void *plan, ep_probe *probe, gsl_rng *generator, ep_catcher *caught,
                        void *context);

#endif
