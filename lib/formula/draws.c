#include "formula/draws.h"

#include "numeric/random.h"

#include <math.h>
#include <stdlib.h>

static double draw(ep_probe *probe, gsl_rng *generator)
{
    const ep_space *space = probe->space;
    if (space->factor) {
        double u[EP_MOST_VARIABLES];
        ep_draw_normals(generator, space->n, u);
        return ep_probe_at(probe, u);
    }
    for (size_t i = 0; i < space->model->variable_count; i++)
        probe->x[i] = ep_law_draw(ep_variable_law(space->model, i), generator);
    return ep_probe_evaluate(probe);
}

/* Without a visitor, it fails if any draw is undefined. */
bool ep_visit_draws(const ep_space *space, size_t count, unsigned long seed, ep_value_visitor *visit,
                    void *context, ep_error *error)
{
    ep_probe probe;
    gsl_rng *generator = ep_random_new(seed, 2);
    size_t undefined = 0, node = 0;
    bool working = (ep_probe_open(&probe, space) && generator) || EP_NO_MEMORY(error);
    for (size_t drawn = 0; working && drawn < count; drawn++) {
        double value = draw(&probe, generator);
        if (visit)
            working = visit(value, context, error);
        else if (isnan(value) && !undefined++)
            node = probe.undefined;
    }
    free(probe.values);
    gsl_rng_free(generator);
    if (!undefined)
        return working;
    ep_set_error(error, EP_NO_RESULT,
                 "the formula is undefined for %.2g %% of the samples, and leaving those out would bias "
                 "the rest; use a lognormal law, or max(..., 0)",
                 100.0 * (double)undefined / (double)count);
    return ep_model_locate(space->model, space->model->nodes[node].position, error);
}

bool ep_simulate(const ep_space *space, size_t count, unsigned long seed, ep_value_visitor *visit,
                 void *context, ep_error *error)
{
    return ep_visit_draws(space, count, seed, NULL, NULL, error) &&
           ep_visit_draws(space, count, seed, visit, context, error);
}
