/* Roots and minima in one dimension: bracketed, capped and checked. */
#ifndef EP_NUMERIC_SEARCH_H
#define EP_NUMERIC_SEARCH_H

#include <stdbool.h>

typedef double ep_function(double x, void *context);

/* The root between two points of opposite sign, to an absolute tolerance; NaN if there is none. */
double ep_root_between(ep_function *function, void *context, double low, double high, double tolerance);

/* The root of an increasing function, bracketed by doubling steps that stay within `reach` of the guess. */
double ep_root_near(ep_function *function, void *context, double guess, double step, double reach,
                    double tolerance);

typedef struct {
    double x, value; /* `value` is infinite where the function had no finite value */
    bool interior;   /* false when the least value is at an end of the range */
} ep_minimum;

/* Refines a minimum from x[1], which lies between x[0] and x[2] and has the least of the three values. */
ep_minimum ep_refine_minimum(ep_function *function, void *context, const double x[3], const double value[3],
                             double tolerance);

/* The least value over a range: a scan of `intervals` equal steps, then a refinement. */
ep_minimum ep_scan_minimum(ep_function *function, void *context, double low, double high, int intervals,
                           double tolerance);

#endif
