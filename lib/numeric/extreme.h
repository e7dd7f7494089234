/* The law of smallest extremes, which the logarithm of a Weibull variable follows: its estimates from a
   complete sample, and the exact laws of those estimates. */
#ifndef EP_NUMERIC_EXTREME_H
#define EP_NUMERIC_EXTREME_H

#include "base/workspace.h"

/* Maximum likelihood by a bracketed search on the spread. `counts` may be NULL. With `side` -1 the law is
   that of largest extremes. False if the values have no scatter. */
bool ep_extreme_estimate(const double *values, const double *counts, size_t size, double side,
                         unsigned threads, double *centre, double *spread);

/* The three below are remembered in the workspace, and give NaN on failure. Their levels hold to about
   a thousandth. */

/* The `level` quantile of estimated spread / true spread in samples of n. */
double ep_extreme_spread_pivot(ep_workspace *workspace, double n, double level);

/* The `level` quantile of (estimated − true quantile) / estimated spread, for the quantile whose standard
   variate is `variate`. */
double ep_extreme_quantile_pivot(ep_workspace *workspace, double n, double variate, double level);

/* The factor that frees the estimated Weibull modulus of its bias, for n >= 3. */
double ep_extreme_unbiasing(ep_workspace *workspace, double n);

#endif
