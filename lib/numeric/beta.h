/* The beta law and its relatives. GSL's versions hang or fail on large samples. */
#ifndef EP_NUMERIC_BETA_H
#define EP_NUMERIC_BETA_H

/* The regularised incomplete beta function I_x(a, b); NaN on failure. */
double ep_beta_below(double a, double b, double x);

/* The logarithm of the density, for 0 < x < 1. */
double ep_beta_log_density(double a, double b, double x);

/* The x with I_x(a, b) = p, to about nine digits at any size; NaN on failure. */
double ep_beta_quantile(double a, double b, double p);

/* P(F > x) for Fisher's ratio. */
double ep_fisher_above(double numerator_freedom, double denominator_freedom, double x);

#endif
