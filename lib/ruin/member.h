/* A member's ruin from fit records: by the true law of a formula, and with a bound for few specimens. */
#ifndef EP_RUIN_MEMBER_H
#define EP_RUIN_MEMBER_H

#include "ruin/ruin.h"

/* The laws that were fitted to one sample. */
typedef struct {
    const ep_fit *fits;
    size_t count;
} ep_alternatives;

/* A result for each law of the strength, and the one to go by. That law and the load's are the likeliest, or
   with a confidence as fit/choice.h says. One of the load's must have a result. Fails only for want of
   memory. A formula's law is drawn out in place, so no other thread may use it. */
bool ep_assess_member(const ep_alternatives *strength, const ep_alternatives *live,
                      const ep_ruin_request *request, ep_workspace *workspace, ep_ruin *results,
                      size_t *governing, ep_error *error);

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
