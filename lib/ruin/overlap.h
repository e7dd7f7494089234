/* The probability that a load exceeds a strength (Freudenthal, 1968, eq. 2.15), and Lévi's construction
   (1948). */
#ifndef EP_RUIN_OVERLAP_H
#define EP_RUIN_OVERLAP_H

#include "law/law.h"

/* A probability below this, unless it is exactly zero, is beyond the integral's reach. */
#define EP_LEAST_PROBABILITY 1e-280

/* The probability that the greatest of so many independent loads exceeds the strength. Either law may be a
   constant. It is 0 only if failure is impossible, at least EP_LEAST_PROBABILITY otherwise, and NaN if the
   integral does not converge. */
double ep_failure_probability(const ep_law *strength, const ep_law *load, double applications);

/* The probability that the law lies above x, or below it; constants included. */
double ep_chance_above(const ep_law *law, double x);
double ep_chance_below(const ep_law *law, double x);

/* The stress at which the sum of the two squared normal deviates is least; `distance` receives the root of
   that sum, negative if the load's median exceeds the strength's. NaN if the laws do not overlap. */
double ep_critical_stress(const ep_law *strength, const ep_law *load, double *distance);

#endif
