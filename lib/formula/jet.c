#include "formula/jet.h"

#include <math.h>
#include <stdlib.h>

static size_t entries(size_t n)
{
    return n * (n + 4);
}

ep_jet *ep_jet_new(size_t n)
{
    ep_jet *jet = calloc(1, sizeof *jet + entries(n) * sizeof(double));
    if (!jet)
        return NULL;
    double *numbers = (double *)(jet + 1);
    *jet = (ep_jet){n, numbers, numbers + n, numbers + 2 * n, numbers + 3 * n, numbers + 4 * n, 0};
    return jet;
}

/* Four running sums, in a fixed order, so that the processor need not wait on one. */
static double dot(const double *a, const double *b, size_t count)
{
    double sums[4] = {0};
    size_t i = 0;
    for (; i + 4 <= count; i += 4)
        for (size_t k = 0; k < 4; k++)
            sums[k] += a[i + k] * b[i + k];
    for (; i < count; i++)
        sums[0] += a[i] * b[i];
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

static double laplacian(const ep_jet *jet)
{
    double sum = 0;
    for (size_t i = 0; i < jet->n; i++)
        sum += jet->hessian[i * jet->n + i];
    return sum;
}

void ep_jet_combine(ep_jet *result, double a, const ep_jet *u, double b, const ep_jet *v)
{
    if (!u) {
        u = v;
        a = 0;
    } else if (!v) {
        v = u;
        b = 0;
    }
    size_t count = entries(result->n);
    double *out = result->first;
    // cppcheck-suppress nullPointerRedundantCheck ; only one of the two is ever a constant
    const double *left = u->first, *right = v->first;
#pragma omp simd
    for (size_t i = 0; i < count; i++)
        out[i] = a * left[i] + b * right[i];
    result->bilaplacian = a * u->bilaplacian + b * v->bilaplacian;
}

void ep_jet_compose(ep_jet *result, const double *d, const ep_jet *u)
{
    size_t n = u->n;
    const double *g = u->first;
    double square = dot(g, g, n), trace = laplacian(u), bent = 0, outer = d[0];
    for (size_t i = 0; i < n; i++) {
        const double *row = u->hessian + i * n;
        double *out = result->hessian + i * n, turned = dot(row, g, n), h = row[i], g2 = g[i] * g[i],
               scaled = d[1] * g[i];
        bent += g[i] * turned;
        result->first[i] = d[0] * g[i];
        result->third[i] = d[0] * u->third[i] + 3 * d[1] * g[i] * h + d[2] * g2 * g[i];
        result->fourth[i] = d[0] * u->fourth[i] + d[1] * (4 * g[i] * u->third[i] + 3 * h * h) +
                            6 * d[2] * g2 * h + d[3] * g2 * g2;
        result->laplacian_gradient[i] =
            d[0] * u->laplacian_gradient[i] + d[1] * (trace * g[i] + 2 * turned) + d[2] * square * g[i];
#pragma omp simd
        for (size_t j = 0; j < n; j++)
            out[j] = outer * row[j] + scaled * g[j];
    }
    result->bilaplacian = d[0] * u->bilaplacian +
                          d[1] * (trace * trace + 2 * dot(u->hessian, u->hessian, n * n) +
                                  4 * dot(g, u->laplacian_gradient, n)) +
                          d[2] * (2 * square * trace + 4 * bent) + d[3] * square * square;
}

void ep_jet_multiply(ep_jet *result, double u_value, const ep_jet *u, double v_value, const ep_jet *v)
{
    if (!u || !v) {
        ep_jet_combine(result, v_value, u, u_value, v);
        return;
    }
    size_t n = u->n;
    const double *gu = u->first, *gv = v->first;
    double trace_u = laplacian(u), trace_v = laplacian(v);
    for (size_t i = 0; i < n; i++) {
        const double *hu = u->hessian + i * n, *hv = v->hessian + i * n;
        double *out = result->hessian + i * n, gui = gu[i], gvi = gv[i];
        result->first[i] = u_value * gvi + v_value * gui;
        result->third[i] = u_value * v->third[i] + v_value * u->third[i] + 3 * (gui * hv[i] + gvi * hu[i]);
        result->fourth[i] = u_value * v->fourth[i] + v_value * u->fourth[i] +
                            4 * (gui * v->third[i] + gvi * u->third[i]) + 6 * hu[i] * hv[i];
        result->laplacian_gradient[i] = u_value * v->laplacian_gradient[i] +
                                        v_value * u->laplacian_gradient[i] + trace_u * gvi + trace_v * gui +
                                        2 * (dot(hu, gv, n) + dot(hv, gu, n));
#pragma omp simd
        for (size_t j = 0; j < n; j++)
            out[j] = u_value * hv[j] + v_value * hu[j] + gui * gv[j] + gvi * gu[j];
    }
    result->bilaplacian = u_value * v->bilaplacian + v_value * u->bilaplacian + 2 * trace_u * trace_v +
                          4 * (dot(u->hessian, v->hessian, n * n) + dot(gu, v->laplacian_gradient, n) +
                               dot(gv, u->laplacian_gradient, n));
}

double ep_jet_slope(const ep_jet *jet)
{
    return sqrt(dot(jet->first, jet->first, jet->n));
}
