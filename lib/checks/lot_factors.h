/* Vangel's factors (2002) for accepting a lot by its least value and its mean together. */
#ifndef EP_CHECKS_LOT_FACTORS_H
#define EP_CHECKS_LOT_FACTORS_H

#include "base/workspace.h"

typedef struct {
    double individual, mean; /* deviations below the qualification's mean */
} ep_lot_factors;

/* With them a good lot of n fails with the chance `alpha`, as likely by one as by the other. False on
   failure. */
bool ep_find_lot_factors(ep_workspace *workspace, double n, double alpha, ep_lot_factors *factors);

#endif
