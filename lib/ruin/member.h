/* A member's ruin from fit records: by the true law of a formula, and with a bound for few specimens. */
#ifndef EP_RUIN_MEMBER_H
#define EP_RUIN_MEMBER_H

#include "ruin/ruin.h"

/* The laws that were fitted to one sample. */
typedef struct {
    const ep_fit *fits, *best;
    size_t count;
} ep_alternatives;

/* With a confidence, the load is the worst of its laws that the data do not rule out; else the best. Fails
   only for want of memory. A formula's law is drawn out in place, so no other thread may use it. */
bool ep_assess_member(const ep_fit *strength, const ep_alternatives *live, const ep_ruin_request *request,
                      ep_workspace *workspace, ep_ruin *result, ep_error *error);

/* Which of the results for a strength's laws to go by, in the same way. Says so in its note. */
size_t ep_governing_law(const ep_alternatives *strength, const ep_ruin_request *request, ep_ruin *results);

enum { EP_RUIN_CURVE_POINTS = 31 };

/* pf against the central factor, as the strength is scaled (Freudenthal, 1968). */
typedef struct {
    double factors[EP_RUIN_CURVE_POINTS], probabilities[EP_RUIN_CURVE_POINTS];
    size_t count;
} ep_ruin_curve;

/* The curve on both sides of a result that was found. */
bool ep_trace_ruin(const ep_fit *strength, const ep_ruin_request *request, const ep_ruin *ruin,
                   ep_workspace *workspace, ep_ruin_curve *curve, ep_error *error);

#endif
