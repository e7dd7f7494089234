/* The probability that a formula's response lies below a level: by importance sampling about its critical
   points, or by subset simulation where that serves better. Each checks the other. */
#ifndef EP_RELIABILITY_CHANCE_H
#define EP_RELIABILITY_CHANCE_H

#include "reliability/critical.h"
#include "reliability/tally.h"

typedef struct {
    ep_tally tally;             /* its chances are 0 if no point of the event was found */
    double searched;            /* then: the probability down to which it was sought */
    bool disagree;              /* the two methods; the error then spans their gap */
    ep_boundary_point critical; /* unless `is_critical` is false */
    bool origin_inside;
} ep_chance;

/* At the event's level and, if `graded`, at some below it. Fails only for want of memory. */
bool ep_find_chance(const ep_event *event, bool graded, ep_workspace *workspace, ep_chance *chance,
                    ep_error *error);

/* Notes the chance that the formula is undefined, unless it is nothing beside the risk in question. */
void ep_note_undefined(double undefined, double risk, ep_note *note);

/* Notes an error above the promised one, or two methods that disagree. */
void ep_note_precision(double relative_error, bool disagree, ep_note *note);

#endif
