/* References: SciPy 1.10, unless a comment says otherwise. */
#include "unit/check.h"

#include "checks/dispersion.h"
#include "checks/lot_factors.h"
#include "checks/stability.h"
#include "checks/trace.h"
#include "checks/trend.h"
#include "size/models.h"

#include "checks/stretch.h"
#include <gsl/gsl_statistics_double.h>

static void outliers_are_found_in_turn(void)
{
    /* CMH-17's table */
    NEAR(ep_critical_residual(5, 0.05), 1.715, 3e-4);
    NEAR(ep_critical_residual(30, 0.05), 2.908, 3e-4);
    double values[HANDBOOK_N];
    memcpy(values, handbook, sizeof values);
    values[0] = 1e12;
    values[1] = 80;
    ep_sample sample = sample_of(values, NULL, HANDBOOK_N);
    ep_summary summary = ep_sample_summary(&sample, 1);
    ep_outliers found = ep_find_outliers(&sample, &summary, EP_HANDBOOK_TEST);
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
    ep_workspace workspace = {0};
    ep_dispersion found;
    ep_error error;
    must(ep_describe(&(ep_specimens){.size = HANDBOOK_N, .low = values, .batch = batches, .batch_count = 3},
                     &workspace, NULL, &found, &error));
    ep_workspace_free(&workspace);
    return found.batches;
}

static void batches_are_compared(void)
{
    ep_batch_check alike = check_shifted((const double[]){0, 0, 0}),
                   apart = check_shifted((const double[]){0, 7, -4});
    NEAR(alike.variance.weighted.between / alike.variance.within, 0.0174237753129698, 1e-11);
    NEAR(alike.levene_p, 0.548837678195074, 1e-11);
    /* SciPy gives the statistic less its mean, over a deviation that both cases share; its p is
       interpolated. */
    NEAR((apart.adk - 1) / (alike.adk - 1), 2.79153076160881 / -1.2487989164362372, 1e-10);
    NEAR(apart.adk_p, 0.019854601587131683, 0.1);
}

/* Whole numbers, so that adding 2^40 changes no digit of the data. */
static void an_offset_changes_no_scatter(void)
{
    enum { N = 60 };
    double values[2][N], sizes[N];
    uint32_t batches[N];
    gsl_rng *generator = ep_random_new(8, 0);
    for (uint32_t i = 0; i < N; i++) {
        batches[i] = i * i % 7 % 4 % 3;
        sizes[i] = 1 + batches[i];
        values[0][i] = round(20 * ep_smallest_variate.draw(generator)) + 9 * batches[i];
        values[1][i] = values[0][i] + 0x1p40;
    }
    double figures[2][14];
    for (int k = 0; k < 2; k++) {
        ep_specimens specimens = {.size = N,
                                  .low = values[k],
                                  .sizes = sizes,
                                  .batch = batches,
                                  .batch_count = 3,
                                  .proof_load = NAN,
                                  .resolution = NAN};
        ep_workspace workspace = {0};
        ep_dispersion found;
        ep_stability stable;
        ep_size_class *classes;
        ep_error error;
        size_t count;
        double within_p;
        if (!ep_describe(&specimens, &workspace, NULL, &found, &error) ||
            !ep_judge_stability(&specimens, 0.01, 0.95, &workspace, &stable, &error) ||
            !ep_test_within_batches(&specimens, 0, &workspace, &within_p, &error) ||
            !ep_size_classes(&specimens, &classes, &count, &error))
            abort();
        const double own[] = {found.summary.sd,
                              found.summary.mean_dev,
                              found.summary.low_dev,
                              found.summary.skewness,
                              found.outliers.count,
                              found.batches.sd_within,
                              found.batches.sd_between,
                              found.batches.levene_p,
                              found.batches.adk,
                              found.batches.variance.skewness,
                              within_p,
                              stable.lag1,
                              stable.n_effective,
                              classes[1].sd};
        memcpy(figures[k], own, sizeof own);
        free(classes);
        ep_workspace_free(&workspace);
    }
    /* The first four are taken about the mean, which is itself rounded to 2^-12. */
    for (size_t i = 0; i < EP_COUNT(figures[0]); i++)
        NEAR(figures[1][i], figures[0][i], i < 4 ? 1e-4 : 1e-10);
    gsl_rng_free(generator);
}

