/* The law of Laplace and Gauss. */
#include "law/law.h"

#include <gsl/gsl_randist.h>
#include <math.h>

static ep_density density(double z)
{
    return (ep_density){-0.5 * z * z - EP_LOG_ROOT_TWO_PI, -z, -1};
}

static double upper_quantile(double above)
{
    return -ep_gauss_quantile(above);
}

static double draw(const gsl_rng *generator)
{
    return gsl_ran_gaussian_ziggurat(generator, 1);
}

static ep_moments moments(double spread)
{
    return (ep_moments){0, spread, spread * sqrt(M_2_PI), 0, 3};
}

const ep_variate ep_gauss_variate = {
    .density = density,
    .tails = ep_gauss_log_tails,
    .quantile = ep_gauss_quantile,
    .upper_quantile = upper_quantile,
    .draw = draw,
    .extreme = 0,
};

const ep_family ep_normal = {
    .name = "normal",
    .aliases = "gauss|laplace-gauss",
    .title = EP_SAY_TITLE_normal,
    .variate = &ep_gauss_variate,
    .axis = EP_LINEAR,
    .moments = moments,
};
