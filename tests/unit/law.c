#include "unit/check.h"

#include "law/curve.h"
#include "law/spec.h"

static const ep_law laws[] = {
    {&ep_normal, 430, 35, NAN},         {&ep_lognormal, 0, 430, 0.2},  {&ep_weibull, 0, 430, 10},
    {&ep_gumbel, 100, 10, NAN},         {&ep_lognormal3, 22, 6, 0.35}, {&ep_weibull3, 2, 7, 20},
    {&ep_lognormal3_high, 78, 6, 0.35}, {&ep_weibull3_high, 2, 7, 20},
};

static void quantiles_invert_the_tails_far_out(void)
{
    static const double probabilities[] = {0.5, 0.01, 1e-12, 1e-100};
    for (const ep_law *law = laws; law < laws + EP_COUNT(laws); law++)
        for (const double *p = probabilities; p < probabilities + EP_COUNT(probabilities); p++) {
            NEAR(ep_law_tails(law, ep_law_quantile(law, *p)).below, log(*p), 1e-9);
            NEAR(ep_law_tails(law, ep_law_upper_quantile(law, *p)).above, log(*p), 1e-9);
            NEAR(ep_law_tails(law, ep_law_quantile(law, *p)).above, log1p(-*p), 1e-7);
        }
}

static void densities_are_the_slopes_of_the_tails(void)
{
    for (const ep_law *law = laws; law < laws + EP_COUNT(laws); law++) {
        const ep_variate *variate = law->family->variate;
        double x = ep_law_quantile(law, 0.2), h = 1e-5 * ep_law_moments(law).sd;
        NEAR(exp(ep_law_log_density(law, x)),
             (exp(ep_law_tails(law, x + h).below) - exp(ep_law_tails(law, x - h).below)) / (2 * h), 1e-7);
        NEAR(variate->density(0.7).slope,
             (variate->density(0.70001).log - variate->density(0.69999).log) / 2e-5, 1e-8);
        NEAR(variate->density(0.7).curvature,
             (variate->density(0.70001).slope - variate->density(0.69999).slope) / 2e-5, 1e-8);
    }
}

/* SciPy 1.10; the last is the limit of a Weibull law, whose logarithm mirrors Gumbel's. */
static void moments_match_references(void)
{
    static const struct {
        ep_law law;
        ep_moments wanted;
        double tolerance;
    } cases[] = {
        {{&ep_weibull3, 22, 7, 2.5},
         {28.210846722521527, 2.6576658494580347, 2.149193748133472, 0.35863184235013384, 2.8567830919417294},
         1e-9},
        {{&ep_lognormal3, 22, 6, 0.35},
         {28.378988032804607, 2.30279807032912, 1.7723427097524302, 1.1300370516687537, 5.353419756629139},
         1e-9},
        {{&ep_gumbel, 100, 10, NAN},
         {105.77215664901533, 12.82549830161864, 9.830685648825346, 1.1395470994046486, 5.4},
         1e-9},
        {{&ep_weibull, 0, 1, 60},
         {0.9906503499114758, 0.020925480725509343, 0.01613744645346416, -1.0433547045010947,
          4.957553940694203},
         1e-8},
        {{&ep_weibull, 0, 1e7, 1e7},
         {1e7, 1.282549830161864, 0.9830685648825346, -1.1395470994046486, 5.4},
         1e-6},
    };
    for (size_t i = 0; i < EP_COUNT(cases); i++) {
        ep_moments got = ep_law_moments(&cases[i].law), wanted = cases[i].wanted;
        NEAR(got.mean, wanted.mean, cases[i].tolerance);
        NEAR(got.sd, wanted.sd, cases[i].tolerance);
        NEAR(got.mean_dev, wanted.mean_dev, cases[i].tolerance);
        NEAR(got.skewness, wanted.skewness, cases[i].tolerance);
        NEAR(got.kurtosis, wanted.kurtosis, cases[i].tolerance);
    }
}

static void a_law_given_by_moments_has_them(void)
{
    static const char *const specs[] = {"gauss:mean=300,sd=30", "lognormal:mean=300,cov=10%",
                                        "Weibull: mean=300, sd=30", "gumbel:mean=300,cov=0.1",
                                        "weibull3:location=200,mean=300,sd=30"};
    ep_law law;
    ep_error error;
    double n;
    for (size_t i = 0; i < EP_COUNT(specs); i++) {
        must(ep_read_law_spec(ep_view_of(specs[i]), &law, &n, &error));
        NEAR(ep_law_moments(&law).mean, 300, 1e-13);
        NEAR(ep_law_moments(&law).sd, 30, 1e-11);
    }
    must(ep_read_law_spec(ep_view_of("weibull:mean=300,mean_dev=45,n=7"), &law, &n, &error));
    NEAR(ep_law_moments(&law).mean_dev, 45, 1e-11);
    NEAR(n, 7, 0);
}

static void faulty_laws_are_refused(void)
{
    static const char *const specs[] = {"normal",
                                        "normal:mean=1",
                                        "normal:mean=1,sd=0",
                                        "normal:mean=1,sd=1,cov=1",
                                        "normal:mean=1,sd=1,sd=2",
                                        "normal:location=1,scale=1,shape=2",
                                        "weibull:scale=1",
                                        "weibull3:scale=1,shape=2",
                                        "lognormal:mean=-1,sd=1",
                                        "normal:mean=1,5,sd=1",
                                        "normal:mean=0,cov=0.1",
                                        "cauchy:scale=1",
                                        "normal:mean=1,sd=1,n=2.5"};
    for (size_t i = 0; i < EP_COUNT(specs); i++) {
        ep_law law;
        ep_error error;
        double n;
        CU_ASSERT(!ep_read_law_spec(ep_view_of(specs[i]), &law, &n, &error) && error.fault == EP_BAD_CALL);
    }
}

static void a_law_that_is_a_curve(void)
{
    static ep_law_curve curve = {.scores = {-2, 0, 1, 3}, .values = {10, 20, 20, 30}, .count = 4};
    ep_family family;
    ep_law law = ep_law_of_curve(&family, &curve, &ep_normal);
    NEAR(ep_law_value(&law, -1), 15, 1e-15);
    NEAR(ep_law_value(&law, 0.5), 20, 0);
    NEAR(ep_law_value(&law, 5), 40, 1e-15);
    NEAR(ep_law_variate(&law, 25), 2, 1e-15);
    NEAR(exp(ep_law_log_density(&law, 15)), 0.24197072451914337 / 5, 1e-12); /* φ(1), over the slope */
}

static void a_uniform_law_ends(void)
{
    const ep_law law = {&ep_uniform, 1, 2, NAN};
    CU_ASSERT(ep_law_log_density(&law, 0.5) == -INFINITY && ep_law_log_density(&law, 3.5) == -INFINITY);
}

CU_TestInfo law_tests[] = {TEST(quantiles_invert_the_tails_far_out),
                           TEST(densities_are_the_slopes_of_the_tails),
                           TEST(moments_match_references),
                           TEST(a_law_given_by_moments_has_them),
                           TEST(faulty_laws_are_refused),
                           TEST(a_law_that_is_a_curve),
                           TEST(a_uniform_law_ends),
                           CU_TEST_INFO_NULL};
