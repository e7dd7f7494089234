/* A model's variables as functions of independent standard normal ones, u (Nataf's transformation). */
#ifndef EP_FORMULA_SPACE_H
#define EP_FORMULA_SPACE_H

#include "formula/model.h"

#include <math.h>

/* Has a coordinate for each variable that scatters. */
typedef struct {
    const ep_model *model;
    size_t n, variables[EP_MOST_VARIABLES];
    double *factor; /* n × n, lower triangular: the normal deviates are factor·u. NULL if they are u */
} ep_space;

/* Fails if a variable has no law, or no joint law has these correlations. Call ep_space_free in any case. */
bool ep_space_open(ep_space *space, const ep_model *model, ep_error *error);

/* Frees what it holds. */
void ep_space_free(ep_space *space);

/* Cholesky's factor of the stated correlations, by variables; to free. NULL when memory is short. */
double *ep_pearson_factor(const ep_model *model);

/* Where one thread evaluates the model. */
typedef struct {
    const ep_space *space;
    double scores[EP_MOST_VARIABLES]; /* by coordinate */
    double x[EP_MOST_VARIABLES];      /* by variable */
    double *values;                   /* by node, and as many again for scratch */
    size_t undefined;                 /* the first node without a value, or the number of nodes */
    gsl_rng *generator;               /* NULL unless it draws */
} ep_probe;

/* False when memory is short. The second can draw, from one stream of a seed. Close either in any case. */
bool ep_probe_open(ep_probe *probe, const ep_space *space);
bool ep_probe_open_random(ep_probe *probe, const ep_space *space, unsigned long seed, unsigned long stream);
void ep_probe_close(ep_probe *probe);

/* The result at the probe's x, or at u; NaN where the formula is undefined. */
double ep_probe_evaluate(ep_probe *probe);
double ep_probe_at(ep_probe *probe, const double *u);

/* At the last u: the result's derivatives by the variables' normal deviates, and by u. */
void ep_probe_slopes(ep_probe *probe, double *slopes);
void ep_probe_gradient(ep_probe *probe, double *gradient);

/* Replaces each slope by its share of their squares; NaN if all are 0. */
void ep_square_to_shares(double *slopes, size_t n);

/* Fills u with a standard normal draw. */
void ep_draw_normals(ep_probe *probe, double *u);

static inline double ep_dot(const double *a, const double *b, size_t n)
{
    double sum = 0;
    for (size_t i = 0; i < n; i++)
        sum += a[i] * b[i];
    return sum;
}

static inline double ep_norm(const double *a, size_t n)
{
    return sqrt(ep_dot(a, a, n));
}

#endif
