#include "unit/check.h"

#include "numeric/gamma.h"
#include "numeric/gauss.h"
#include "tail/competing_laws.h"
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

static void the_middle_of_a_normal_sample_is_its_law(void)
{
    enum { N = 41 };
    double values[N];
    for (int i = 0; i < N; i++) /* at Blom's positions */
        values[i] = 100 + 7 * ep_gauss_quantile((i + 0.625) / (N + 0.25));
    ep_sample sample = sample_of(values, NULL, N);
    ep_edf edf;
    ep_law middle;
    ep_error error;
    must(ep_edf_make(&edf, &sample, false, &error));
    CU_ASSERT(fabs(ep_edf_tail_score(&edf, 0.2, &middle)) < 1e-9);
    NEAR(middle.location, 100, 1e-12);
    NEAR(middle.scale, 7, 1e-10);
    NEAR((double)ep_edf_reach(&edf, 99), N - 1, 0);
    ep_edf_free(&edf);
    ep_sample_free(&sample);
}

static void ties_stand_between_their_neighbours_and_survivors_end_it(void)
{
    ep_sample sample =
        sample_of((const double[]){1, 2, 2, 5, 6, 7}, (const double[]){1, 2, 2, 5, INFINITY, 7}, 6);
    ep_edf edf;
    ep_error error;
    sample.resolution = 0;
    must(ep_edf_make(&edf, &sample, false, &error));
    CU_ASSERT(edf.size == 3 && edf.points[1].x == 3.5 && edf.points[1].is_edge && !edf.points[2].is_edge);
    ep_edf_free(&edf);
    ep_sample_free(&sample);
}

/* On normal samples the tail's score is a normal deviate, its test of fit is uniform, and steps are rare. */
static void the_checks_of_a_tail_have_their_levels(void)
{
    enum { SAMPLES = 120 };
    double squares = 0, p_values = 0, steps = 0, where;
    for (int i = 0; i < SAMPLES; i++) {
        gsl_rng *generator = ep_random_new(11, (unsigned long)i);
        ep_sample sample = draw_sample(&(population){.law = {&ep_normal, 100, 7, NAN}}, 1000, generator);
        ep_edf edf;
        ep_tail_models models;
        ep_law middle;
        ep_error error;
        must(ep_edf_make(&edf, &sample, i % 2, &error) && ep_tail_models_fit(&models, &edf, 99, &error));
        squares += pow(ep_edf_tail_score(&edf, 0.1, &middle), 2) / SAMPLES;
        p_values += ep_tail_fit_p(&models, &models.unbounded.law) / SAMPLES;
        steps += ep_edf_has_step(&edf, &where);
        ep_tail_models_free(&models);
        ep_edf_free(&edf);
        ep_sample_free(&sample);
        gsl_rng_free(generator);
    }
    NEAR(squares, 1, 0.3);
    NEAR(p_values, 0.5, 0.15);
    CU_ASSERT(steps < 0.3 * SAMPLES);
}

/* The same contrast of Blom's quantiles, by least squares in NumPy. */
static void the_tail_is_set_against_the_middle(void)
{
    enum { N = 200 };
    double roots[N];
    for (int i = 0; i < N; i++)
        roots[i] = sqrt(i + 1);
    ep_sample sample = sample_of(roots, NULL, N);
    ep_edf edf;
    ep_law middle = {0};
    ep_error error;
    must(ep_edf_make(&edf, &sample, false, &error));
    NEAR(ep_edf_tail_score(&edf, 0.3, &middle), -0.07433970930295687, 1e-8);
    NEAR(middle.location, 9.857697346170784, 1e-10);
    NEAR(middle.scale, 3.8528404182454263, 1e-10);
    CU_ASSERT(isnan(ep_edf_tail_score(&edf, 0.014, &middle))); /* under 1.5 specimens */
    ep_edf_free(&edf);
    ep_sample_free(&sample);
}

/* Of 60 specimens in the tail, cells are merged up to counts of 4, 4, then 5; those between the ends expect
 * what they hold. */
static void the_fit_of_a_tail_is_tested_on_merged_cells(void)
{
    enum { CELLS = 61 };
    ep_span spans[CELLS];
    const ep_law law = {&ep_normal, 0, 1, NAN};
    for (int i = 0; i < CELLS; i++)
        spans[i] =
            (ep_span){i ? ep_gauss_quantile((i + 8) / 208.0) : -INFINITY,
                      i + 1 < CELLS ? ep_gauss_quantile((i + 9) / 208.0) : INFINITY, i + 1 < CELLS ? 1 : 148};
    ep_tail_models models = {.cells = {.spans = spans, .span_count = CELLS, .n = 208}};
    /* The first holds 4 for 12; the last takes the two that are left and the rest, 150 for 142. */
    double deviance =
        2 * (4 * log(4 / 12.0) + 8) / (1 + 1 / 24.0) + 2 * (150 * log(150 / 142.0) - 8) / (1 + 1 / 900.0);
    NEAR(ep_tail_fit_p(&models, &law), ep_chi_square_above(13 - 1 - 2, deviance), 1e-9);
}

CU_TestInfo tail_tests[] = {TEST(a_tail_gives_back_its_law),
                            TEST(the_middle_of_a_normal_sample_is_its_law),
                            TEST(ties_stand_between_their_neighbours_and_survivors_end_it),
                            TEST(the_checks_of_a_tail_have_their_levels),
                            TEST(the_tail_is_set_against_the_middle),
                            TEST(the_fit_of_a_tail_is_tested_on_merged_cells),
                            CU_TEST_INFO_NULL};
