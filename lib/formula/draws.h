/* Simulated results of a formula. */
#ifndef EP_FORMULA_DRAWS_H
#define EP_FORMULA_DRAWS_H

#include "formula/space.h"

/* Draws so many results. Those that are defined go into `values`, and `kept` counts them. */
bool ep_draw_results(const ep_space *space, size_t count, unsigned long seed, double *values, size_t *kept,
                     ep_error *error);

typedef bool ep_value_visitor(double value, void *context, ep_error *error);

/* Visits the same results; but if the formula is undefined for any, it fails before the first visit. */
bool ep_simulate(const ep_space *space, size_t count, unsigned long seed, ep_value_visitor *visit,
                 void *context, ep_error *error);

#endif
