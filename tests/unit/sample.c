/* References: SciPy 1.10, unless a comment says otherwise. */
#include "unit/check.h"

#include "sample/frequencies.h"
#include "sample/rounding.h"

static void summaries_keep_their_digits(void)
{
    /* Built as NIST's NumAcc4: the mean is 10000000.2 and the deviation 0.1. */
    ep_summary summary = ep_summarize((const double[]){10000000.1, 10000000.2, 10000000.3},
                                      (const double[]){500, 1, 500}, 3, 1);
    NEAR(summary.mean, 10000000.2, 1e-15);
    NEAR(summary.sd, 0.1, 1e-8);
    NEAR(summary.low_dev, 0.1, 1e-7);
    NEAR(ep_summarize((const double[]){1e-200, 3e-200}, (const double[]){1, 1}, 2, 1).sd, M_SQRT2 * 1e-200,
         1e-15);
    ep_sample sample = sample_of(handbook, NULL, HANDBOOK_N);
    NEAR(ep_sample_summary(&sample, 1).skewness, -0.08075889006990962, 1e-11);
    NEAR(ep_median(&sample), (141.7023 + 141.8203) / 2, 1e-15);
    ep_sample_free(&sample);
}

static double resolution_of(const double *values, size_t size)
{
    ep_sample sample = sample_of(values, NULL, size);
    double step = ep_resolution(&sample);
    ep_sample_free(&sample);
    return step;
}

static void the_resolution_is_found_in_any_unit(void)
{
    enum { N = 400 };
    double rounded[N], converted[N], rounded_again[N];
    gsl_rng *generator = ep_random_new(5, 0);
    for (int i = 0; i < N; i++) {
        rounded[i] = 5 * round(86 + 3 * ep_gauss_variate.draw(generator));
        converted[i] = rounded[i] / 6.894757;
        rounded_again[i] = round(100 * converted[i]) / 100;
    }
    NEAR(resolution_of(rounded, N), 5, 0);
    NEAR(resolution_of(converted, N), 5 / 6.894757, 1e-12);
    NEAR(resolution_of(rounded_again, N), 5 / 6.894757, 1e-3);
    rounded[7] = 431.3;
    NEAR(resolution_of(rounded, N), 5, 0);
    NEAR(resolution_of((const double[]){10, 10, 14, 20}, 4), 2, 0);
    NEAR(resolution_of(handbook, HANDBOOK_N), 0, 0);
    gsl_rng_free(generator);
}

/* Checks {value, cumulative, rank} at each step. */
static void check_frequencies(const double *low, const double *high, size_t size, const double (*wanted)[3],
                              size_t steps)
{
    ep_sample sample = sample_of(low, high, size);
    ep_staircase staircase;
    ep_frequency frequency;
    ep_error error;
    must(ep_staircase_make(&staircase, &sample, &error));
    size_t seen = 0;
    for (ep_rank_walk walk = ep_rank_walk_start(&staircase);
         ep_rank_walk_next(&walk, &frequency) && seen++ < steps;) {
        NEAR(frequency.value, wanted[seen - 1][0], 0);
        NEAR(frequency.cumulative, wanted[seen - 1][1], 1e-7);
        NEAR(frequency.rank, wanted[seen - 1][2], 1e-7);
    }
    CU_ASSERT_EQUAL(seen, steps);
    ep_staircase_free(&staircase);
    ep_sample_free(&sample);
}

/* By hand. */
static void frequencies_allow_for_survivors_and_overlaps(void)
{
    check_frequencies((const double[]){1, 2, 3, 4}, (const double[]){1, INFINITY, 3, 4}, 4,
                      (const double[][3]){{1, 0.25, 1}, {3, 0.625, 7.0 / 3}, {4, 1, 11.0 / 3}}, 3);
    /* "<2.5" shares itself between 1 and 2. */
    check_frequencies((const double[]){1, 2, -INFINITY, 3}, (const double[]){1, 2, 2.5, 3}, 4,
                      (const double[][3]){{1, 0.375, 1.25}, {2, 0.75, 2.75}, {3, 1, 4}}, 3);
    /* Edges that miss each other by a rounding error are one edge. */
    check_frequencies((const double[]){0, 0.3}, (const double[]){0.1 + 0.2, 1}, 2,
                      (const double[][3]){{0.1 + 0.2, 0.5, 1.5}, {1, 1, 2.5}}, 2);
}

