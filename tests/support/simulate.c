#include "support/simulate.h"

#include "base/memory.h"

#include <gsl/gsl_randist.h>

double draw_strength(const population *of, gsl_rng *generator)
{
    double x;
    if (of->weak_share > 0 && gsl_rng_uniform(generator) < of->weak_share)
        x = ep_law_draw(&of->weak, generator);
    else if (of->kind == FROM_LOGISTIC)
        x = of->law.location + gsl_ran_logistic(generator, of->law.scale);
    else if (of->kind == FROM_BETA)
        x = of->law.location + of->law.scale * gsl_ran_beta(generator, 3, 4);
    else
        x = ep_law_draw(&of->law, generator);
    return of->negated ? 100 - x : x;
}

static double draw_stop(const population *of, gsl_rng *generator)
{
    double share = of->survivor_share;
    if (share == 0)
        return INFINITY;
    /* Proportional hazards give the same share of survivors. */
    return ep_law_upper_quantile(
        &of->law, of->withdrawn_at_random ? pow(gsl_rng_uniform_pos(generator), (1 - share) / share) : share);
}

drawn draw_specimens(const population *of, size_t n, gsl_rng *generator)
{
    double *low = ep_allocate(2 * n, sizeof(double));
    if (!low)
        abort();
    double *high = low + n,
           proof_load = of->removed_share > 0 ? ep_law_quantile(&of->law, of->removed_share) : NAN;
    double grain = of->step + of->class_width, offset = grain > 0 ? grain * gsl_rng_uniform(generator) : 0;
    for (size_t i = 0; i < n; i++) {
        double x = draw_strength(of, generator), stop = draw_stop(of, generator);
        while (x < proof_load)
            x = draw_strength(of, generator);
        double middle = grain > 0 ? offset + grain * round((x - offset) / grain) : x;
        low[i] = x > stop ? stop : middle - of->class_width / 2;
        high[i] = x > stop ? INFINITY : middle + of->class_width / 2;
    }
    return (drawn){{.size = n, .low = low, .high = high, .proof_load = proof_load, .resolution = NAN}, low};
}

ep_sample draw_sample(const population *of, size_t n, gsl_rng *generator)
{
    drawn rows = draw_specimens(of, n, generator);
    ep_sample sample;
    ep_error error;
    must(ep_sample_make(&sample, &rows.specimens, 1, &error));
    free(rows.edges);
    return sample;
}

ep_analysis draw_and_fit(const population *of, size_t n, const ep_fit_request *request, gsl_rng *generator,
                         ep_workspace *workspace)
{
    drawn rows = draw_specimens(of, n, generator);
    ep_analysis analysis;
    ep_error error;
    must(ep_analyse(&analysis, &rows.specimens, request, workspace, &error));
    free(rows.edges);
    return analysis;
}

ep_law law_within(const batch_design *design)
{
    return ep_law_of_moments(design->within ? design->within : &ep_normal, 0, 100,
                             5 * sqrt(1 - design->share_between), false);
}

drawn draw_batches(const batch_design *design, gsl_rng *generator)
{
    size_t batches = design->batches,
           room = design->first_size + batches * (design->sizes[0] + design->sizes[1]), n = 0;
    ep_law within = law_within(design);
    double score = design->lag1 > 0 ? ep_gauss_variate.draw(generator) : 0;
    double *values = ep_allocate(2 * room, sizeof(double));
    if (!values)
        abort();
    uint32_t *numbers = (uint32_t *)(void *)(values + room);
    for (uint32_t batch = 0; batch < batches; batch++) {
        double shift = gsl_ran_gaussian_ziggurat(generator, 5 * sqrt(design->share_between));
        size_t size = batch == 0 && design->first_size ? design->first_size : design->sizes[batch % 2];
        for (size_t i = 0; i < size; i++, n++) {
            score = design->lag1 * score +
                    gsl_ran_gaussian_ziggurat(generator, sqrt(1 - design->lag1 * design->lag1));
            values[n] = shift + ep_law_at_score(&within, score);
            numbers[n] = batch;
        }
    }
    drawn rows = {ep_specimens_of(values, n), values};
    rows.specimens.batch = numbers;
    rows.specimens.batch_count = batches;
    return rows;
}
