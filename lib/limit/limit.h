/* Design limits and admissible stresses. */
#ifndef EP_LIMIT_LIMIT_H
#define EP_LIMIT_LIMIT_H

#include "limit/strength.h"

enum { EP_MOST_LIMITS = 2 * EP_MOST_LAWS + 5 };

/* One method's limit at one level. Without a result `limit` is NaN, and the note says why. */
typedef struct {
    const char *law, *method;
    const ep_fit *fit; /* NULL for a method without a law */
    double n, k, risk, specimen_risk, confidence;
    double limit, admissible, factor;
    bool best;
    bool ruled_out; /* by the data, at EP_RULING_OUT_LEVEL */
    ep_note note;
    ep_note working; /* the formula with its figures, if the criterion asks to explain */
} ep_limit;

/* The limit by each method, with the best marked as limit/choice.c says. Fails only for want of memory. */
bool ep_design_limits(const ep_strength *strength, const ep_methods *methods, const ep_criterion *criterion,
                      ep_workspace *workspace, ep_limit *limits, size_t *count, ep_error *error);

/* The one marked best. */
const ep_limit *ep_best_limit(const ep_limit *limits, size_t count);

/* The name of the criterion's rule in results. */
const char *ep_criterion_name(const ep_criterion *criterion);

/* The p-value by which the handbook judges a law: its own formula on complete data that is not coarsely
 * rounded, else ad_p. */
double ep_handbook_p(const ep_fit *fit);

#endif
