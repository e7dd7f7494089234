/* Correlation between successive specimens, taken as that of a first-order autoregression. */
#ifndef EP_CHECKS_SERIAL_H
#define EP_CHECKS_SERIAL_H

#include "sample/running_mean.h"

/* The one-sided p-value of a series' lag-1 correlation, were its values independent; NaN for fewer than
   eight. */
double ep_serial_p(const ep_running *series);

/* How many independent values the series is worth for its mean: n, unless its correlation is significant. */
double ep_effective_count(const ep_running *series);

#endif
