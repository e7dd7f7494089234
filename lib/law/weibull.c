/* Weibull's law: from zero, from a threshold, or down from a ceiling. Its logarithm follows the law of
   smallest extremes. Fréchet's law is that of its reciprocal. */
#include "law/law.h"

#include "numeric/gamma.h"

#include <math.h>

static ep_density density(double z)
{
    double hazard = exp(z);
    return (ep_density){z - hazard, 1 - hazard, -hazard};
}

static ep_log_tails tails(double z)
{
    double hazard = exp(z);
    return (ep_log_tails){z < -30 ? z - hazard / 2 : ep_log_complement(-hazard), -hazard};
}

static double quantile(double below)
{
    return log(-log1p(-below));
}

static double upper_quantile(double above)
{
    return log(-log(above));
}

static double draw(const gsl_rng *generator)
{
    return upper_quantile(gsl_rng_uniform_pos(generator));
}

/* Central moments 2, 3 and 4 relative to the mean. At a high modulus the gamma functions cancel, so the
   trapezoid rule, which converges geometrically here, takes their place. */
static void relative_moments(double spread, double log_mean, double central[3])
{
    if (fabs(spread) > 0.02) {
        double raw[3];
        for (int k = 0; k < 3; k++)
            raw[k] = 1 + (k + 2) * spread > 0 ? expm1(ep_log_gamma(1 + (k + 2) * spread) - (k + 2) * log_mean)
                                              : INFINITY;
        central[0] = raw[0];
        central[1] = raw[1] - 3 * raw[0];
        central[2] = raw[2] - 4 * raw[1] + 6 * raw[0];
        return;
    }
    for (int i = -180; i <= 16; i++) {
        double z = i / 4.0, deviation = expm1(spread * z - log_mean),
               term = exp(density(z).log) / 4 * deviation;
        for (int k = 0; k < 3; k++)
            central[k] += term *= deviation;
    }
}

static ep_moments moments(double spread)
{
    double log_mean = ep_log_gamma(1 + spread), mean = exp(log_mean), central[3] = {0};
    relative_moments(spread, log_mean, central);
    double hazard = exp(log_mean / spread), cov = sqrt(central[0]);
    double mean_dev = 2 * mean * fabs(ep_gamma_above(1 + spread, hazard) - exp(-hazard));
    return (ep_moments){mean, mean * cov, mean_dev, central[1] / (central[0] * cov),
                        central[2] / (central[0] * central[0])};
}

/* Only the moments of an order below the shape exist. */
static ep_moments reciprocal_moments(double spread)
{
    return spread < 1 ? moments(-spread) : (ep_moments){INFINITY, INFINITY, INFINITY, NAN, NAN};
}

const ep_variate ep_smallest_variate = {
    .density = density,
    .tails = tails,
    .quantile = quantile,
    .upper_quantile = upper_quantile,
    .draw = draw,
    .extreme = 1,
};

const ep_family ep_weibull = {
    .name = "weibull",
    .shape_is_modulus = true,
    .title = EP_SAY_TITLE_weibull,
    .variate = &ep_smallest_variate,
    .axis = EP_LOG_ABOVE,
    .moments = moments,
};

const ep_family ep_weibull3 = {
    .name = "weibull3",
    .has_threshold = true,
    .shape_is_modulus = true,
    .title = EP_SAY_TITLE_weibull3,
    .variate = &ep_smallest_variate,
    .axis = EP_LOG_ABOVE,
    .moments = moments,
};

const ep_family ep_weibull3_high = {
    .name = "weibull3-high",
    .has_threshold = true,
    .shape_is_modulus = true,
    .title = EP_SAY_TITLE_weibull3_high,
    .variate = &ep_largest_variate,
    .axis = EP_LOG_BELOW,
    .moments = moments,
};

const ep_family ep_frechet = {
    .name = "frechet",
    .aliases = "fréchet",
    .shape_is_modulus = true,
    .title = EP_SAY_TITLE_frechet,
    .variate = &ep_largest_variate,
    .axis = EP_LOG_ABOVE,
    .moments = reciprocal_moments,
};
