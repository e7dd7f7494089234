#include "numeric/gauss.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

double ep_gauss_cdf(double z)
{
    return 0.5 * erfc(-z * M_SQRT1_2);
}

ep_log_tails ep_gauss_log_tails(double z)
{
    double distance = fabs(z), small, large;
    if (distance < 37) {
        double p = ep_gauss_cdf(-distance);
        small = log(p);
        large = p > 0.01 ? log(1 - p) : log1p(-p);
    } else { /* erfc underflows: the asymptotic series of Mills' ratio */
        double t = 1 / (z * z);
        small = -0.5 * z * z - log(distance) - EP_LOG_ROOT_TWO_PI +
                log1p(t * (-1 + t * (3 + t * (-15 + t * (105 - 945 * t)))));
        large = -exp(small);
    }
    return z < 0 ? (ep_log_tails){small, large} : (ep_log_tails){large, small};
}

double ep_gauss_quantile(double p)
{
    return gsl_cdf_ugaussian_Pinv(p);
}

static double score_below(double log_p)
{
    if (log_p > -680 || isinf(log_p))
        return ep_gauss_quantile(exp(log_p));
    double z = -sqrt(-2 * log_p);
    for (int i = 0; i < 5; i++) /* Newton's method; the slope of the log-CDF is about -z */
        z += (ep_gauss_log_tails(z).below - log_p) / z;
    return z;
}

double ep_gauss_score(ep_log_tails tails)
{
    return tails.below < tails.above ? score_below(tails.below) : -score_below(tails.above);
}

double ep_log_complement(double x)
{
    return x > -M_LN2 ? log(-expm1(x)) : log1p(-exp(x));
}
