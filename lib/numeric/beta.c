#include "numeric/beta.h"

#include "numeric/gamma.h"
#include "numeric/gauss.h"
#include "numeric/search.h"

#include <math.h>

/* From here on the expansion of the quantile holds to about nine digits. */
#define LARGE_PARAMETER 1000.0

/* log Γ(x) less Stirling's approximation. */
static double stirling_error(double x)
{
    if (x < 20)
        return ep_log_gamma(x) - (x - 0.5) * log(x) + x - EP_LOG_ROOT_TWO_PI;
    double t = 1 / (x * x);
    return (1.0 / 12 - t * (1.0 / 360 - t * (1.0 / 1260 - t / 1680))) / x;
}

static double weighted_log_ratio(double count, double expected, double difference)
{
    return count * (fabs(difference) < count / 2 ? log1p(difference / count) : log(expected / count));
}

/* log(x^a y^b / B(a, b)) with y = 1 - x, arranged so that no large terms cancel. */
static double log_front(double a, double b, double x, double y)
{
    double n = a + b, difference = x < y ? n * x - a : b - n * y;
    return weighted_log_ratio(a, n * x, difference) + weighted_log_ratio(b, n * y, -difference) +
           0.5 * log(a * b / n) - EP_LOG_ROOT_TWO_PI + stirling_error(n) - stirling_error(a) -
           stirling_error(b);
}

/* The continued fraction of Abramowitz and Stegun, 26.5.8, by Lentz's method. */
static double lower_tail(double a, double b, double x, double y)
{
    double c = 1; // cppcheck-suppress variableScope ; it is carried from step to step
    double d = 1 / (1 - (a + b) * x / (a + 1)), fraction = d;
    for (int step = 2; step < 2000000; step++) {
        double m = floor(step / 2.0);
        double term = (step % 2 ? -(a + m) * (a + b + m) : m * (b - m)) * x / ((a + step - 1) * (a + step));
        d = 1 / (1 + term * d);
        c = 1 + term / c;
        fraction *= c * d;
        if (step % 2 && fabs(c * d - 1) < 1e-15)
            return exp(log_front(a, b, x, y)) * fraction / a;
    }
    return NAN;
}

static double below(double a, double b, double x, double y)
{
    if (x <= 0 || y <= 0)
        return x > 0;
    if (isnan(x + a + b))
        return NAN;
    return x < (a + 1) / (a + b + 2) ? lower_tail(a, b, x, y) : 1 - lower_tail(b, a, y, x);
}

double ep_beta_below(double a, double b, double x)
{
    return below(a, b, x, 1 - x);
}

double ep_beta_log_density(double a, double b, double x)
{
    return log_front(a, b, x, 1 - x) - log(x) - log1p(-x);
}

/* Cornish and Fisher's expansion for the logit, whose cumulants are polygamma functions. */
static double expanded_logit(double a, double b, double z, double *spread)
{
    /* With the half shifted out, two terms of each polygamma series are enough. */
    double u = 1 / (a - 0.5), v = 1 / (b - 0.5), u2 = u * u, v2 = v * v;
    double mean = log(v / u) + (u2 - v2) / 24, variance = u + v - (u2 * u + v2 * v) / 12;
    *spread = sqrt(variance);
    double g1 = (v2 - u2 + (u2 * u2 - v2 * v2) / 4) / (variance * *spread);
    double g2 = 2 * (u2 * u + v2 * v) / (variance * variance);
    double g3 = 6 * (v2 * v2 - u2 * u2) / (variance * variance * *spread);
    double g4 = 24 * (u2 * u2 * u + v2 * v2 * v) / (variance * variance * variance);
    double s = z * z, g11 = g1 * g1;
    double first = g1 * (s - 1) / 6;
    double second = z * (g2 * (s - 3) / 24 - g11 * (2 * s - 5) / 36);
    double third = g3 * ((s - 6) * s + 3) / 120 - g1 * g2 * ((s - 5) * s + 2) / 24 +
                   g11 * g1 * ((12 * s - 53) * s + 17) / 324;
    double fourth =
        z * (g4 * ((s - 10) * s + 15) / 720 - g2 * g2 * ((3 * s - 24) * s + 29) / 384 -
             g1 * g3 * ((2 * s - 17) * s + 21) / 180 + g11 * g2 * ((14 * s - 103) * s + 107) / 288 -
             g11 * g11 * ((252 * s - 1688) * s + 1511) / 7776);
    return mean + *spread * (z + first + second + third + fourth);
}

static double quantile_gap(double logit, void *context)
{
    const double *asked = context;
    double a = asked[0], b = asked[1], p = asked[2], x = 1 / (1 + exp(-logit)), y = 1 / (1 + exp(logit));
    return p < 0.5 ? below(a, b, x, y) - p : (1 - p) - below(b, a, y, x);
}

double ep_beta_quantile(double a, double b, double p)
{
    double smaller = fmin(a, b), spread = 1;
    double logit = smaller < 2 ? log(a / b) : expanded_logit(a, b, ep_gauss_quantile(p), &spread);
    if (smaller < LARGE_PARAMETER)
        logit = ep_root_near(quantile_gap, (double[]){a, b, p}, logit, spread / (1 + smaller), 700, 1e-12);
    return 1 / (1 + exp(-logit));
}

double ep_fisher_above(double numerator_freedom, double denominator_freedom, double x)
{
    double total = denominator_freedom + numerator_freedom * x;
    return below(denominator_freedom / 2, numerator_freedom / 2, denominator_freedom / total,
                 numerator_freedom * x / total);
}
