/* References: SciPy 1.10's densities, maximised by Nelder and Mead's method, unless a comment says
   otherwise. */
#include "unit/check.h"

#include "fit/anderson.h"

#include <gsl/gsl_randist.h>

static void complete_samples(void)
{
    ep_sample sample = sample_of(handbook, NULL, HANDBOOK_N);
    ep_fit gumbel = fit_of(&sample, &ep_gumbel), shifted = fit_of(&sample, &ep_weibull3);
    NEAR(fit_of(&sample, &ep_normal).ad, 0.28497257820370336, 1e-11);
    NEAR(gumbel.law.location, 138.78921624017426, 1e-11);
    NEAR(gumbel.law.scale, 6.163723341543094, 1e-10);
    NEAR(gumbel.ad, 0.44794862924146983, 1e-9);
    NEAR(shifted.law.location, 120.82684142915444, 1e-6);
    NEAR(shifted.law.shape, 3.806806966601658, 1e-5);
    NEAR(shifted.loglik, -58.356715375612595, 1e-11);
    ep_sample_free(&sample);
}

/* Stephens' critical values in large samples, as SciPy lists them. */
static void the_table_of_the_test_matches_print(void)
{
    NEAR(ep_anderson_darling_p(&ep_smallest_variate, 1e6, 0.757), 0.05, 0.02);
    NEAR(ep_anderson_darling_p(&ep_smallest_variate, 1e6, 1.038), 0.01, 0.02);
}

static void incomplete_samples(void)
{
    double low[HANDBOOK_N], high[HANDBOOK_N];
    for (int i = 0; i < HANDBOOK_N; i++) {
        low[i] = fmin(handbook[i], 144);
        high[i] = handbook[i] > 144 ? INFINITY : handbook[i];
    }
    ep_sample sample = sample_of(low, high, HANDBOOK_N);
    ep_fit fit = fit_of(&sample, &ep_weibull);
    NEAR(fit.law.shape, 35.83650438127584, 1e-6);
    NEAR(fit.loglik, -44.70261465134908, 1e-11);
    NEAR(fit.low[EP_SHAPE], 20.32399299179634, 1e-7);
    NEAR(fit.high[EP_SHAPE], 57.116615056161635, 1e-7);
    ep_sample_free(&sample);

    for (int i = 0; i < HANDBOOK_N; i++)
        high[i] = (low[i] = 5 * floor(handbook[i] / 5)) + 5;
    sample = sample_of(low, high, HANDBOOK_N);
    fit = fit_of(&sample, &ep_lognormal);
    NEAR(fit.law.shape, 0.04487693081052148, 1e-6);
    NEAR(fit.loglik, -30.305513819178852, 1e-11);
    ep_sample_free(&sample);

    size_t passed = 0;
    for (int i = 0; i < HANDBOOK_N; i++)
        if (handbook[i] > 135)
            low[passed++] = handbook[i];
    sample = sample_of(low, NULL, passed);
    sample.proof_load = 135;
    fit = fit_of(&sample, &ep_normal);
    NEAR(fit.law.scale, 6.240253722417371, 1e-6);
    NEAR(fit.loglik, -47.29655604796021, 1e-11);
    ep_sample_free(&sample);
}

static void what_has_no_maximum_has_no_result(void)
{
    ep_sample touching = sample_of((const double[]){1, 1, 2, 2}, (const double[]){2, 2, 3, 3}, 4);
    ep_sample open = sample_of((const double[]){-INFINITY, -INFINITY, 5, 6},
                               (const double[]){1, 2, INFINITY, INFINITY}, 4);
    ep_sample steep = sample_of((const double[]){10.1, 10.2, 10.3, 10.6, 11, 19}, NULL, 6);
    steep.proof_load = 10;
    ep_sample *samples[] = {&touching, &open, &steep};
    for (size_t i = 0; i < EP_COUNT(samples); i++) {
        ep_fit fit = fit_of(samples[i], &ep_normal);
        CU_ASSERT(isnan(fit.law.scale) && isnan(fit.mean) && !ep_note_is_empty(&fit.note));
        ep_sample_free(samples[i]);
    }
}

