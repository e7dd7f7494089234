/* The laws that a sample just allows at a confidence: the tangents to its band of bounds on probability
   paper. */
#ifndef EP_RUIN_BOUND_LAW_H
#define EP_RUIN_BOUND_LAW_H

#include "fit/fit.h"

#include <gsl/gsl_interp.h>

enum { EP_BAND_POINTS = 19 };

/* Variates of the fitted law, counted towards the safe side. Starts as {0}. */
typedef struct {
    ep_law law;
    bool high_side;
    double own[EP_BAND_POINTS], bound[EP_BAND_POINTS];
    gsl_interp *spline;
} ep_bound_band;

/* EP_NO_RESULT for a fit that does not hold enough. Free the spline with gsl_interp_free in any case. */
bool ep_find_bound_band(ep_bound_band *band, const ep_fit *fit, double confidence, bool high_side,
                        ep_workspace *workspace, ep_error *error);

/* The law that touches the band at a position from 0, far in the tail, to EP_BAND_POINTS − 1. */
ep_law ep_tangent_law(const ep_bound_band *band, double position);

#endif
