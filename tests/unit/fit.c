/* References: SciPy 1.10's densities, maximised by Nelder and Mead's method, unless a comment says
   otherwise. */
#include "unit/check.h"

#include "fit/anderson.h"
#include "fit/band.h"
#include "fit/goodness.h"
#include "fit/likelihood.h"
#include "fit/profile.h"
#include "numeric/gauss.h"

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

static void the_statistic_is_summed_across_blocks(void)
{
    enum { N = 5000 };
    static double y[N], ones[N];
    double plain = -N;
    for (int i = 0; i < N; i++) {
        y[i] = 1.1 * ep_gauss_quantile((i + 0.5) / N);
        ones[i] = 1;
        plain -= ((2 * i + 1) * log(ep_gauss_cdf(y[i])) + (2 * (N - i) - 1) * log(ep_gauss_cdf(-y[i]))) / N;
    }
    NEAR(ep_anderson_darling(y, ones, N, &ep_gauss_variate, 0, 1, 2), plain, 1e-9);
}

/* The formulas of CMH-17, by hand; and the critical values of D'Agostino and Stephens (1986). */
static void p_values_of_small_samples(void)
{
    NEAR(ep_handbook_significance(&ep_gauss_variate, 10, 0.6), 0.0838792, 1e-6);
    NEAR(ep_handbook_significance(&ep_smallest_variate, 16, 0.6), 0.1043802, 1e-6);
    NEAR(ep_anderson_darling_p(&ep_gauss_variate, 12, 0.752 / (1 + 0.75 / 12 + 2.25 / 144)), 0.05, 0.08);
    NEAR(ep_anderson_darling_p(&ep_gauss_variate, 30, 0.631 / (1 + 0.75 / 30 + 2.25 / 900)), 0.1, 0.03);
    NEAR(ep_anderson_darling_p(&ep_gauss_variate, 300, 0.561), 0.15, 0.04);
    CU_ASSERT(isnan(ep_handbook_significance(&ep_gauss_variate, 3, 0.6)));
    CU_ASSERT(isnan(ep_anderson_darling_p(&ep_gauss_variate, 3, 0.6)));
}

typedef struct {
    ep_sample sample;
    ep_observation seen;
} observed;

static void observe(observed *own, const double *low, const double *high, size_t size, double proof_load)
{
    ep_error error;
    own->sample = sample_of(low, high, size);
    own->sample.proof_load = proof_load;
    must(ep_observe(&own->seen, &own->sample, 0, &error));
}

static void forget(observed *own)
{
    ep_observation_free(&own->seen);
    ep_sample_free(&own->sample);
}

/* Stephens' critical values, at 5 and 1 %. The grid of 48 nodes costs a few per cent of p. */
static void the_large_sample_law_matches_print(void)
{
    observed own;
    observe(&own, (const double[]){-1, 0, 1}, NULL, 3, NAN);
    NEAR(ep_asymptotic_p(&own.seen, &(ep_law){&ep_normal, 0, 1, NAN}, 0.752), 0.05, 0.03);
    NEAR(ep_asymptotic_p(&own.seen, &(ep_law){&ep_normal, 50, 3, NAN}, 1.035), 0.01, 0.04);
    NEAR(ep_asymptotic_p(&own.seen, &(ep_law){&ep_weibull, 0, 50, 8}, 0.757), 0.05, 0.04);
    forget(&own);
}

static void check_class(const observed *own, double x, double low, double high)
{
    ep_span found = ep_observed_class(&own->seen, x);
    CU_ASSERT(found.low == low && found.high == high);
}

static void empty_classes_are_as_wide_as_their_neighbours(void)
{
    observed own;
    observe(&own, (const double[]){10, 12, 19, 19}, (const double[]){12, 14, 22, 22}, 4, NAN);
    check_class(&own, 11, 10, 12);
    check_class(&own, 7, 6, 8);
    check_class(&own, 17, 16, 19);
    check_class(&own, 15, 14, 16);
    check_class(&own, 26, 25, 28);
    forget(&own);
    observe(&own, (const double[]){-INFINITY, 12, 14, 20}, (const double[]){10, 14, 16, INFINITY}, 4, NAN);
    check_class(&own, 3, -INFINITY, 10);
    check_class(&own, 17, 16, 18);
    forget(&own);
    observe(&own, (const double[]){1, 2, 5}, (const double[]){1, 3, 5}, 3, NAN);
    check_class(&own, 2.5, 2, 3);
    check_class(&own, 4, 4, 4);
    forget(&own);
}

