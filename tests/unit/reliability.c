#include "unit/check.h"

#include "reliability/chance.h"
#include "reliability/subset.h"

#define X_AND_Y "x ~ normal:mean=0,sd=1; y ~ normal:mean=0,sd=1;"

typedef struct {
    ep_model model;
    ep_space space;
    ep_probe probe;
    ep_event event;
} posed;

static void pose(posed *problem, const char *text)
{
    ep_error error;
    must(ep_model_parse(&problem->model, text, "model", &error) &&
         ep_space_open(&problem->space, &problem->model, &error) &&
         ep_probe_open_random(&problem->probe, &problem->space, 1, 1));
    problem->event = (ep_event){.space = &problem->space, .sign = 1};
}

static void put_away(posed *problem)
{
    ep_probe_close(&problem->probe);
    ep_space_free(&problem->space);
    ep_model_free(&problem->model);
}

static void the_gradient_is_that_of_differences(void)
{
    posed problem;
    pose(&problem, "a ~ weibull:scale=3,shape=4; b ~ frechet:scale=2,shape=6; c ~ uniform:location=1,scale=1;"
                   "correlation(a, c) = -0.4; g = a^c/b - max(sin(a), c*log(b)) + sqrt(a*b)");
    double u[] = {0.3, -1.1, 0.7}, gradient[3];
    ep_probe_at(&problem.probe, u);
    ep_probe_gradient(&problem.probe, gradient);
    for (size_t i = 0; i < 3; i++) {
        u[i] += 1e-5;
        double above = ep_probe_at(&problem.probe, u);
        u[i] -= 2e-5;
        NEAR(gradient[i], (above - ep_probe_at(&problem.probe, u)) / 2e-5, 1e-7);
        u[i] += 1e-5;
    }
    put_away(&problem);
}

/* For two lognormal laws, ln(1 + ρ·c₁·c₂)/(ζ₁·ζ₂). */
static void the_deviates_have_natafs_correlation(void)
{
    posed problem;
    pose(&problem,
         "R ~ lognormal:mean=5,sd=5; S ~ lognormal:mean=1,sd=1; correlation(R, S) = 0.5; g = R - S");
    NEAR(problem.space.factor[2], log(1.5) / log(2), 1e-12);
    put_away(&problem);
}

/* On the axis of g = 5 − y − x²/2, 1 + βκ is −4. The nearest points are (±√8, 1). */
static void a_maximum_of_the_distance_is_refused(void)
{
    posed problem;
    ep_boundary_point point = {.u = {0, 1}};
    ep_chance chance;
    ep_error error;
    double spent = 0;
    pose(&problem, X_AND_Y "g = 5 - y - x^2/2");
    CU_ASSERT(ep_descend(&problem.event, &problem.probe, point.u, &spent) == EP_ARRIVED);
    NEAR(point.u[1], 5, 1e-9);
    CU_ASSERT(ep_examine(&problem.event, &problem.probe, &point, &spent) && !point.is_critical);
    must(ep_find_chance(&problem.event, false, &(ep_workspace){0}, &chance, &error));
    NEAR(chance.critical.distance, 3, 1e-7);
    put_away(&problem);
}

/* Φ(−2.5)², without any critical point. */
static void subset_simulation_is_unbiased(void)
{
    posed problem;
    ep_subsets subsets;
    pose(&problem, X_AND_Y "g = max(2.5 - x, 2.5 - y)");
    must(ep_find_subsets(&subsets, &problem.event, &problem.probe));
    ep_method_run run = {.sampler = ep_sample_by_subsets, .plan = &subsets, .most_batches = 300};
    ep_tally tally = {.count = 1};
    must(ep_run_tally(&problem.event, &run, &(ep_workspace){0}, &tally));
    CU_ASSERT(tally.error < 0.04);
    NEAR(tally.chances[0], 3.855994e-5, 3 * tally.error);
    free(subsets.points);
    put_away(&problem);
}

static void a_written_model_reads_back_the_same(void)
{
    posed first, second;
    ep_text line = {0};
    pose(&first, "e ~ gumbel:mean=3,cov=0.1 # a load\n sin ~ 2\n correlation(e, k) = −0.25\n k ~ "
                 "weibull3:location=1,mean=2,sd=0.2\n"
                 "t = (1e-1*e # a tenth\n + sin(sin))\n g = t ** 2 − k");
    ep_write_model(&first.model, &line);
    pose(&second, ep_text_string(&line));
    const double u[] = {1.5, -0.5};
    CU_ASSERT(!strchr(line.bytes, '\n') && ep_probe_at(&first.probe, u) == ep_probe_at(&second.probe, u));
    put_away(&first);
    put_away(&second);
    ep_text_free(&line);
}

CU_TestInfo reliability_tests[] = {
    TEST(the_gradient_is_that_of_differences),  TEST(the_deviates_have_natafs_correlation),
    TEST(a_maximum_of_the_distance_is_refused), TEST(subset_simulation_is_unbiased),
    TEST(a_written_model_reads_back_the_same),  CU_TEST_INFO_NULL};
