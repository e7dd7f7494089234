/* The Hasofer-Lind-Rackwitz-Fiessler iteration, with a line search (Zhang and Der Kiureghian, 1995). */
#include "reliability/critical.h"

#include "base/memory.h"

#include <gsl/gsl_eigen.h>

enum { MOST_STEPS = 400, MOST_HALVINGS = 24, LONGEST_STEP = 4 };

/* A flatter boundary is taken as a plane, and a rounder one spreads the draws no further. */
#define NOTABLE_CURVATURE 0.1
#define WIDEST_SPREAD 2.5

typedef struct {
    const ep_event *event;
    ep_probe *probe;
    size_t n;
    double *spent;
    double normal[EP_MOST_VARIABLES], slope; /* the gradient's direction and length */
    double gap;                              /* to the boundary's tangent plane, along that */
} iteration;

static double gap_at(iteration *state, const double *u)
{
    ++*state->spent;
    return (ep_response(state->event, state->probe, u) - state->event->level) / state->slope;
}

static bool linearize(iteration *state, const double *u)
{
    state->slope = 1;
    double excess = gap_at(state, u), largest = 0;
    if (!isfinite(excess))
        return false;
    ep_probe_gradient(state->probe, state->normal);
    for (size_t i = 0; i < state->n; i++)
        largest = fmax(largest, fabs(state->normal[i]));
    for (size_t i = 0; i < state->n; i++)
        state->normal[i] /= largest;
    double length = ep_norm(state->normal, state->n);
    for (size_t i = 0; i < state->n; i++)
        state->normal[i] *= state->event->sign / length;
    state->slope = largest * length;
    state->gap = excess / state->slope;
    return isfinite(state->gap + state->slope);
}

/* Each trial is also pulled back to the boundary, without which a curved one allows only tiny steps. */
static bool take_step(iteration *state, double *u, const double *step, double length)
{
    size_t n = state->n;
    double trial[EP_MOST_VARIABLES], penalty = 2 * (ep_norm(u, n) + fabs(state->gap)) + 0.1;
    double merit = ep_dot(u, u, n) / 2 + penalty * fabs(state->gap);
    double descent = ep_dot(u, step, n) - penalty * fabs(state->gap);
    for (int halving = 0; halving < MOST_HALVINGS; halving++) {
        double share = ldexp(fmin(1, LONGEST_STEP / length), -halving), pull = 0;
        for (int attempt = 0; attempt < 2 && fabs(pull) < share * length; attempt++) {
            for (size_t i = 0; i < n; i++)
                trial[i] = u[i] + share * step[i] - pull * state->normal[i];
            double gap = gap_at(state, trial);
            if (ep_dot(trial, trial, n) / 2 + penalty * fabs(gap) < merit + 0.1 * share * descent) {
                memcpy(u, trial, n * sizeof *u);
                return true;
            }
            pull = gap - (1 - share) * state->gap;
        }
    }
    return false;
}

ep_descent ep_descend(const ep_event *event, ep_probe *probe, double *u, double *spent)
{
    iteration state = {.event = event, .probe = probe, .n = event->space->n};
    double step[EP_MOST_VARIABLES], length = INFINITY;
    state.spent = spent;
    for (int steps = 0; steps < MOST_STEPS; steps++) {
        if (ep_dot(u, u, state.n) > EP_MOST_DISTANCE * EP_MOST_DISTANCE || !linearize(&state, u))
            return EP_LOST;
        double height = ep_dot(state.normal, u, state.n) - state.gap;
        for (size_t i = 0; i < state.n; i++)
            step[i] = height * state.normal[i] - u[i];
        length = ep_norm(step, state.n);
        if (length < 1e-7 || !take_step(&state, u, step, length))
            break;
    }
    if (length < 1e-3)
        return EP_ARRIVED;
    return fabs(state.gap) < 0.1 ? EP_STALLED : EP_LOST;
}

/* The Hessian within the tangent plane, times the multiplier: its eigenvalues are the β·κ. */
static bool find_curvatures(iteration *state, const double *u, double *curvatures)
{
    const double step = 1e-5;
    size_t n = state->n;
    iteration moved = *state;
    double near[EP_MOST_VARIABLES], height = ep_dot(state->normal, u, n);
    for (size_t i = 0; i < n; i++) {
        for (size_t j = 0; j < n; j++)
            near[j] = u[j] + step * ((i == j) - state->normal[i] * state->normal[j]);
        if (!linearize(&moved, near))
            return false;
        double along = ep_dot(moved.normal, state->normal, n);
        for (size_t j = 0; j < n; j++)
            curvatures[i * n + j] = -height * (moved.normal[j] - along * state->normal[j]) / step;
    }
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < i; j++)
            curvatures[i * n + j] = curvatures[j * n + i] =
                (curvatures[i * n + j] + curvatures[j * n + i]) / 2;
    return true;
}

static bool take_axes(double *curvatures, size_t n, ep_boundary_point *point)
{
    double values[EP_MOST_VARIABLES];
    gsl_eigen_symmv_workspace *scratch = gsl_eigen_symmv_alloc(n);
    if (!scratch)
        return false;
    gsl_matrix_view matrix = gsl_matrix_view_array(curvatures, n, n),
                    axes = gsl_matrix_view_array(curvatures + n * n, n, n);
    gsl_vector_view eigenvalues = gsl_vector_view_array(values, n);
    gsl_eigen_symmv(&matrix.matrix, &eigenvalues.vector, &axes.matrix, scratch);
    gsl_eigen_symmv_free(scratch);
    gsl_eigen_symmv_sort(&eigenvalues.vector, &axes.matrix, GSL_EIGEN_SORT_VAL_ASC);
    point->is_critical = 1 + values[0] > -1e-3;
    for (size_t k = 0; k < n && k < EP_MOST_WIDE_AXES && values[k] < -NOTABLE_CURVATURE; k++) {
        point->spreads[point->axis_count++] = fmin(WIDEST_SPREAD, 1 / sqrt(fmax(0, 1 + values[k])));
        for (size_t i = 0; i < n; i++)
            point->axes[k][i] = gsl_matrix_get(&axes.matrix, i, k);
    }
    return true;
}

bool ep_examine(const ep_event *event, ep_probe *probe, ep_boundary_point *point, double *spent)
{
    size_t n = event->space->n;
    iteration state = {.event = event, .probe = probe, .n = n};
    state.spent = spent;
    double *curvatures = ep_allocate(2 * n * n, sizeof *curvatures);
    bool done = curvatures != NULL;
    point->is_critical = done && linearize(&state, point->u) && find_curvatures(&state, point->u, curvatures);
    if (point->is_critical && ep_dot(curvatures, curvatures, n * n) > NOTABLE_CURVATURE * NOTABLE_CURVATURE) {
        done = take_axes(curvatures, n, point);
        *spent += (double)(10 * n);
    }
    free(curvatures);
    return done;
}