static void the_distance_of_a_staircase(void)
{
    const ep_law law = {&ep_normal, 142, 6, NAN}, uniform = {&ep_uniform, 0, 1, NAN};
    observed own;
    observe(&own, handbook, NULL, HANDBOOK_N, NAN);
    NEAR(ep_staircase_distance(&own.seen, &law),
         ep_anderson_darling(own.sample.values, own.sample.counts, own.sample.size, &ep_gauss_variate, 142, 6,
                             1),
         1e-10);
    forget(&own);
    /* 3 of 4 where 2 are expected: at the one inner edge 0.25²/0.25, by the trapezoid rule, times 4. */
    observe(&own, (const double[]){0, 0, 0, 0.5}, (const double[]){0.5, 0.5, 0.5, 1}, 4, NAN);
    NEAR(ep_staircase_distance(&own.seen, &uniform), 0.5, 1e-12);
    forget(&own);
    observe(&own, (const double[]){0.6, 0.7, 0.9}, NULL, 3, 0.5);
    NEAR(exp(ep_observed_tails(&own.seen, &uniform, 0.6).below), 0.2, 1e-12);
    NEAR(ep_observed_quantile(&own.seen, &uniform, 0.2), 0.6, 1e-12);
    forget(&own);
}

/* The large-sample law and the simulation share no code but the distance. */
static void both_ways_to_a_p_value_agree(void)
{
    static const population kinds[] = {{.survivor_share = 0.6}, {.class_width = 4}, {.removed_share = 0.2}};
    for (size_t i = 0; i < EP_COUNT(kinds); i++) {
        population of = kinds[i];
        of.law = (ep_law){&ep_weibull, 0, 100, 12};
        gsl_rng *generator = ep_random_new(9, i);
        ep_sample sample = draw_sample(&of, 150, generator);
        ep_law law = fit_of(&sample, &ep_weibull).law;
        ep_observation seen;
        ep_error error;
        must(ep_observe(&seen, &sample, 0, &error));
        double distance = 0.01, simulated = NAN;
        while (ep_asymptotic_p(&seen, &law, distance) > 0.1)
            distance *= 1.05;
        must(ep_simulated_p(&seen, &law, distance, 0, &simulated, &error));
        CU_ASSERT(simulated > 0.06 && simulated < 0.14);
        ep_observation_free(&seen);
        ep_sample_free(&sample);
        gsl_rng_free(generator);
    }
}

/* Past 50,000 values the search starts from a condensed copy. In so large a sample the intervals are Wald's.
 */
static void a_large_censored_sample(void)
{
    enum { N = 60000 };
    static double low[N], high[N];
    for (int i = 0; i < N; i++) {
        low[i] = 100 + 10 * ep_gauss_quantile((i + 0.5) / N);
        high[i] = i < N - 1 ? low[i] : INFINITY;
    }
    ep_sample sample = sample_of(low, high, N);
    ep_fit fit = fit_of(&sample, &ep_normal);
    ep_law law;
    ep_error error;
    double loglik;
    must(ep_most_likely_law(&ep_normal, &sample, &law, &loglik, &error));
    NEAR(fit.law.scale, law.scale, 1e-9);
    NEAR(fit.loglik, loglik, 1e-12);
    NEAR(fit.high[EP_LOCATION] - fit.law.location, 19.6 / sqrt(N), 1e-3);
    NEAR(fit.high[EP_SCALE] - fit.low[EP_SCALE], 39.2 / sqrt(2 * N), 1e-3);
    ep_sample_free(&sample);
}

