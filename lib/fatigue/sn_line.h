/* The S–N line: a censored regression of the logarithm of life on that of stress. */
#ifndef EP_FATIGUE_SN_LINE_H
#define EP_FATIGUE_SN_LINE_H

#include "fatigue/sn_model.h"

/* Fits and tests a model whose kind, law, `above` and fixed slope are set; EP_NO_RESULT and the reason if it
   has none. The confidence is that of the slope's interval. */
bool ep_fit_sn_line(const ep_specimens *specimens, double confidence, ep_workspace *workspace,
                    ep_sn_model *model, ep_error *error);

/* As ep_sn_bound; NaN where the slope is too loosely known to set one. */
bool ep_sn_line_bound(const ep_specimens *specimens, const ep_sn_model *model, double life,
                      const ep_level *level, ep_workspace *workspace, double *bound, ep_error *error);

#endif
