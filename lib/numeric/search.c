#include "numeric/search.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_min.h>
#include <gsl/gsl_roots.h>
#include <math.h>

enum { MOST_ITERATIONS = 200 };

/* GSL refuses infinite values, and evaluates the ends of a bracket again. */
typedef struct {
    ep_function *function;
    void *context;
    double x[2], value[2];
} known_ends;

static double evaluate(double x, void *argument)
{
    const known_ends *ends = argument;
    double value = x == ends->x[0]   ? ends->value[0]
                   : x == ends->x[1] ? ends->value[1]
                                     : ends->function(x, ends->context);
    return isinf(value) ? copysign(1e100, value) : value;
}

static double solve(known_ends *ends, double tolerance)
{
    if (ends->value[0] == 0)
        return ends->x[0];
    if (ends->value[1] == 0)
        return ends->x[1];
    gsl_root_fsolver *solver = gsl_root_fsolver_alloc(gsl_root_fsolver_brent);
    if (!solver)
        return NAN;
    gsl_function wrapped = {evaluate, ends};
    double root = NAN;
    int status =
        gsl_root_fsolver_set(solver, &wrapped, fmin(ends->x[0], ends->x[1]), fmax(ends->x[0], ends->x[1]));
    for (int i = 0; status == GSL_SUCCESS && isnan(root) && i < MOST_ITERATIONS; i++) {
        status = gsl_root_fsolver_iterate(solver);
        if (status == GSL_SUCCESS &&
            gsl_root_test_interval(gsl_root_fsolver_x_lower(solver), gsl_root_fsolver_x_upper(solver),
                                   tolerance, 1e-15) == GSL_SUCCESS)
            root = gsl_root_fsolver_root(solver);
    }
    gsl_root_fsolver_free(solver);
    return root;
}

double ep_root_between(ep_function *function, void *context, double low, double high, double tolerance)
{
    known_ends ends = {function, context, {low, high}, {0}};
    ends.value[0] = function(low, context);
    ends.value[1] = function(high, context);
    return solve(&ends, tolerance);
}

double ep_root_near(ep_function *function, void *context, double guess, double step, double reach,
                    double tolerance)
{
    known_ends ends = {function, context, {guess, guess}, {function(guess, context), 0}};
    double direction = ends.value[0] < 0 ? 1 : -1, distance = 0;
    for (int i = 0; i < MOST_ITERATIONS && distance < reach && !isnan(ends.value[0]); i++) {
        distance = fmin(distance + ldexp(step, i), reach);
        ends.x[1] = guess + direction * distance;
        ends.value[1] = function(ends.x[1], context);
        if (ends.value[0] == 0 || direction * ends.value[1] >= 0)
            return solve(&ends, tolerance);
        ends.x[0] = ends.x[1];
        ends.value[0] = ends.value[1];
    }
    return NAN;
}

ep_minimum ep_refine_minimum(ep_function *function, void *context, const double x[3], const double value[3],
                             double tolerance)
{
    ep_minimum best = {x[1], value[1], true};
    gsl_min_fminimizer *minimizer = gsl_min_fminimizer_alloc(gsl_min_fminimizer_brent);
    if (!minimizer)
        return (ep_minimum){NAN, INFINITY, false};
    known_ends ends = {function, context, {NAN, NAN}, {0}};
    gsl_function wrapped = {evaluate, &ends};
    /* GSL wants the ends strictly above the middle; a tie is a minimum between the two. */
    double above = nextafter(value[1], INFINITY);
    int status = gsl_min_fminimizer_set_with_values(minimizer, &wrapped, x[1], value[1], x[0],
                                                    fmin(fmax(value[0], above), 1e100), x[2],
                                                    fmin(fmax(value[2], above), 1e100));
    for (int i = 0; status == GSL_SUCCESS && i < MOST_ITERATIONS; i++) {
        status = gsl_min_fminimizer_iterate(minimizer);
        best.x = gsl_min_fminimizer_x_minimum(minimizer);
        best.value = gsl_min_fminimizer_f_minimum(minimizer);
        if (gsl_min_fminimizer_x_upper(minimizer) - gsl_min_fminimizer_x_lower(minimizer) <
            tolerance + 6e-8 * fabs(best.x))
            break;
    }
    gsl_min_fminimizer_free(minimizer);
    return best;
}

ep_minimum ep_scan_minimum(ep_function *function, void *context, double low, double high, int intervals,
                           double tolerance)
{
    double step = (high - low) / intervals, previous = INFINITY, around[3] = {INFINITY, INFINITY, INFINITY};
    int best = 0;
    for (int i = 0; i <= intervals; i++) {
        double value = fmin(function(low + i * step, context), INFINITY); /* NaN becomes infinite */
        if (value < around[1]) {
            best = i;
            around[0] = previous;
            around[1] = value;
        } else if (i == best + 1) {
            around[2] = value;
        }
        previous = value;
    }
    double x = low + best * step;
    if (best == 0 || best == intervals)
        return (ep_minimum){x, around[1], false};
    return ep_refine_minimum(function, context, (const double[]){x - step, x, x + step}, around, tolerance);
}