static void trends_are_tested(void)
{
    double rounded[HANDBOOK_N];
    double p = NAN;
    ep_error error;
    for (int i = 0; i < HANDBOOK_N; i++)
        rounded[i] = round(handbook[i] / 5);
    must(ep_test_trend(handbook, HANDBOOK_N, INFINITY, &p, &error));
    NEAR(p, 0.8228244054912468, 1e-12);
    must(ep_test_trend(rounded, HANDBOOK_N, INFINITY, &p, &error));
    NEAR(p, 0.9688161358202801, 1e-12);
    must(ep_test_trend((const double[]){6, 5, 4, 3, 2, 1}, 6, INFINITY, &p, &error));
    NEAR(p, 2.0 / 720, 1e-12);
    must(ep_test_trend((const double[]){4, 4, 4}, 3, INFINITY, &p, &error));
    CU_ASSERT(isnan(p));
    must(ep_test_trend((const double[]){4, 5}, 2, INFINITY, &p, &error));
    CU_ASSERT(isnan(p));
    CU_ASSERT(ep_is_sorted((const double[]){6, 5, 5, 3}, 4) && !ep_is_sorted(handbook, HANDBOOK_N));
    NEAR(ep_units_needed(0.0395554425792649, 0.01, 0.95), 63, 0);
}

/* Vangel (2002), to the four decimals printed */
static void lot_factors_match_the_print(void)
{
    static const double printed[][4] = {
        {8, 0.05, 2.7000, 0.6790}, {9, 0.05, 2.7411, 0.6411}, {5, 0.01, 3.0715, 1.1425}};
    ep_workspace workspace = {0};
    for (size_t i = 0; i < EP_COUNT(printed); i++) {
        ep_lot_factors factors;
        must(ep_find_lot_factors(&workspace, printed[i][0], printed[i][1], &factors));
        NEAR(factors.individual, printed[i][2], 6e-5 / printed[i][2]);
        NEAR(factors.mean, printed[i][3], 6e-5 / printed[i][3]);
    }
    ep_workspace_free(&workspace);
}

/* The test as docs/methods.md words it, with every sum made afresh. The values are sorted, and differ. */
static double outliers_plainly(const double *values, int count)
{
    int first = 0, last = count - 1, found = 0, most_masked = (count + 1) / 3 - 1;
    for (int masked = 0; last - first >= 2 && masked <= (most_masked < 10 ? most_masked : 10);) {
        double n = last - first + 1, mean = 0, squares = 0;
        for (int i = first; i <= last; i++)
            mean += values[i] / n;
        for (int i = first; i <= last; i++)
            squares += pow(values[i] - mean, 2);
        double above = values[last] - mean, below = mean - values[first];
        bool stands_out =
            fmax(above, below) / sqrt(squares / (n - 1)) > ep_critical_residual(n, masked ? 0.005 : 0.05);
        last -= above >= below;
        first += above < below;
        masked = stands_out ? 0 : masked + 1;
        found = stands_out ? count - (last - first + 1) : found;
    }
    return found;
}

static void masked_outliers_are_those_of_plain_sums(void)
{
    gsl_rng *generator = ep_random_new(10, 0);
    double values[40], all = 0;
    for (int trial = 0; trial < 600; trial++) {
        int count = 3 + trial % 37, strays = trial % 13;
        for (int i = 0; i < count; i++)
            values[i] =
                ep_gauss_variate.draw(generator) * (i < strays && trial % 2 ? pow(10, trial % 7) : 1) +
                (i < strays ? 3 + trial % 11 : 0);
        ep_sample sample = sample_of(values, NULL, (size_t)count);
        ep_summary summary = ep_sample_summary(&sample, 1);
        sample.resolution = 0;
        double found = ep_find_outliers(&sample, &summary, EP_UNMASKING_TEST).count;
        NEAR(found, outliers_plainly(sample.values, count), 0);
        all += found;
        ep_sample_free(&sample);
    }
    CU_ASSERT(all > 600);
    gsl_rng_free(generator);
}

