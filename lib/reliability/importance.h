/* Importance sampling from a mixture of normal clouds: one about each point of a survey, three fitted to the
   points that subset simulation found, and the variables' own law. */
#ifndef EP_RELIABILITY_IMPORTANCE_H
#define EP_RELIABILITY_IMPORTANCE_H

#include "reliability/subset.h"
#include "reliability/survey.h"

enum { EP_MOST_CLOUDS = EP_MOST_POINTS + 4 };

typedef struct {
    const ep_edge_point *about;
    double spread;     /* in every direction but the point's axes */
    double share;      /* of the draws */
    double log_volume; /* of its spreads */
} ep_cloud;

typedef struct {
    const ep_event *event;
    ep_cloud clouds[EP_MOST_CLOUDS];
    size_t count;
    ep_edge_point origin, middle; /* the second is that of the last subset's points */
    /* The mean weight of points of the last subset that did not shape the mixture; 0 without any. Times the
       probability, it is a draw's mean square, also where draws would be too rare to show it. */
    double mean_weight;
} ep_mixture;

/* Shapes the mixture. Where it covers the last subset's points badly, the survey goes on from them. */
void ep_plan_mixture(ep_mixture *mixture, ep_survey *survey, const ep_subsets *subsets);

ep_sampler ep_sample_by_importance;

#endif
