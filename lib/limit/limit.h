/* Design limits and admissible stresses: the one way to them, for the tools and the library. */
#ifndef EP_LIMIT_LIMIT_H
#define EP_LIMIT_LIMIT_H

#include "limit/strength.h"

enum { EP_MOST_LIMITS = 2 * EP_MOST_LAWS + 9 };

typedef struct ep_method ep_method;

/* One method's limit at one level. Without a result `limit` is NaN, and the note says why. */
typedef struct {
    const ep_method *by;
    const char *law, *method; /* the columns */
    const char *name;         /* which of those tells it from the other rows */
    const ep_fit *fit;        /* NULL for a method without a law */
    const ep_family *scatter; /* the law that it assumes, be it within batches or conditions; or NULL */
    double n, k, risk, specimen_risk, confidence;
    double limit, admissible, factor;
    double beyond;  /* how many of the specimens lie past it; NaN without such a sample */
    bool is_exact;  /* a bound that a method of its own has found */
    bool ruled_out; /* by the data, at EP_RULING_OUT_LEVEL */
    ep_note note;
    ep_note working; /* the formula with its figures, if the criterion asks to explain */
} ep_limit;

/* Must not be copied. */
typedef struct {
    ep_limit rows[EP_MOST_LIMITS], *best;
    size_t count;
} ep_limits;

/* The limit by each method of a planned request, with the best and its caveats. The first call for a strength
   fits and checks it, and later ones may ask for another level. The rows point into the strength; free its
   analysis whatever the outcome. */
bool ep_find_limits(ep_strength *strength, const ep_request *request, ep_workspace *workspace,
                    ep_limits *limits, ep_error *error);

/* The model behind a row of a request with --stress. */
const ep_sn_model *ep_sn_model_of(const ep_strength *strength, const ep_limit *limit);

/* A row's law or method, in words. */
ep_label ep_limit_title(const ep_limit *limit);

/* The law on whose parameters a row rests, or NULL. */
const ep_law *ep_law_of_limit(const ep_limit *limit);

#endif
