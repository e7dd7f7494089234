/* The lognormal law: from zero, from a threshold, or down from a ceiling. */
#include "law/law.h"

#include <math.h>

static ep_moments moments(double spread)
{
    double mean = exp(spread * spread / 2), v = expm1(spread * spread); /* v is the squared cov */
    return (ep_moments){mean, mean * sqrt(v), 2 * mean * erf(spread / (2 * M_SQRT2)), (v + 3) * sqrt(v),
                        3 + v * (16 + v * (15 + v * (6 + v)))};
}

const ep_family ep_lognormal = {
    .name = "lognormal",
    .aliases = "log-normal",
    .title = EP_SAY_TITLE_lognormal,
    .variate = &ep_gauss_variate,
    .axis = EP_LOG_ABOVE,
    .moments = moments,
};

const ep_family ep_lognormal3 = {
    .name = "lognormal3",
    .has_threshold = true,
    .title = EP_SAY_TITLE_lognormal3,
    .variate = &ep_gauss_variate,
    .axis = EP_LOG_ABOVE,
    .moments = moments,
};

const ep_family ep_lognormal3_high = {
    .name = "lognormal3-high",
    .has_threshold = true,
    .title = EP_SAY_TITLE_lognormal3_high,
    .variate = &ep_gauss_variate,
    .axis = EP_LOG_BELOW,
    .moments = moments,
};
