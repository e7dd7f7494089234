/* The chance that both fail is by Vangel's saddlepoint approximation. */
#include "checks/lot_factors.h"

#include "numeric/gauss.h"
#include "numeric/integrate.h"

#include <math.h>

enum { BREAKS = 24 };

typedef struct {
    double n, alpha;
    double log_top; /* of the weight, which is divided by it */
    ep_lot_factors factors;
} problem;

/* The normal hazard at t, less t. */
static double excess(double t)
{
    double r = 1 / (t * t);
    return t > 30 ? (1 + r * (-2 + 10 * r)) / t
                  : exp(-t * t / 2 - EP_LOG_ROOT_TWO_PI - ep_gauss_log_tails(t).above) - t;
}

static double log_weight(double n, double t)
{
    double d = excess(t), r = 1 / (t * t), variance = t > 30 ? r * (1 + r * (-6 + 50 * r)) : 1 - (t + d) * d;
    double log_hazard = t > 30 ? log(t + d) : -t * t / 2 - EP_LOG_ROOT_TWO_PI - ep_gauss_log_tails(t).above;
    return log(variance) / 2 + (n - 1) * (t * d - log_hazard) + pow((n - 1) * d, 2) / (2 * n);
}

/* Over w = asinh t, since the right tail falls only as a power. */
static double weight(double w, void *context)
{
    const problem *asked = context;
    return exp(log_weight(asked->n, sinh(w)) - asked->log_top) * cosh(w);
}

static double weight_of_failing(double w, void *context)
{
    const problem *asked = context;
    return weight(w, context) * ep_gauss_cdf(sqrt(asked->n) * ((asked->n - 1) / asked->n * excess(sinh(w)) -
                                                               asked->factors.individual));
}

static double integrate(ep_function *function, problem *asked, double from, double to)
{
    double breaks[BREAKS + 1];
    for (int i = 0; i <= BREAKS; i++)
        breaks[i] = from + (to - from) * pow((double)i / BREAKS, to - from > 8 ? 3 : 1);
    return ep_integrate(function, asked, breaks, BREAKS + 1, 1e-8);
}

static double turning_gap(double w, void *context)
{
    const problem *asked = context;
    return asked->factors.individual - asked->factors.mean - (asked->n - 1) / asked->n * excess(sinh(w));
}

static double alpha_gap(double each, void *context)
{
    problem *asked = context;
    asked->factors = (ep_lot_factors){-ep_gauss_quantile(-expm1(log1p(-each) / asked->n)),
                                      -ep_gauss_quantile(each) / sqrt(asked->n)};
    double first = asinh(-20), last = 22, turning = ep_root_between(turning_gap, asked, first, last, 1e-10);
    double before = integrate(weight, asked, first, turning);
    double both = (each * before + integrate(weight_of_failing, asked, turning, last)) /
                  (before + integrate(weight, asked, turning, last));
    return (2 * each - both) / asked->alpha - 1;
}

static bool find(ep_workspace *workspace, const double *question, void *answer)
{
    (void)workspace;
    problem asked = {.n = question[0], .alpha = question[1], .log_top = -INFINITY};
    for (int i = -80; i <= 20; i++)
        asked.log_top = fmax(asked.log_top, log_weight(asked.n, i / 10.0));
    double each = ep_root_between(alpha_gap, &asked, 0.499 * asked.alpha, asked.alpha, 1e-9 * asked.alpha);
    bool found = !isnan(each) && !isnan(alpha_gap(each, &asked));
    *(ep_lot_factors *)answer = asked.factors;
    return found;
}

bool ep_find_lot_factors(ep_workspace *workspace, double n, double alpha, ep_lot_factors *factors)
{
    return ep_recall(workspace, find, (const double[]){n, alpha, 0}, factors, sizeof *factors);
}
