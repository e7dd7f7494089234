/* The installed header. */
#include "unit/check.h"

#include "eprouvette.h"

static void a_fit_gives_limits(void)
{
    eprouvette_fit *fit = eprouvette_fit_new(NULL, handbook, HANDBOOK_N),
                   *weibull = eprouvette_fit_new("weibull", handbook, HANDBOOK_N);
    CU_ASSERT_STRING_EQUAL(eprouvette_fit_law(fit), "normal");
    eprouvette_fit *normal = eprouvette_fit_new("normal", handbook, HANDBOOK_N);
    NEAR(eprouvette_limit(normal, 0.1, 0.95), 129.287, 1e-4); /* STAT17 */
    eprouvette_fit_free(normal);
    NEAR(eprouvette_limit(fit, 0.1, 0.95), 125.441, 1e-3); /* the lowest of the three laws */
    NEAR(eprouvette_limit(weibull, 0.1, 0.95), 125.441, 1e-3);
    NEAR(eprouvette_fit_figure(weibull, "shape"), 24.8106466482861, 1e-10); /* SciPy 1.10 */
    NEAR(eprouvette_limit(fit, 0.5, 0), eprouvette_fit_figure(fit, "mean"), 1e-15);
    CU_ASSERT(eprouvette_limit(fit, 1e-6, 0) > 0 && strstr(eprouvette_note(fit), "extrapolation"));
    static const double levels[][2] = {{1, 0}, {0, 0}, {0.1, 1}, {0.1, -0.5}};
    for (size_t i = 0; i < EP_COUNT(levels); i++)
        CU_ASSERT(isnan(eprouvette_limit(fit, levels[i][0], levels[i][1])) &&
                  strstr(eprouvette_note(fit), "must lie between"));
    CU_ASSERT(isnan(eprouvette_fit_figure(fit, "colour")));
    eprouvette_fit_free(fit);
    eprouvette_fit_free(weibull);
}

static void bad_input_gives_no_figure_and_a_reason(void)
{
    eprouvette_fit *fits[] = {eprouvette_fit_new("cauchy", handbook, HANDBOOK_N),
                              eprouvette_fit_new(NULL, NULL, 0),
                              eprouvette_fit_new(NULL, (const double[]){1, NAN, 2}, 3),
                              eprouvette_fit_new("weibull", (const double[]){1, 0, 2}, 3)};
    for (size_t i = 0; i < EP_COUNT(fits); i++) {
        CU_ASSERT(!*eprouvette_fit_law(fits[i]) && *eprouvette_note(fits[i]));
        CU_ASSERT(isnan(eprouvette_limit(fits[i], 0.05, 0)) && *eprouvette_note(fits[i]));
        eprouvette_fit_free(fits[i]);
    }
}

static void survivors_and_flags_are_as_in_the_tools(void)
{
    double values[HANDBOOK_N];
    int survived[HANDBOOK_N];
    for (int i = 0; i < HANDBOOK_N; i++) {
        survived[i] = handbook[i] > 143;
        values[i] = fmin(143, handbook[i]);
    }
    eprouvette_fit *fit = eprouvette_fit_censored("weibull", values, survived, HANDBOOK_N),
                   *heaped = eprouvette_fit_new("weibull", values, HANDBOOK_N);
    memset(values, 0, sizeof values);
    NEAR(eprouvette_fit_figure(fit, "shape"), 31.52340924, 1e-7); /* R's survreg */
    NEAR(eprouvette_fit_figure(fit, "censored"), 8, 0);
    NEAR(eprouvette_limit(fit, 0.1, 0.95), 125.794702122, 1e-9); /* safety, on the same specimens */
    CU_ASSERT(eprouvette_limit(fit, 1e-6, 0) > 0 && !eprouvette_is_grave(fit));
    CU_ASSERT_STRING_EQUAL(eprouvette_flags(fit), "extrapolated plug-in");
    CU_ASSERT(eprouvette_is_grave(heaped) && strstr(eprouvette_flags(heaped), "rejected"));
    eprouvette_fit_free(fit);
    eprouvette_fit_free(heaped);
}

CU_TestInfo interface_tests[] = {TEST(survivors_and_flags_are_as_in_the_tools), TEST(a_fit_gives_limits),
                                 TEST(bad_input_gives_no_figure_and_a_reason), CU_TEST_INFO_NULL};
