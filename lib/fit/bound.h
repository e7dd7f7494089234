/* One-sided confidence bounds on a fitted law's quantile. */
#ifndef EP_FIT_BOUND_H
#define EP_FIT_BOUND_H

#include "fit/fit.h"

/* The law by the usual method, if the fit is of a complete sample and holds all that an exact bound needs.
   Else EP_NO_RESULT, with advice to give the specimens. */
bool ep_usual_law(const ep_fit *fit, ep_workspace *workspace, ep_law *law, ep_error *error);

/* A value that lies below the `risk` quantile with that confidence: exact for a complete sample, else from
   the likelihood ratio of `sample`, which is NULL when there is only a record. */
bool ep_quantile_bound(const ep_fit *fit, const ep_sample *sample, double risk, double confidence,
                       ep_workspace *workspace, double *bound, ep_error *error);

/* How far below its maximum the root of the likelihood ratio must fall for that confidence. The usual normal
   deviate is too small with few failures; this one is exact for a normal deviation, the worst case. */
double ep_bound_root(double failures, double confidence, ep_workspace *workspace);

#endif
