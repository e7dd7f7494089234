#include "unit/check.h"

#include "ruin/overlap.h"

static void failure_matches_closed_forms(void)
{
    static const double widths[] = {1e-4, 0.03, 1, 30, 1e4};
    for (size_t i = 0; i < EP_COUNT(widths); i++)
        for (int beta = 0; beta <= 12; beta += 3) {
            double width = widths[i], distance = NAN, margin = beta * hypot(1, width),
                   ratio = pow(10, 2.5 * beta);
            ep_law strength = {&ep_normal, margin, 1, NAN}, load = {&ep_normal, 0, width, NAN};
            NEAR(ep_failure_probability(&strength, &load, 1), ep_gauss_cdf(-beta), 1e-7);
            NEAR(1 + ep_critical_stress(&strength, &load, &distance),
                 1 + margin * width * width / (1 + width * width), 1e-6);
            NEAR(1 + distance, 1 + beta, 1e-9);
            /* Two Weibull laws of one modulus (Freudenthal's eq. 2.16). */
            double modulus = 0.3 + width;
            NEAR(ep_failure_probability(&(ep_law){&ep_weibull, 0, pow(ratio, 1 / modulus), modulus},
                                        &(ep_law){&ep_weibull, 0, 1, modulus}, 1),
                 1 / (1 + ratio), 1e-7);
        }
    /* The greatest of N Gumbel loads is a Gumbel load, and the difference of two such is logistic. */
    NEAR(ep_failure_probability(&(ep_law){&ep_gumbel, 40, 1, NAN}, &(ep_law){&ep_gumbel, 0, 1, NAN}, 1e9),
         1 / (1 + exp(40) / 1e9), 1e-7);
    /* mpmath, 40 digits */
    NEAR(ep_failure_probability(&(ep_law){&ep_weibull3, 22, 7, 2.5}, &(ep_law){&ep_gumbel, 8, 0.25, NAN}, 1),
         3.81341064326e-28, 1e-7);
    NEAR(ep_failure_probability(&(ep_law){&ep_lognormal, 0, 300, 0.1}, &(ep_law){&ep_normal, 100, 0.01, NAN},
                                1),
         2.22844276556e-28, 1e-7);
    /* Two exponential laws that overlap by d: 1 − (1 + d)·exp(−d). */
    NEAR(ep_failure_probability(&(ep_law){&ep_weibull3, 22, 1, 1}, &(ep_law){&ep_weibull3_high, 22.001, 1, 1},
                                1),
         -expm1(-0.001) - 0.001 * exp(-0.001), 1e-7);
    NEAR(ep_failure_probability(&(ep_law){&ep_weibull3, 22, 7, 2.5}, &(ep_law){NULL, 22, NAN, NAN}, 1), 0, 0);
}

CU_TestInfo ruin_tests[] = {TEST(failure_matches_closed_forms), CU_TEST_INFO_NULL};
