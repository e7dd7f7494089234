/* CMH-17's modified coefficient of variation, and specimens stretched to have it for its checks. */
#ifndef EP_CHECKS_STRETCH_H
#define EP_CHECKS_STRETCH_H

#include "checks/batches.h"

/* It makes up for the scatter that a qualification misses. */
static inline double ep_modified_cov(double cov)
{
    return cov < 0.04 ? 0.06 : cov < 0.08 ? 0.04 + cov / 2 : cov;
}

/* Fills `values`, one for each row of measured specimens with that summary. They are stretched about their
   batches' means if all of those scatter, else about their own. False when memory is short. */
bool ep_stretch(const ep_specimens *specimens, const ep_summary *summary, double *values);

/* Checks the batches of the same specimens with other values. */
bool ep_check_batches_of(const ep_specimens *specimens, const double *values, ep_batch_check *check,
                         ep_error *error);

#endif