/* For trials at one load each, the estimate is the isotonic regression of the outcomes: a closed form. */
static void trials_at_one_load_settle(void)
{
    enum { N = 3000 };
    static double low[N], high[N], broken[N + 1];
    gsl_rng *generator = ep_random_new(7, 0);
    for (int i = 0; i < N; i++) {
        bool broke = gsl_rng_uniform(generator) * N < i;
        low[i] = broke ? -INFINITY : (double)i;
        high[i] = broke ? (double)i : INFINITY;
        broken[i + 1] = broken[i] + broke;
    }
    gsl_rng_free(generator);
    double wanted = 0, found = 0;
    for (int from = 0; from <= N / 2; from++) {
        double least = 1;
        for (int to = N / 2 + 1; to <= N; to++)
            least = fmin(least, (broken[to] - broken[from]) / (to - from));
        wanted = fmax(wanted, least);
    }
    ep_sample sample = sample_of(low, high, N);
    ep_staircase staircase;
    must(ep_staircase_make(&staircase, &sample, &(ep_error){0}));
    for (size_t i = 0; i < staircase.count && staircase.steps[i].high <= N / 2.0; i++)
        found += staircase.steps[i].failures / N;
    NEAR(found, wanted, 1e-7);
    ep_staircase_free(&staircase);
    ep_sample_free(&sample);
}

static void a_condensed_sample_keeps_its_counts_and_its_ends(void)
{
    enum { N = 4000 };
    static double low[N], high[N];
    for (int i = 0; i < N; i++) {
        low[i] = i % (N / 2);
        high[i] = i < N / 2 ? low[i] : INFINITY;
    }
    ep_sample sample = sample_of(low, high, N), condensed;
    ep_error error;
    must(ep_sample_condense(&sample, &condensed, &error));
    double survived = 0;
    for (const ep_span *span = condensed.spans; span < condensed.spans + condensed.span_count; span++)
        if (isinf(span->high))
            survived += span->count * span->low;
        else /* the values are whole numbers */
            CU_ASSERT(span->high - span->low == span->count && span->count >= 4 && span->count <= 10);
    NEAR(survived, 1999 * 1000, 1e-12);
    CU_ASSERT(condensed.n == N && condensed.size > 190 && condensed.size + condensed.span_count < N / 4);
    CU_ASSERT(condensed.values[99] == 99);
    ep_sample_free(&condensed);
    ep_sample_free(&sample);
}

static double step_of(const double *values, size_t count)
{
    ep_sample sample = sample_of(values, NULL, count);
    double step = ep_resolution(&sample);
    ep_sample_free(&sample);
    return step;
}

static void a_step_is_a_round_number_and_needs_a_tie(void)
{
    NEAR(step_of((const double[]){10.07, 10.08, 10.08, 10.11}, 4), 0.01, 0);
    NEAR(step_of((const double[]){3000, 5000, 5000, 9000}, 4), 2000, 0);
    NEAR(step_of((const double[]){1.0 / 3, 2.0 / 3, 2.0 / 3, 1}, 4), 1.0 / 3, 1e-12);
    CU_ASSERT(step_of((const double[]){1, 2, 3}, 3) == 0 && step_of((const double[]){2, 2}, 2) == 0);
}

static void a_heap_stands_apart_on_both_sides(void)
{
    double values[] = {1, 2, 5, 8, 9}, counts[] = {1, 1, 12, 1, 1};
    ep_sample sample = {.values = values, .counts = counts, .size = 5, .n = 16};
    CU_ASSERT(ep_is_heaped(&sample, 1));
    values[1] = 4;
    CU_ASSERT(!ep_is_heaped(&sample, 1));
    values[1] = 2;
    values[3] = 6;
    CU_ASSERT(!ep_is_heaped(&sample, 1));
}

CU_TestInfo sample_tests[] = {TEST(trials_at_one_load_settle),
                              TEST(summaries_keep_their_digits),
                              TEST(the_resolution_is_found_in_any_unit),
                              TEST(frequencies_allow_for_survivors_and_overlaps),
                              TEST(a_condensed_sample_keeps_its_counts_and_its_ends),
                              TEST(a_step_is_a_round_number_and_needs_a_tie),
                              TEST(a_heap_stands_apart_on_both_sides),
                              CU_TEST_INFO_NULL};
