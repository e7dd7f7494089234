/* Exact derivatives of a function of many variables: just those that Sobotka's moments need.
   The mixed third and fourth derivatives occur only in sums, which are the gradient of the Laplacian and the
   Laplacian taken twice. Carrying these costs n² an operation, where every pair apart would cost far more. */
#ifndef EP_FORMULA_JET_H
#define EP_FORMULA_JET_H

#include "formula/function.h"

/* The arrays lie in the same block as the struct, so `free` releases it. */
typedef struct {
    size_t n;
    double *first, *third, *fourth; /* by each variable alone */
    double *laplacian_gradient;
    double *hessian; /* n × n */
    double bilaplacian;
} ep_jet;

/* A jet of zeros, or NULL. */
ep_jet *ep_jet_new(size_t n);

/* result = a·u + b·v. Either may be NULL, for a constant. */
void ep_jet_combine(ep_jet *result, double a, const ep_jet *u, double b, const ep_jet *v);

/* result = f(u), given the four derivatives of f at u's value. */
void ep_jet_compose(ep_jet *result, const double *d, const ep_jet *u);

/* result = u·v, given their values. Either may be NULL, for a constant. */
void ep_jet_multiply(ep_jet *result, double u_value, const ep_jet *u, double v_value, const ep_jet *v);

/* The length of the gradient. */
double ep_jet_slope(const ep_jet *jet);

#endif
