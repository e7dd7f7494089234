/* Lévi's critical point (1948), today's design point: the point of the event's edge that is nearest the
 * origin. */
#ifndef EP_RELIABILITY_CRITICAL_H
#define EP_RELIABILITY_CRITICAL_H

#include "reliability/event.h"

enum { EP_MOST_WIDE_AXES = 6 };

typedef struct {
    double u[EP_MOST_VARIABLES], distance;
    bool is_critical; /* else it only marks a part of the event: a kink, or where the formula ends */
    /* Along the edge, the axes in which the event spreads more than a plane would, and by what factor. */
    size_t axis_count;
    double axes[EP_MOST_WIDE_AXES][EP_MOST_VARIABLES], spreads[EP_MOST_WIDE_AXES];
} ep_edge_point;

typedef enum {
    EP_LOST,
    EP_STALLED, /* near the edge */
    EP_ARRIVED  /* where the distance is stationary */
} ep_descent;

/* Moves u to the edge, and along it towards the origin. Adds its evaluations to `spent`. */
ep_descent ep_descend(const ep_event *event, ep_probe *probe, double *u, double *spent);

/* Looks at the edge's curvature where a descent arrived, and fills the rest of the point. If that is no
   minimum of the distance, its first axis leads to nearer points. False when memory is short. */
bool ep_examine(const ep_event *event, ep_probe *probe, ep_edge_point *point, double *spent);

#endif
