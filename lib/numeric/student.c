#include "numeric/student.h"

#include "numeric/gauss.h"
#include "numeric/search.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

/* Nodes whose weight is below exp(-NEGLIGIBLE) of the largest are left out. */
#define NEGLIGIBLE 60.0

double ep_student_upper(double freedom, double above, double unused)
{
    (void)unused;
    if (!(freedom > 0))
        return NAN;
    double z = -ep_gauss_quantile(above), s = z * z;
    if (freedom < 500 * (1 + s))
        return gsl_cdf_tdist_Qinv(above, freedom);
    /* Abramowitz and Stegun, 26.7.5: thirteen digits here, and far quicker. */
    double third = (((3 * s + 19) * s + 17) * s - 15) / 384, second = ((5 * s + 16) * s + 3) / 96;
    return z * (1 + ((s + 1) / 4 + (second + third / freedom) / freedom) / freedom);
}

typedef struct {
    double n, freedom, z, confidence;
} tolerance;

/* The confidence of k is the mean of Φ(√n (k·s − z)) over the law of s. In log s the integrand is smooth and
   dies out at both ends, so the trapezoid rule converges geometrically. */
static double confidence_gap(double position, void *context)
{
    const tolerance *asked = context;
    double k = sinh(position), freedom = asked->freedom, root_n = sqrt(asked->n);
    double step = 0.5 / (sqrt(2 * freedom) + root_n * fabs(asked->z) + 6);
    double side = asked->confidence > 0.5 ? -1 : 1, tail = 0, total = 0;
    for (int direction = -1; direction <= 1; direction += 2)
        for (int i = direction > 0; i < 1000000; i++) {
            double t = direction * i * step, log_weight = freedom * (t - expm1(2 * t) / 2);
            if (log_weight < -NEGLIGIBLE)
                break;
            double weight = exp(log_weight);
            total += weight;
            tail += weight * ep_gauss_cdf(side * root_n * (k * exp(t) - asked->z));
        }
    return side * (ep_gauss_quantile(fmin(tail / total, 1)) - side * ep_gauss_quantile(asked->confidence));
}

double ep_tolerance_factor(double n, double risk, double confidence)
{
    return ep_pooled_factor(n, n - 1, risk, confidence);
}

double ep_pooled_factor(double n, double freedom, double risk, double confidence)
{
    if (!(freedom >= 1))
        return NAN;
    tolerance asked = {n, freedom, -ep_gauss_quantile(risk), confidence};
    double spread = sqrt(1 / n + asked.z * asked.z / (2 * (freedom + 1)));
    double guess = asked.z + ep_gauss_quantile(confidence) * spread;
    return sinh(
        ep_root_near(confidence_gap, &asked, asinh(guess), spread / (2 + 2 * fabs(guess)), 60, 1e-13));
}

double ep_factor_gap(double k, double n, double freedom, double risk, double confidence)
{
    double gap = confidence_gap(asinh(k), &(tolerance){n, freedom, -ep_gauss_quantile(risk), confidence});
    return isinf(gap) ? copysign(40, gap) : gap;
}
