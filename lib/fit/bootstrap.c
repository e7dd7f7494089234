/* The p-value of the test of fit in small incomplete samples, by the parametric bootstrap. */
#include "fit/goodness.h"

#include "base/memory.h"
#include "fit/likelihood.h"
#include "numeric/random.h"

/* Besag and Clifford's rule (1991): stop once ENOUGH samples were farther, so that a large p is quick. */
enum { MOST_SAMPLES = 999, ENOUGH = 40, FEWEST_FITTED = 100 };

/* Where a specimen is withdrawn if it has not broken; infinite if never. */
static double draw_withdrawal(const ep_observation *seen, gsl_rng *generator)
{
    double share = gsl_rng_uniform_pos(generator);
    for (size_t i = 0; i < seen->staircase.count; i++)
        if (seen->kept[i] < share)
            return seen->staircase.steps[i].high;
    return INFINITY;
}

static void draw_specimens(const ep_observation *seen, const ep_law *law, gsl_rng *generator, double *low,
                           double *high)
{
    for (size_t i = 0; i < (size_t)seen->staircase.n; i++) {
        ep_span span =
            ep_observed_class(seen, ep_observed_quantile(seen, law, gsl_rng_uniform_pos(generator)));
        double withdrawal = draw_withdrawal(seen, generator);
        low[i] = span.high > withdrawal ? withdrawal : span.low;
        high[i] = span.high > withdrawal ? INFINITY : span.high;
    }
}

static bool refitted_distance(const ep_specimens *specimens, const ep_family *family, double step,
                              double *distance, ep_error *error)
{
    ep_sample sample;
    ep_observation seen = {0};
    ep_law law;
    double loglik;
    bool fitted = ep_sample_make(&sample, specimens, 1, error) && ep_sample_has_scatter(&sample, error) &&
                  ep_most_likely_law(family, &sample, &law, &loglik, error) &&
                  ep_observe(&seen, &sample, step, error);
    if (fitted)
        *distance = ep_staircase_distance(&seen, &law);
    ep_observation_free(&seen);
    ep_sample_free(&sample);
    return fitted;
}

bool ep_simulated_p(const ep_observation *seen, const ep_law *law, double distance, unsigned long seed,
                    double *p, ep_error *error)
{
    size_t n = (size_t)seen->staircase.n;
    double *edges = ep_allocate(2 * n, sizeof *edges);
    gsl_rng *generator = ep_random_new(seed, 1);
    bool working = (edges && generator) || EP_NO_MEMORY(error);
    int fitted = 0, farther = 0;
    for (int i = 0; working && i < MOST_SAMPLES && farther < ENOUGH; i++) {
        ep_specimens specimens = {.size = n, .low = edges, .high = edges + n, .proof_load = seen->proof_load};
        double simulated = NAN;
        draw_specimens(seen, law, generator, edges, edges + n);
        working = refitted_distance(&specimens, law->family, seen->step, &simulated, error) ||
                  error->fault == EP_NO_RESULT;
        fitted += !isnan(simulated);
        farther += simulated >= distance * (1 - 1e-6);
    }
    *p = fitted >= FEWEST_FITTED ? (farther + 1.0) / (fitted + 1) : NAN;
    if (farther == ENOUGH)
        *p = (double)farther / fitted;
    free(edges);
    if (generator)
        gsl_rng_free(generator);
    return working;
}
