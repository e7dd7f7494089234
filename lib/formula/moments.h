/* The scatter of a formula's result, from that of its variables. */
#ifndef EP_FORMULA_MOMENTS_H
#define EP_FORMULA_MOMENTS_H

#include "fit/fit.h"
#include "formula/space.h"

typedef struct {
    ep_fit fit;                       /* the normal law of the same mean and deviation, or a constant */
    double skewness, kurtosis;        /* NaN where the series does not give them */
    double shares[EP_MOST_VARIABLES]; /* of the first-order variance */
} ep_propagation;

/* Sobotka's moments (1964, eqs. 10 to 13 corrected) for `order` 4, their linear form for 1; or those of a
   simulation, where the series fails. That draws from `whole`, in which no variable stands for a formula. */
bool ep_propagate(const ep_space *space, const ep_space *whole, int order, unsigned long seed,
                  ep_propagation *result, ep_error *error);

#endif
