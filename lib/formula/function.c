#include "formula/function.h"

#include "base/memory.h"

#include <math.h>

static void set(double *d, double first, double second, double third, double fourth)
{
    memcpy(d, (const double[]){first, second, third, fourth}, EP_DERIVATIVES * sizeof *d);
}

void ep_power_derivatives(double x, double power, double *d)
{
    double factor = 1;
    for (int k = 0; k < EP_DERIVATIVES; k++) {
        factor *= power - k;
        d[k] = factor == 0 ? 0 : factor * pow(x, power - k - 1);
    }
}

static double negated(double x)
{
    return -x;
}

static void of_negated(double x, double *d)
{
    (void)x;
    set(d, -1, 0, 0, 0);
}

static void of_abs(double x, double *d)
{
    set(d, x == 0 ? NAN : copysign(1, x), 0, 0, 0);
}

static void of_sqrt(double x, double *d)
{
    ep_power_derivatives(x, 0.5, d);
}

static void of_exp(double x, double *d)
{
    double e = exp(x);
    set(d, e, e, e, e);
}

static void of_log(double x, double *d)
{
    double r = 1 / x;
    set(d, r, -r * r, 2 * r * r * r, -6 * r * r * r * r);
}

static void of_log10(double x, double *d)
{
    of_log(x, d);
    for (int k = 0; k < EP_DERIVATIVES; k++)
        d[k] *= M_LOG10E;
}

static void of_sin(double x, double *d)
{
    set(d, cos(x), -sin(x), -cos(x), sin(x));
}

static void of_cos(double x, double *d)
{
    set(d, -sin(x), -cos(x), sin(x), cos(x));
}

static void of_tan(double x, double *d)
{
    double t = tan(x), s = fabs(t) < 1e15 ? 1 + t * t : NAN; /* no double is exactly π/2 */
    set(d, s, 2 * t * s, 2 * s * (1 + 3 * t * t), 8 * t * s * (2 + 3 * t * t));
}

static void of_asin(double x, double *d)
{
    double q = 1 / (1 - x * x), r = sqrt(q);
    set(d, r, x * r * q, (1 + 2 * x * x) * r * q * q, 3 * x * (3 + 2 * x * x) * r * q * q * q);
}

static void of_acos(double x, double *d)
{
    of_asin(x, d);
    for (int k = 0; k < EP_DERIVATIVES; k++)
        d[k] = -d[k];
}

static void of_atan(double x, double *d)
{
    double q = 1 / (1 + x * x);
    set(d, q, -2 * x * q * q, (6 * x * x - 2) * q * q * q, 24 * x * (1 - x * x) * q * q * q * q);
}

static void of_sinh(double x, double *d)
{
    set(d, cosh(x), sinh(x), cosh(x), sinh(x));
}

static void of_cosh(double x, double *d)
{
    set(d, sinh(x), cosh(x), sinh(x), cosh(x));
}

static void of_tanh(double x, double *d)
{
    double t = tanh(x), s = 1 - t * t;
    set(d, s, -2 * t * s, 2 * s * (3 * t * t - 1), 8 * t * s * (2 - 3 * t * t));
}

static const ep_real_function functions[] = {
    {"-", negated, of_negated, false}, {"abs", fabs, of_abs, true},    {"sqrt", sqrt, of_sqrt, true},
    {"exp", exp, of_exp, false},       {"log", log, of_log, true},     {"ln", log, of_log, true},
    {"log10", log10, of_log10, true},  {"sin", sin, of_sin, false},    {"cos", cos, of_cos, false},
    {"tan", tan, of_tan, false},       {"asin", asin, of_asin, false}, {"acos", acos, of_acos, false},
    {"atan", atan, of_atan, false},    {"sinh", sinh, of_sinh, false}, {"cosh", cosh, of_cosh, false},
    {"tanh", tanh, of_tanh, false},
};

const ep_real_function *ep_function_named(ep_view name)
{
    for (size_t i = 0; i < EP_COUNT(functions); i++)
        if (ep_view_equal(name, ep_view_of(functions[i].name)))
            return &functions[i];
    return NULL;
}
