/* Seeded random numbers. */
#ifndef EP_NUMERIC_RANDOM_H
#define EP_NUMERIC_RANDOM_H

#include <gsl/gsl_rng.h>

/* A generator for one stream of a seed, to free with gsl_rng_free; NULL when memory is short. */
gsl_rng *ep_random_new(unsigned long seed, unsigned long stream);

#endif