static void a_narrow_class_counts_by_its_density(void)
{
    const double low[] = {1, 2, 4, 7, 9};
    ep_sample exact = sample_of(low, (const double[]){1, 2, 4, 7, INFINITY}, 5),
              narrow = sample_of(low, (const double[]){1, 2 + 0x1p-40, 4, 7, INFINITY}, 5);
    ep_law laws[2];
    ep_error error;
    double logliks[2];
    must(ep_most_likely_law(&ep_normal, &exact, &laws[0], &logliks[0], &error));
    must(ep_most_likely_law(&ep_normal, &narrow, &laws[1], &logliks[1], &error));
    NEAR(laws[1].location, laws[0].location, 1e-9);
    NEAR(logliks[1], logliks[0] - 40 * M_LN2, 1e-4);
    ep_sample_free(&exact);
    ep_sample_free(&narrow);
}

/* Each edge of a 90 % band holds with a confidence of 95 %. */
static void a_band_is_made_of_tolerance_bounds(void)
{
    ep_workspace workspace = {0};
    ep_analysis analysis;
    ep_band band;
    ep_error error;
    ep_specimens specimens = ep_specimens_of(handbook, HANDBOOK_N);
    must(ep_analyse(&analysis, &specimens, &(ep_fit_request){.families = {&ep_normal}, .count = 1},
                    &workspace, &error));
    must(ep_find_band(&analysis, 0.9, 0, &workspace, &band, &error));
    const ep_summary *summary = &analysis.summary;
    NEAR(band.scores[EP_BAND_POINTS - 1], 2.326348, 1e-6);
    NEAR(band.low[0], summary->mean - 3.370 * summary->sd, 1e-4); /* CMH-17's A-basis factor */
    NEAR(band.high[EP_BAND_POINTS - 1], summary->mean + 3.370 * summary->sd, 1e-4);
    must(ep_find_band(&analysis, 0.9, 1e-6, &workspace, &band, &error));
    NEAR(band.scores[0], -4.753424, 1e-6);
    ep_analysis_free(&analysis);
    ep_workspace_free(&workspace);
}

static void a_threshold_and_its_gap_are_one_thing(void)
{
    ep_sample sample = sample_of(handbook, NULL, HANDBOOK_N);
    ep_profile profile;
    ep_error error;
    must(ep_profile_init(&profile, &ep_weibull3, &sample, 1, &error));
    NEAR(ep_profile_threshold(&profile, ep_profile_gap(&profile, 40)), 40, 1e-12);
    ep_likelihood_free(&profile.likelihood);
    ep_sample_free(&sample);
}

static bool is_class(const ep_observation *seen, double x, double low, double high)
{
    ep_span span = ep_observed_class(seen, x);
    return span.low == low && span.high == high;
}

/* Classes of 2 and of 4, with room between them and on either side. */
static void an_empty_class_is_as_wide_as_its_neighbour(void)
{
    ep_sample sample = sample_of((const double[]){-INFINITY, 10, 21}, (const double[]){5, 12, 25}, 3);
    ep_observation seen;
    ep_error error;
    must(ep_observe(&seen, &sample, 0, &error));
    CU_ASSERT(is_class(&seen, 11, 10, 12) && is_class(&seen, 7, 6, 8) && is_class(&seen, 5.5, 5, 6));
    CU_ASSERT(is_class(&seen, 20, 17, 21) && is_class(&seen, 14, 13, 17) && is_class(&seen, 30, 29, 33));
    ep_observation_free(&seen);
    ep_sample_free(&sample);
}

CU_TestInfo fit_tests[] = {TEST(complete_samples),
                           TEST(the_table_of_the_test_matches_print),
                           TEST(incomplete_samples),
                           TEST(what_has_no_maximum_has_no_result),
                           TEST(units_and_order_do_not_matter),
                           TEST(a_shifted_lognormal_has_all_its_intervals),
                           TEST(the_statistic_is_summed_across_blocks),
                           TEST(p_values_of_small_samples),
                           TEST(the_large_sample_law_matches_print),
                           TEST(empty_classes_are_as_wide_as_their_neighbours),
                           TEST(the_distance_of_a_staircase),
                           TEST(both_ways_to_a_p_value_agree),
                           TEST(a_large_censored_sample),
                           TEST(a_narrow_class_counts_by_its_density),
                           TEST(a_band_is_made_of_tolerance_bounds),
                           TEST(a_threshold_and_its_gap_are_one_thing),
                           TEST(an_empty_class_is_as_wide_as_its_neighbour),
                           CU_TEST_INFO_NULL};
