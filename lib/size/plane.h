/* The likelihood of Weibull's size models: z = slope·log(strength) + tilt·log(size) − intercept follows the
   law of smallest extremes. The weakest link is tilt = 1. */
#ifndef EP_SIZE_PLANE_H
#define EP_SIZE_PLANE_H

#include "campaign/campaign.h"

/* Specimens by their logarithms, which are taken from their means over the failures. */
typedef struct {
    const ep_specimens *specimens;
    double *y, *s; /* of strength/unit and of size/reference */
    double failures, unit, reference;
    double smallest, largest; /* the sizes at which specimens broke */
    unsigned threads;
} ep_logged_sizes;

/* Takes the logarithms; EP_NO_RESULT for specimens that have none. Free `y` whatever the outcome. */
bool ep_log_sizes(ep_logged_sizes *data, const ep_specimens *specimens, unsigned threads, ep_error *error);

/* A point that a plane must pass through. */
typedef struct {
    double y, s, z;
} ep_plane_point;

/* The likelihood and its derivatives in the slope and the tilt are those of one failure, but for a constant.
 */
typedef struct {
    const ep_logged_sizes *data;
    const ep_plane_point *through; /* if NULL, the intercept is the most likely one */
    double slope, tilt, intercept;
    double loglik, gradient[2], information[3];
} ep_plane;

/* Climbs from the plane's slope and tilt to the maximum, the tilt staying unless it is free. False if there
 * is none. */
bool ep_climb_plane(ep_plane *plane, bool free_tilt);

#endif
