#include "formula/draws.h"

enum { STREAM = 2 };

static double draw(ep_probe *probe)
{
    const ep_space *space = probe->space;
    if (space->factor) {
        double u[EP_MOST_VARIABLES];
        ep_draw_normals(probe, u);
        return ep_probe_at(probe, u);
    }
    for (size_t i = 0; i < space->model->variable_count; i++)
        probe->x[i] = ep_law_draw(ep_variable_law(space->model, i), probe->generator);
    return ep_probe_evaluate(probe);
}

bool ep_draw_results(const ep_space *space, size_t count, unsigned long seed, double *values, size_t *kept,
                     ep_error *error)
{
    ep_probe probe;
    bool ready = ep_probe_open_random(&probe, space, seed, STREAM);
    *kept = 0;
    for (size_t drawn = 0; ready && drawn < count; drawn++) {
        double value = draw(&probe);
        if (!isnan(value))
            values[(*kept)++] = value;
    }
    ep_probe_close(&probe);
    return ready || EP_NO_MEMORY(error);
}

/* Without a visitor, it fails if any draw is undefined. */
static bool visit_draws(const ep_space *space, size_t count, unsigned long seed, ep_value_visitor *visit,
                        void *context, ep_error *error)
{
    ep_probe probe;
    size_t undefined = 0, node = 0;
    bool working = ep_probe_open_random(&probe, space, seed, STREAM) || EP_NO_MEMORY(error);
    for (size_t drawn = 0; working && drawn < count; drawn++) {
        double value = draw(&probe);
        if (visit)
            working = visit(value, context, error);
        else if (isnan(value) && !undefined++)
            node = probe.undefined;
    }
    ep_probe_close(&probe);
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
    return visit_draws(space, count, seed, NULL, NULL, error) &&
           visit_draws(space, count, seed, visit, context, error);
}
