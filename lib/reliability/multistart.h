/* A multistart search for design points: all the parts of an event that descents from many starts find. */
#ifndef EP_RELIABILITY_MULTISTART_H
#define EP_RELIABILITY_MULTISTART_H

#include "reliability/critical.h"

enum { EP_MOST_POINTS = 240 };

typedef struct {
    const ep_event *event;
    ep_probe *probe;
    ep_boundary_point points[EP_MOST_POINTS];
    size_t count;
    double nearest;       /* of their distances */
    bool origin_inside;   /* the points then mark where the event ends */
    double spent, budget; /* in evaluations */
    bool lacks_memory;
} ep_multistart;

/* Searches from the origin, along rays, through each operand of a min or a max, and towards each place where
   the formula ends or has a pole. `search` starts as {0}, but for its event, probe and budget. */
void ep_multistart_run(ep_multistart *search);

/* Searches from one more start. */
void ep_multistart_from(ep_multistart *search, const double *start);

/* Looks in many directions for a failure nearer than every point found: a pocket to which no slope leads. */
void ep_multistart_scout(ep_multistart *search);

/* Adds a point as it is, unless it is negligible or one lies near. */
void ep_multistart_mark(ep_multistart *search, const double *u);

/* The nearest point, if it is a critical one; else NULL. */
const ep_boundary_point *ep_critical_point(const ep_multistart *search);

#endif
