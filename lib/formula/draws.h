/* Simulated results of a formula. */
#ifndef EP_FORMULA_DRAWS_H
#define EP_FORMULA_DRAWS_H

#include "formula/space.h"

typedef bool ep_value_visitor(double value, void *context, ep_error *error);

/* Visits so many results, NaN where the formula is undefined. */
bool ep_visit_draws(const ep_space *space, size_t count, unsigned long seed, ep_value_visitor *visit,
                    void *context, ep_error *error);

/* The same, but if the formula is undefined for any, it fails before the first visit. */
bool ep_simulate(const ep_space *space, size_t count, unsigned long seed, ep_value_visitor *visit,
                 void *context, ep_error *error);

#endif