static void a_thinned_trace_ends_at_the_last_specimen(void)
{
    static ep_trace trace;
    ep_workspace workspace = {0};
    ep_specimens specimens = ep_specimens_of(handbook, HANDBOOK_N);
    ep_error error;
    must(ep_trace_mean(&specimens, 5, 0.95, &workspace, &trace, &error));
    CU_ASSERT(trace.count == 5 && trace.n[0] == 2 && trace.n[4] == HANDBOOK_N);
    ep_workspace_free(&workspace);
}

static ep_specimens uneven_batches(void)
{
    static const double values[] = {10.1, 9.7, 10.4, 10.0, 9.9, 11.9, 9.2, 10.8, 8.0, 12.5, 10.3, 14.1, 10.6};
    static const uint32_t batches[] = {0, 0, 0, 0, 0, 1, 1, 1, 2, 2, 2, 2, 3};
    ep_specimens specimens = ep_specimens_of(values, EP_COUNT(values));
    specimens.batch = batches;
    specimens.batch_count = 4;
    return specimens;
}

static void uneven_batches_have_their_variances_compared(void)
{
    ep_specimens specimens = uneven_batches();
    ep_variance variance;
    ep_error error;
    must(ep_analyse_variance(&specimens, false, &variance, &error));
    NEAR(variance.bartlett_p, 0.003782961654809657, 1e-10); /* without the batch of one */
    NEAR(variance.f_p, 0.7649470572781804, 1e-10);
    NEAR(variance.skewness, -0.44115041472968963, 1e-10); /* the residuals' cubes, in NumPy */
}

/* A batch of two and one of a single specimen are left out; the others' residuals get the same variance. */
static void the_scatter_within_batches_is_tested_on_residuals(void)
{
    static const double values[] = {10.1, 9.7, 10.4, 10.0, 9.9, 11.9, 9.2, 10.8, 8.0, 12.5, 3};
    static const uint32_t batches[] = {0, 0, 0, 0, 0, 1, 1, 1, 2, 2, 3};
    double residuals[8], p = NAN;
    for (int i = 0; i < 8; i++)
        residuals[i] = i < 5 ? (values[i] - 10.02) * sqrt(5.0 / 4) : (values[i] - 31.9 / 3) * sqrt(3.0 / 2);
    ep_specimens specimens = ep_specimens_of(values, EP_COUNT(values));
    specimens.batch = batches;
    specimens.batch_count = 4;
    ep_workspace workspace = {0};
    ep_error error;
    ep_sample sample = sample_of(residuals, NULL, 8);
    must(ep_test_within_batches(&specimens, 0, &workspace, &p, &error));
    NEAR(p, fit_of(&sample, &ep_normal).ad_p, 1e-9);
    ep_sample_free(&sample);
    ep_workspace_free(&workspace);
}

/* CMH-17: a cov of 2 % becomes 6 %, about the same means. */
static void stretched_specimens_have_the_modified_cov(void)
{
    static const double values[] = {97, 99, 101, 99, 101, 103};
    static const uint32_t batches[] = {0, 0, 0, 1, 1, 1};
    ep_summary summary = {.n = 6, .mean = 100, .sd = sqrt(22.0 / 5)};
    ep_specimens specimens = ep_specimens_of(values, 6);
    double stretched[6];
    must(ep_stretch(&specimens, &summary, stretched));
    NEAR(stretched[0], 100 - 3 * 6 / summary.sd, 1e-12);
    specimens.batch = batches;
    specimens.batch_count = 2;
    must(ep_stretch(&specimens, &summary, stretched));
    NEAR(stretched[1], 99, 1e-12);
    NEAR(gsl_stats_sd(stretched, 1, 6), 6, 1e-12);
}

CU_TestInfo checks_tests[] = {TEST(lot_factors_match_the_print),
                              TEST(outliers_are_found_in_turn),
                              TEST(batches_are_compared),
                              TEST(an_offset_changes_no_scatter),
                              TEST(trends_are_tested),
                              TEST(masked_outliers_are_those_of_plain_sums),
                              TEST(a_thinned_trace_ends_at_the_last_specimen),
                              TEST(uneven_batches_have_their_variances_compared),
                              TEST(the_scatter_within_batches_is_tested_on_residuals),
                              TEST(stretched_specimens_have_the_modified_cov),
                              CU_TEST_INFO_NULL};
