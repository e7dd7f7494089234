/* The lognormal law: from zero, from a threshold, or down from a ceiling. */
#include "law/law.h"

#include <math.h>

static ep_moments moments(double spread)
{
    double mean = exp(spread * spread / 2), v = expm1(spread * spread); /* v is the squared cov */
    return (ep_moments){mean, mean * sqrt(v), 2 * mean * erf(spread / (2 * M_SQRT2)), (v + 3) * sqrt(v),
                        3 + v * (16 + v * (15 + v * (6 + v)))};
}

const ep_family ep_lognormal = {"lognormal",  "log-normal", "lognormal", "log-normale", &ep_gauss_variate,
                                EP_LOG_ABOVE, false,        false,       moments};

const ep_family ep_lognormal3 = {
    "lognormal3", NULL,   "shifted lognormal", "log-normale décalée", &ep_gauss_variate, EP_LOG_ABOVE, true,
    false,        moments};

const ep_family ep_lognormal3_high = {"lognormal3-high",
                                      NULL,
                                      "reversed lognormal",
                                      "log-normale inversée",
                                      &ep_gauss_variate,
                                      EP_LOG_BELOW,
                                      true,
                                      false,
                                      moments};
