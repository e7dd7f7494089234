/* Gumbel's law of largest extremes, the mirror image of that of the smallest. */
#include "law/law.h"

#include <gsl/gsl_math.h>
#include <gsl/gsl_sf_expint.h>
#include <gsl/gsl_sf_zeta.h>

static ep_density density(double z)
{
    ep_density mirrored = ep_smallest_variate.density(-z);
    return (ep_density){mirrored.log, -mirrored.slope, mirrored.curvature};
}

static ep_log_tails tails(double z)
{
    ep_log_tails mirrored = ep_smallest_variate.tails(-z);
    return (ep_log_tails){mirrored.above, mirrored.below};
}

static double quantile(double below)
{
    return -ep_smallest_variate.upper_quantile(below);
}

static double upper_quantile(double above)
{
    return -ep_smallest_variate.quantile(above);
}

static double draw(const gsl_rng *generator)
{
    return -ep_smallest_variate.draw(generator);
}

static ep_moments moments(double spread)
{
    double sd = M_PI / sqrt(6);
    return (ep_moments){spread * M_EULER, spread * sd, spread * 2 * gsl_sf_expint_E1(exp(-M_EULER)),
                        2 * gsl_sf_zeta_int(3) / (sd * sd * sd), 5.4};
}

const ep_variate ep_largest_variate = {
    .density = density,
    .tails = tails,
    .quantile = quantile,
    .upper_quantile = upper_quantile,
    .draw = draw,
    .extreme = -1,
};

const ep_family ep_gumbel = {
    .name = "gumbel",
    .title = EP_SAY_TITLE_gumbel,
    .variate = &ep_largest_variate,
    .axis = EP_LINEAR,
    .moments = moments,
};
