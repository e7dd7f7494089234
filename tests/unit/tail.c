#include "unit/check.h"

#include "tail/tail.h"

static ep_tail tail_of_quantiles(const ep_law *law, double factor, bool high_side)
{
    enum { N = 5000 };
    static double values[N];
    for (int i = 0; i < N; i++)
        values[i] = factor * ep_law_quantile(law, (i + 1.0) / (N + 1));
    ep_sample sample = sample_of(values, NULL, N);
    ep_tail tail;
    ep_error error;
    must(ep_fit_tail(&sample, &(ep_tail_request){0.1, 0.95, high_side}, &tail, &error));
    ep_sample_free(&sample);
    return tail;
}

/* On a law's own expected positions, the spacings are most likely under that very law. */
static void a_tail_gives_back_its_law(void)
{
    ep_tail floor = tail_of_quantiles(&(ep_law){&ep_weibull3, 22, 7, 2.5}, 1, false),
            in_pascals = tail_of_quantiles(&(ep_law){&ep_weibull3, 22, 7, 2.5}, 9.81e6, false);
    ep_tail ceiling = tail_of_quantiles(&(ep_law){&ep_weibull3_high, 78, 7, 2.5}, 1, true),
            none = tail_of_quantiles(&(ep_law){&ep_weibull, 0, 400, 10}, 1, false);
    NEAR(floor.minimum, 22, 1e-5);
    NEAR(floor.fit.law.shape, 2.5, 1e-3);
    NEAR(in_pascals.fit.end_bound, 9.81e6 * floor.fit.end_bound, 1e-7);
    NEAR(ceiling.minimum, 78, 1e-5);
    /* Gumbel's law competes on the high side, so that detection is less clear and its bound farther. */
    CU_ASSERT(ceiling.fit.end_bound - 78 >= 22 - floor.fit.end_bound && isfinite(ceiling.fit.end_bound));
    CU_ASSERT(floor.fit.end_bound < 22 && isnan(none.minimum) && none.fit.law.family == &ep_weibull);
    NEAR(none.fit.law.shape, 10, 1e-7);
    CU_ASSERT_STRING_EQUAL(none.weight, "heavier");
    CU_ASSERT_STRING_EQUAL(tail_of_quantiles(&(ep_law){&ep_normal, 400, 30, NAN}, 1, false).weight,
                           "gaussian");
}

CU_TestInfo tail_tests[] = {TEST(a_tail_gives_back_its_law), CU_TEST_INFO_NULL};
