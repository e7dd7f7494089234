/* Adaptive integration, piece by piece, so that no narrow feature is stepped over. */
#ifndef EP_NUMERIC_INTEGRATE_H
#define EP_NUMERIC_INTEGRATE_H

#include "numeric/search.h"

#include <stddef.h>

/* The integral of a function that is nowhere negative, from the first of the ascending `breaks` to the last.
   NaN unless its estimated relative error is below `tolerance`. */
double ep_integrate(ep_function *function, void *context, const double *breaks, size_t count,
                    double tolerance);

#endif
