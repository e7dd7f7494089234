#include "numeric/random.h"

#include <stdint.h>

gsl_rng *ep_random_new(unsigned long seed, unsigned long stream)
{
    /* SplitMix64's mixing, so that neighbouring seeds and streams have nothing in common. */
    uint64_t mixed = ((uint64_t)seed + 1) * 0x9e3779b97f4a7c15U + (uint64_t)stream * 0xd1342543de82ef95U;
    mixed = (mixed ^ mixed >> 30) * 0xbf58476d1ce4e5b9U;
    mixed = (mixed ^ mixed >> 27) * 0x94d049bb133111ebU;
    gsl_rng *generator = gsl_rng_alloc(gsl_rng_mt19937);
    if (generator)
        gsl_rng_set(generator, (unsigned long)(mixed >> 32));
    return generator;
}
