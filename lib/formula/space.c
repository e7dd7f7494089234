#include "formula/space.h"

#include "base/memory.h"
#include "numeric/random.h"

#include <gsl/gsl_randist.h>

bool ep_probe_open(ep_probe *probe, const ep_space *space)
{
    const ep_model *model = space->model;
    *probe = (ep_probe){.space = space, .values = ep_allocate(2 * model->node_count, sizeof(double))};
    for (size_t i = 0; i < model->variable_count; i++)
        probe->x[i] = ep_variable_law(model, i)->location;
    return probe->values != NULL;
}

bool ep_probe_open_random(ep_probe *probe, const ep_space *space, unsigned long seed, unsigned long stream)
{
    return ep_probe_open(probe, space) && (probe->generator = ep_random_new(seed, stream));
}

void ep_probe_close(ep_probe *probe)
{
    free(probe->values);
    gsl_rng_free(probe->generator);
}

double ep_probe_evaluate(ep_probe *probe)
{
    const ep_model *model = probe->space->model;
    probe->undefined = ep_model_evaluate(model, probe->x, probe->values);
    return probe->undefined < model->node_count ? NAN : probe->values[model->root];
}

double ep_probe_at(ep_probe *probe, const double *u)
{
    const ep_space *space = probe->space;
    for (size_t i = 0; i < space->n; i++) {
        size_t variable = space->variables[i];
        probe->scores[i] = space->factor ? ep_dot(space->factor + i * space->n, u, i + 1) : u[i];
        probe->x[variable] = ep_law_at_score(ep_variable_law(space->model, variable), probe->scores[i]);
    }
    return ep_probe_evaluate(probe);
}

void ep_probe_slopes(ep_probe *probe, double *slopes)
{
    const ep_space *space = probe->space;
    double by_variable[EP_MOST_VARIABLES];
    ep_model_gradient(space->model, probe->values, probe->values + space->model->node_count, by_variable);
    for (size_t i = 0; i < space->n; i++) {
        size_t variable = space->variables[i];
        double stretch = exp(ep_gauss_variate.density(probe->scores[i]).log -
                             ep_law_log_density(ep_variable_law(space->model, variable), probe->x[variable]));
        slopes[i] = isfinite(stretch) ? by_variable[variable] * stretch : 0; /* else it is at its law's end */
    }
}

void ep_probe_gradient(ep_probe *probe, double *gradient)
{
    const ep_space *space = probe->space;
    ep_probe_slopes(probe, gradient);
    for (size_t j = 0; space->factor && j < space->n; j++) {
        double sum = 0;
        for (size_t i = j; i < space->n; i++)
            sum += gradient[i] * space->factor[i * space->n + j];
        gradient[j] = sum;
    }
}

void ep_draw_normals(ep_probe *probe, double *u)
{
    for (size_t i = 0; i < probe->space->n; i++)
        u[i] = gsl_ran_gaussian_ziggurat(probe->generator, 1);
}

void ep_square_to_shares(double *slopes, size_t n)
{
    double length = 0;
    for (size_t i = 0; i < n; i++)
        length = hypot(length, slopes[i]);
    for (size_t i = 0; i < n; i++)
        slopes[i] = pow(slopes[i] / length, 2);
}
