/* The scatter of a formula's result, from that of its independent variables. */
#ifndef EP_FORMULA_MOMENTS_H
#define EP_FORMULA_MOMENTS_H

#include "fit/fit.h"
#include "formula/model.h"

typedef struct {
    ep_fit fit;                       /* the normal law of the same mean and deviation */
    double skewness, kurtosis;        /* NaN where the series does not give them */
    double shares[EP_MOST_VARIABLES]; /* of the first-order variance */
} ep_propagation;

/* Sobotka's moments (1964, eqs. 10 to 13 corrected) for `order` 4, their linear form for 1. */
bool ep_propagate(const ep_model *model, int order, ep_propagation *result, ep_error *error);

typedef bool ep_value_visitor(double value, void *context, ep_error *error);

/* Visits so many simulated results. If the formula is undefined for any, it fails before the first visit. */
bool ep_simulate(const ep_model *model, size_t count, unsigned long seed, ep_value_visitor *visit,
                 void *context, ep_error *error);

#endif