static void check_scaled(const ep_fit *scaled, const ep_fit *fit, double factor)
{
    double tolerance = fit->law.family->has_threshold ? 1e-4 : 1e-7;
    const double got[] = {scaled->law.location,   scaled->law.scale, scaled->low[EP_SCALE],
                          scaled->high[EP_SCALE], scaled->sd,        scaled->ad * factor,
                          scaled->ad_p * factor};
    const double wanted[] = {fit->law.location, fit->law.scale, fit->low[EP_SCALE], fit->high[EP_SCALE],
                             fit->sd,           fit->ad,        fit->ad_p};
    for (size_t i = 0; i < EP_COUNT(got); i++)
        if (!isnan(got[i]) || !isnan(wanted[i]))
            NEAR(got[i], wanted[i] * factor, tolerance);
    CU_ASSERT(fit->law.family->has_threshold || (isfinite(fit->ad_p) && fit->low[EP_SCALE] < fit->law.scale));
}

static void units_and_order_do_not_matter(void)
{
    enum { N = 60 };
    static const ep_family *const families[] = {&ep_normal, &ep_lognormal, &ep_weibull,
                                                &ep_gumbel, &ep_weibull3,  &ep_lognormal3};
    static const population kinds[] = {
        {.step = 0}, {.step = 1}, {.survivor_share = 0.7}, {.class_width = 1}, {.removed_share = 0.02}};
    gsl_rng *generator = ep_random_new(6, 0);
    for (size_t trial = 0; trial < 2 * EP_COUNT(kinds); trial++) {
        population of = kinds[trial / 2];
        of.law = (ep_law){&ep_weibull3, 22, 7, 3};
        drawn rows = draw_specimens(&of, N, generator);
        double factor = trial % 2 ? 1e-9 : 6894757.3, low[N], high[N];
        size_t order[N];
        for (size_t i = 0; i < N; i++)
            order[i] = i;
        gsl_ran_shuffle(generator, order, N, sizeof *order);
        for (size_t i = 0; i < N; i++) {
            low[i] = factor * rows.specimens.low[order[i]];
            high[i] = factor * rows.specimens.high[order[i]];
        }
        ep_sample sample = sample_of(rows.specimens.low, rows.specimens.high, N),
                  scaled = sample_of(low, high, N);
        scaled.proof_load = factor * (sample.proof_load = rows.specimens.proof_load);
        for (size_t k = 0; k < EP_COUNT(families); k++) {
            ep_fit fit = fit_of(&sample, families[k]), other = fit_of(&scaled, families[k]);
            check_scaled(&other, &fit, factor);
        }
        ep_sample_free(&sample);
        ep_sample_free(&scaled);
        free(rows.edges);
    }
    gsl_rng_free(generator);
}

/* At the median of a symmetric law the search for a bound once started from a line without slope. */
static void a_shifted_lognormal_has_all_its_intervals(void)
{
    gsl_rng *generator = ep_random_new(7, 0);
    ep_sample sample = draw_sample(&(population){.law = {&ep_lognormal3, 22, 6, 0.35}}, 200, generator);
    ep_fit fit = fit_of(&sample, &ep_lognormal3);
    CU_ASSERT(fit.low[EP_SCALE] < fit.law.scale && fit.law.scale < fit.high[EP_SCALE]);
    CU_ASSERT(fit.low[EP_LOCATION] < fit.law.location && fit.high[EP_LOCATION] < sample.values[0]);
    ep_sample_free(&sample);
    gsl_rng_free(generator);
}

CU_TestInfo fit_tests[] = {TEST(complete_samples),
                           TEST(the_table_of_the_test_matches_print),
                           TEST(incomplete_samples),
                           TEST(what_has_no_maximum_has_no_result),
                           TEST(units_and_order_do_not_matter),
                           TEST(a_shifted_lognormal_has_all_its_intervals),
                           CU_TEST_INFO_NULL};
