/* Differentiates a model's result at the means of its variables. */
#ifndef EP_FORMULA_DERIVATIVES_H
#define EP_FORMULA_DERIVATIVES_H

#include "formula/jet.h"
#include "formula/model.h"

/* Gives the value, and a jet to free whose variables are in standard deviations, and uncorrelated. A kink or
   a pole within reach of the variables is noted. Where one lies at the means, or nothing scatters, the jet
   stays NULL. A formula that is undefined there is EP_NO_RESULT. */
bool ep_expand(const ep_model *model, const ep_moments *moments, double *value, ep_jet **jet, ep_note *note,
               ep_error *error);

#endif
