/* References: SciPy 1.10, unless a comment says otherwise. */
#include "unit/check.h"

#include "checks/dispersion.h"
#include "checks/stability.h"
#include "checks/trend.h"

static void outliers_are_found_in_turn(void)
{
    /* CMH-17's table */
    NEAR(ep_critical_residual(5), 1.715, 3e-4);
    NEAR(ep_critical_residual(30), 2.908, 3e-4);
    double values[HANDBOOK_N];
    memcpy(values, handbook, sizeof values);
    values[0] = 1e12;
    values[1] = 80;
    ep_sample sample = sample_of(values, NULL, HANDBOOK_N);
    ep_summary summary = ep_sample_summary(&sample, 1);
    ep_outliers found = ep_find_outliers(&sample, &summary);
    NEAR(found.count, 2, 0);
    NEAR(found.least_kept, 128.5218, 0);
    ep_sample_free(&sample);
}

static ep_batch_check check_shifted(const double shifts[3])
{
    double values[HANDBOOK_N];
    uint32_t batches[HANDBOOK_N];
    for (int i = 0; i < HANDBOOK_N; i++) {
        batches[i] = i < 5 ? 0 : i < 11 ? 1 : 2;
        values[i] = round(handbook[i]) + shifts[batches[i]];
    }
    ep_dispersion found;
    ep_error error;
    must(ep_describe(&(ep_specimens){.size = HANDBOOK_N, .low = values, .batch = batches, .batch_count = 3},
                     1, NULL, &found, &error));
    return found.batches;
}

static void batches_are_compared(void)
{
    ep_batch_check alike = check_shifted((const double[]){0, 0, 0}),
                   apart = check_shifted((const double[]){0, 7, -4});
    NEAR(alike.between_square / alike.within_square, 0.0174237753129698, 1e-11);
    NEAR(alike.levene_p, 0.548837678195074, 1e-11);
    /* SciPy gives the statistic less its mean, over a deviation that both cases share; its p is interpolated.
     */
    NEAR((apart.adk - 1) / (alike.adk - 1), 2.79153076160881 / -1.2487989164362372, 1e-10);
    NEAR(apart.adk_p, 0.019854601587131683, 0.1);
}

static void trends_are_tested(void)
{
    double rounded[HANDBOOK_N];
    ep_trend trend;
    ep_error error;
    for (int i = 0; i < HANDBOOK_N; i++)
        rounded[i] = round(handbook[i] / 5);
    must(ep_test_trend(handbook, HANDBOOK_N, &trend, &error));
    NEAR(trend.p, 0.8228244054912468, 1e-12);
    must(ep_test_trend(rounded, HANDBOOK_N, &trend, &error));
    NEAR(trend.p, 0.9688161358202801, 1e-12);
    must(ep_test_trend((const double[]){6, 5, 4, 3, 2, 1}, 6, &trend, &error));
    NEAR(trend.p, 2.0 / 720, 1e-12);
    CU_ASSERT(trend.sorted);
    NEAR(ep_units_needed(0.0395554425792649, 0.01, 0.95), 63, 0);
}

CU_TestInfo checks_tests[] = {TEST(outliers_are_found_in_turn), TEST(batches_are_compared),
                              TEST(trends_are_tested), CU_TEST_INFO_NULL};
