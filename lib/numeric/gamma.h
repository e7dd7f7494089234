/* The gamma law and sums of squares. GSL's versions go wrong at large shapes, and its quantile fails. */
#ifndef EP_NUMERIC_GAMMA_H
#define EP_NUMERIC_GAMMA_H

#include <stddef.h>

/* log Γ(x) for x > 0. Unlike lgamma it sets no global sign. */
double ep_log_gamma(double x);

/* P(G <= x) and P(G > x) for a gamma variable of scale 1. */
double ep_gamma_below(double shape, double x);
double ep_gamma_above(double shape, double x);

/* P(χ² > x). */
double ep_chi_square_above(double freedom, double x);

/* The x with P(χ² <= x) = p; NaN on failure. An ep_constant, whose last argument is not used. */
double ep_chi_square_quantile(double freedom, double p, double unused);

/* P(Σ weight·χ² > x), each χ² with `freedom` degrees, by the saddle point (Lugannani and Rice, 1980).
   Within about 5 % of its value, far into the tail. */
double ep_chi_square_mixture_above(const double *weights, size_t count, double freedom, double x);

#endif
