/* The uniform law, from `location` to `location + scale`. */
#include "law/law.h"

#include <math.h>

static ep_density density(double z)
{
    return (ep_density){.log = z >= 0 && z <= 1 ? 0 : -INFINITY};
}

static ep_log_tails tails(double z)
{
    double below = fmin(1, fmax(0, z));
    return (ep_log_tails){log(below), log1p(-below)};
}

static double quantile(double below)
{
    return below;
}

static double upper_quantile(double above)
{
    return 1 - above;
}

static ep_moments moments(double spread)
{
    return (ep_moments){spread / 2, spread / sqrt(12), spread / 4, 0, 1.8};
}

static const ep_variate variate = {
    .density = density,
    .tails = tails,
    .quantile = quantile,
    .upper_quantile = upper_quantile,
    .draw = gsl_rng_uniform_pos,
};

const ep_family ep_uniform = {
    .name = "uniform",
    .title = EP_SAY_TITLE_uniform,
    .variate = &variate,
    .axis = EP_LINEAR,
    .moments = moments,
};
