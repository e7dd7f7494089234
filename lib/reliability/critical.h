/* Lévi's critical point (1948), today's design point: where the boundary is nearest the origin. */
#ifndef EP_RELIABILITY_CRITICAL_H
#define EP_RELIABILITY_CRITICAL_H

#include "reliability/event.h"

enum { EP_MOST_WIDE_AXES = 6, EP_MOST_DISTANCE = 37 }; /* past that, a probability underflows */

typedef struct {
    double u[EP_MOST_VARIABLES], distance;
    bool is_critical; /* else it only marks a part of the event: a kink, or where the formula ends */
    /* Along the boundary, the axes in which the event spreads more than a plane would, and by what factor. */
    size_t axis_count;
    double axes[EP_MOST_WIDE_AXES][EP_MOST_VARIABLES], spreads[EP_MOST_WIDE_AXES];
} ep_boundary_point;

typedef enum {
    EP_LOST,
    EP_STALLED, /* near the boundary */
    EP_ARRIVED  /* where the distance is stationary */
} ep_descent;

/* Moves u to the boundary, and along it towards the origin. Adds its evaluations to `spent`. */
ep_descent ep_descend(const ep_event *event, ep_probe *probe, double *u, double *spent);

/* Looks at the boundary's curvature where a descent arrived, and fills the rest of the point. If that is no
   minimum of the distance, its first axis leads to nearer points. False when memory is short. */
bool ep_examine(const ep_event *event, ep_probe *probe, ep_boundary_point *point, double *spent);

#endif
