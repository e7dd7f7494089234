#include "checks/serial.h"

#include "numeric/gauss.h"

/* Low enough to leave most independent series their exact interval, and high enough to catch a correlation
   of 0.3 in a hundred values. */
#define ALLOWANCE_LEVEL 0.05

double ep_serial_p(const ep_running *series)
{
    double n = series->sums.n, deviation = (n - 2) / (n * sqrt(n - 1)); /* Moran (1948) */
    return n >= 8 ? ep_gauss_cdf(-(ep_running_lag1(series) + 1 / n) / deviation) : NAN;
}

double ep_effective_count(const ep_running *series)
{
    if (!(ep_serial_p(series) < ALLOWANCE_LEVEL))
        return series->sums.n;
    /* The sample's correlation is too low by (1 + 4ρ)/n (Marriott and Pope, 1954). */
    double n = series->sums.n, rho = fmin(1, (n * ep_running_lag1(series) + 1) / (n - 4));
    return fmax(2, n * (1 - rho) / (1 + rho));
}
