/* Prot's table (1948, section 2.4): how one series scatters. */
#ifndef EP_CHECKS_DISPERSION_H
#define EP_CHECKS_DISPERSION_H

#include "checks/batches.h"
#include "checks/outliers.h"
#include "sample/summary.h"

/* What the series cannot give is NaN, with the reason in `note`. */
typedef struct {
    ep_summary summary;
    double median, cov, max_above, max_below;
    ep_outliers outliers;
    ep_batch_check batches; /* only when the specimens have batches */
    ep_note note;
} ep_dispersion;

/* Describes measured specimens; and each of their batches in `batches`, unless that is NULL. */
bool ep_describe(const ep_specimens *specimens, ep_workspace *workspace, ep_batch *batches,
                 ep_dispersion *result, ep_error *error);

#endif
