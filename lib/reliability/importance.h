/* Importance sampling from a normal mixture. Its components are one about each point that the search found,
   three fitted to the points of subset simulation, and the variables' own law. */
#ifndef EP_RELIABILITY_IMPORTANCE_H
#define EP_RELIABILITY_IMPORTANCE_H

#include "reliability/multistart.h"
#include "reliability/subset.h"

enum { EP_MOST_COMPONENTS = EP_MOST_POINTS + 4 };

typedef struct {
    const ep_boundary_point *about;
    double spread;     /* in every direction but the point's axes */
    double share;      /* of the draws */
    double log_volume; /* of its spreads */
} ep_component;

typedef struct {
    const ep_event *event;
    ep_component components[EP_MOST_COMPONENTS];
    size_t count;
    ep_boundary_point origin, centroid; /* the second is that of the last subset's points */
    /* The mean weight of points of the last subset that did not shape the mixture; 0 without any. Times the
       probability, it is a draw's mean square, also where draws would be too rare to show it. */
    double mean_weight;
} ep_mixture;

/* Shapes the mixture. Where it covers the last subset's points badly, the search goes on from them. */
void ep_plan_mixture(ep_mixture *mixture, ep_multistart *search, const ep_subsets *subsets);

ep_sampler ep_sample_by_importance;

#endif
