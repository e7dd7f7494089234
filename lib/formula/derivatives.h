/* Differentiates a model's result at the means of its variables. */
#ifndef EP_FORMULA_DERIVATIVES_H
#define EP_FORMULA_DERIVATIVES_H

#include "formula/jet.h"
#include "formula/model.h"

/* Gives the value, and a jet to free whose variables are in standard deviations. A kink or a pole within
   reach of the variables is noted; one at the means, or a result that does not vary, is EP_NO_RESULT. */
bool ep_expand(const ep_model *model, const ep_moments *moments, double *value, ep_jet **jet, ep_note *note,
               ep_error *error);

#endif
