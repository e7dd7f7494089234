/* All the parts of an event that searches from many starts can find. */
#ifndef EP_RELIABILITY_SURVEY_H
#define EP_RELIABILITY_SURVEY_H

#include "reliability/critical.h"

enum { EP_MOST_POINTS = 240 };

typedef struct {
    const ep_event *event;
    ep_probe *probe;
    ep_edge_point points[EP_MOST_POINTS];
    size_t count;
    double nearest;       /* of their distances */
    bool origin_inside;   /* the points then mark where the event ends */
    double spent, budget; /* in evaluations */
    bool lacks_memory;
} ep_survey;

/* Searches from the origin, along rays, through each operand of a min or a max, and towards each place where
   the formula ends or has a pole. `survey` starts as {0}, but for its event, probe and budget. */
void ep_survey_event(ep_survey *survey, gsl_rng *generator);

/* Searches from one more start. */
void ep_survey_from(ep_survey *survey, const double *start);

/* Adds a point as it is, unless it is negligible or one lies near. */
void ep_survey_mark(ep_survey *survey, const double *u);

/* The nearest point, if it is a critical one; else NULL. */
const ep_edge_point *ep_critical_point(const ep_survey *survey);

#endif
