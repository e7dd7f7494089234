#include "numeric/gamma.h"

#include "numeric/gauss.h"
#include "numeric/search.h"

#include <gsl/gsl_sf_log.h>
#include <math.h>

#define LARGE_SHAPE 500.0

double ep_log_gamma(double x)
{
    int sign;
    return lgamma_r(x, &sign);
}

/* Temme's uniform expansion (1979), two terms. `side` is 1 for the upper tail, -1 for the lower. */
static double large_shape_tail(double shape, double x, double side)
{
    double excess = (x - shape) / shape;
    if (excess <= -1 || excess > 100)
        return side * excess < 0;
    double eta = copysign(sqrt(-2 * gsl_sf_log_1plusx_mx(excess)), excess), first, second;
    if (fabs(eta) < 0.01) {
        first = -1.0 / 3 + eta * (1.0 / 12 + eta * (-2.0 / 135 + eta / 864));
        second = -1.0 / 540 - eta / 288;
    } else {
        first = 1 / excess - 1 / eta;
        second = 1 / (eta * eta * eta) - (1 + excess * (1 + excess / 12)) / (excess * excess * excess);
    }
    double z = eta * sqrt(shape);
    return ep_gauss_cdf(-side * z) +
           side * exp(-0.5 * z * z) / sqrt(2 * M_PI * shape) * (first + second / shape);
}

/* The smaller tail, about: the series below the mean, Legendre's continued fraction above. */
static double small_tail(double shape, double x, bool below)
{
    double front = exp(shape * log(x) - x - ep_log_gamma(shape));
    if (below) {
        double term = 1 / shape, sum = term;
        for (int i = 1; i < 2000 && term > 1e-17 * sum; i++)
            sum += term *= x / (shape + i);
        return front * sum;
    }
    double denominator = x + 1 - shape, c = 1e300, d = 1 / denominator, fraction = d;
    for (int i = 1; i < 2000 && fabs(c * d - 1) > 2e-16; i++) {
        double numerator = i * (shape - i);
        denominator += 2;
        d = 1 / (denominator + numerator * d);
        c = denominator + numerator / c;
        fraction *= c * d;
    }
    return front * fraction;
}

static double tail(double shape, double x, bool below)
{
    if (x <= 0 || x > 1e290)
        return below == (x > 0);
    if (shape > LARGE_SHAPE)
        return large_shape_tail(shape, x, below ? -1 : 1);
    bool series = x < shape + 1;
    double small = small_tail(shape, x, series);
    return series == below ? small : 1 - small;
}

double ep_gamma_below(double shape, double x)
{
    return tail(shape, x, true);
}

double ep_gamma_above(double shape, double x)
{
    return tail(shape, x, false);
}

double ep_chi_square_above(double freedom, double x)
{
    return ep_gamma_above(freedom / 2, x / 2);
}

static double quantile_gap(double log_ratio, void *context)
{
    const double *asked = context;
    double shape = asked[0], p = asked[1], x = shape * exp(log_ratio);
    return p < 0.5 ? ep_gamma_below(shape, x) - p : (1 - p) - ep_gamma_above(shape, x);
}

double ep_chi_square_quantile(double freedom, double p, double unused)
{
    (void)unused;
    double asked[] = {freedom / 2, p}, spread = sqrt(2 / freedom);
    return freedom *
           exp(ep_root_near(quantile_gap, asked, ep_gauss_quantile(p) * spread, spread / 2, 700, 1e-14));
}

typedef struct {
    const double *weights;
    size_t count;
    double freedom, largest, x;
} mixture;

/* The saddle point, as a function of a variable that runs over all reals. */
static double saddle(const mixture *sum, double position)
{
    return -expm1(-position) / (2 * sum->largest);
}

static double saddle_gap(double position, void *context)
{
    const mixture *sum = context;
    double t = saddle(sum, position), slope = 0;
    for (size_t i = 0; i < sum->count; i++)
        slope += sum->weights[i] / (1 - 2 * t * sum->weights[i]);
    return log(sum->freedom * slope / sum->x);
}

double ep_chi_square_mixture_above(const double *weights, size_t count, double freedom, double x)
{
    mixture sum = {weights, count, freedom, 0, x};
    for (size_t i = 0; i < count; i++)
        sum.largest = fmax(sum.largest, weights[i]);
    if (!(sum.largest > 0) || isnan(x))
        return NAN;
    if (x < 1e-9 * sum.largest || x > 1e9 * sum.largest * freedom)
        return x < sum.largest;
    double position = ep_root_near(saddle_gap, &sum, 0, 0.5, 35, 1e-13);
    if (fabs(position) * sqrt(freedom) < 1e-3) /* the formula is 0/0 at the mean */
        position = 1e-3 / sqrt(freedom);
    double t = saddle(&sum, position), exponent = 0, curvature = 0;
    for (size_t i = 0; i < count; i++) {
        double tilted = weights[i] / (1 - 2 * t * weights[i]);
        exponent += freedom * (2 * t * tilted + log1p(-2 * t * weights[i]));
        curvature += 2 * freedom * tilted * tilted;
    }
    double root = copysign(sqrt(exponent), t);
    return ep_gauss_cdf(-root - log(t * sqrt(curvature) / root) / root);
}
