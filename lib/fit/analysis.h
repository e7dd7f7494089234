/* Fits laws to one group of a campaign. */
#ifndef EP_FIT_ANALYSIS_H
#define EP_FIT_ANALYSIS_H

#include "fit/fit.h"

typedef struct {
    ep_sample sample;
    ep_fit fits[EP_MOST_LAWS];
    size_t count;
} ep_fitted;

/* Makes the sample and fits it. A law that a value of zero or less rules out names that value's line.
   Free the sample whatever the outcome. */
bool ep_fit_specimens(const ep_specimens *specimens, const ep_fit_request *request, ep_workspace *workspace,
                      ep_fitted *fitted, ep_error *error);

/* Says where the first value of zero or less stands; there must be one. */
ep_note ep_first_nonpositive(const ep_specimens *specimens);

#endif
