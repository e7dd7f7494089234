/* One-sided confidence bounds on a fitted law's quantile. */
#ifndef EP_FIT_BOUND_H
#define EP_FIT_BOUND_H

#include "fit/fit.h"

/* A quantile with `risk` below it, or above it on the high side; and the confidence that a bound lies beyond
   it. */
typedef struct {
    double risk, confidence;
    bool high_side;
} ep_level;

/* The quantile's standard variate in a family. */
double ep_level_variate(const ep_level *level, const ep_family *family);

/* The law by the usual method, if the fit is of a complete sample and holds all that an exact bound needs.
   Else EP_NO_RESULT, with advice to give the specimens. */
bool ep_usual_law(const ep_fit *fit, ep_workspace *workspace, ep_law *law, ep_error *error);

/* The exact bound for a complete sample of n, as a standard variate of its usual law. NaN on failure. */
double ep_bound_variate(const ep_family *family, double n, const ep_level *level, ep_workspace *workspace);

/* The bound at that level: exact for a complete sample, else from
   the likelihood ratio of `sample`, which is NULL when there is only a record. */
bool ep_quantile_bound(const ep_fit *fit, const ep_sample *sample, const ep_level *level,
                       ep_workspace *workspace, double *bound, ep_error *error);

/* How far below its maximum the root of the likelihood ratio must fall for that confidence. The usual normal
   deviate is too small with few failures; this one is exact for a normal deviation, the worst case. */
double ep_bound_root(double failures, double confidence, ep_workspace *workspace);

/* The same for a level, with the sign of the side on which its bound lies. */
double ep_level_root(const ep_level *level, double failures, ep_workspace *workspace);

#endif
