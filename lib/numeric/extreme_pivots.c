/* Given the standardised residuals a of a sample, the ratio z of estimated to true spread has the density
       z^(n−2) exp(z Σa) / S(z)^n,   S(z) = mean of exp(z·a),
   and n·S(z)·exp(error of the centre / true spread) is a gamma variable of shape n (Lawless, 1972).
   Averaging these exact conditional laws over a few simulated samples gives the laws that depend on n alone,
   far more precisely than counting would. The seed is fixed: they are constants, like Student's t. */
#include "numeric/extreme.h"

#include "numeric/exponential.h"
#include "numeric/gamma.h"
#include "numeric/gauss.h"
#include "numeric/random.h"
#include "numeric/search.h"

#include <gsl/gsl_math.h>
#include <math.h>

enum {
    NODES = 40,
    LARGEST_SIMULATED = 400, /* above it, S(z) is its limit Γ(1 + z) */
    SIMULATED_VALUES = 12000
};

/* Functions of log z on nodes that crowd near 0: log z = width·sinh(position). */
typedef struct {
    double n, width, first, step;
    double log_density[NODES];
    double log_s_mean[NODES], log_s_deviation[NODES]; /* over the samples, given z */
} pivot_law;

static double log_ratio_at(const pivot_law *law, double node)
{
    return law->width * sinh(law->first + node * law->step);
}

static void take_limit(pivot_law *law)
{
    for (int k = 0; k < NODES; k++) {
        double log_z = log_ratio_at(law, k), excess = expm1(log_z);
        /* log Γ(2 + excess), with no digit of a small excess lost */
        double log_s = log1p(excess) +
                       (fabs(excess) < 1e-4
                            ? excess * (-M_EULER + excess * (M_PI * M_PI / 12 - excess * 0.40068563438653143))
                            : ep_log_gamma(1 + excess));
        law->log_s_mean[k] = log_s;
        law->log_s_deviation[k] = 0;
        law->log_density[k] = (law->n - 1) * log_z - law->n * (M_EULER * excess + log_s);
    }
}

/* Adds one sample's conditional law to sums[node] = {density, density·log S, density·log² S}. */
static void add_conditional(const pivot_law *law, const double *residuals, int n, const double *log_z,
                            const double *z, double (*sums)[3])
{
    double total = 0, largest = residuals[0], s[NODES] = {0}, powers[NODES], density[NODES], area = 0;
    for (int i = 0; i < n; i++)
        largest = fmax(largest, residuals[i]);
    for (int i = 0; i < n; i++) {
        total += residuals[i];
        ep_exponentials(z, NODES, residuals[i] - largest, 0, powers);
        for (int k = 0; k < NODES; k++)
            s[k] += powers[k];
    }
    for (int k = 0; k < NODES; k++) {
        s[k] = log(s[k] / n) + z[k] * largest;
        density[k] = exp(fmax((n - 1) * log_z[k] + (z[k] - 1) * total - n * s[k], -600));
        area += density[k] * sqrt(law->width * law->width + log_z[k] * log_z[k]);
    }
    for (int k = 0; k < NODES; k++) {
        sums[k][0] += density[k] / area;
        sums[k][1] += density[k] / area * s[k];
        sums[k][2] += density[k] / area * s[k] * s[k];
    }
}

static bool average_samples(pivot_law *law)
{
    gsl_rng *generator = ep_random_new(0, 0);
    if (!generator)
        return false;
    int n = (int)law->n;
    double residuals[LARGEST_SIMULATED] = {0}, log_z[NODES], z[NODES], sums[NODES][3] = {{0}};
    for (int k = 0; k < NODES; k++) {
        log_z[k] = log_ratio_at(law, k);
        z[k] = exp(log_z[k]);
    }
    for (int drawn = 0; drawn < SIMULATED_VALUES; drawn += n + 8) {
        double centre, spread;
        for (int i = 0; i < n; i++)
            residuals[i] = log(-log(gsl_rng_uniform_pos(generator)));
        if (!ep_extreme_estimate(residuals, NULL, (size_t)n, 1, 1, &centre, &spread))
            continue;
        for (int i = 0; i < n; i++)
            residuals[i] = (residuals[i] - centre) / spread;
        add_conditional(law, residuals, n, log_z, z, sums);
    }
    gsl_rng_free(generator);
    for (int k = 0; k < NODES; k++) {
        double mean = sums[k][1] / sums[k][0];
        law->log_density[k] = log(sums[k][0]);
        law->log_s_mean[k] = mean;
        law->log_s_deviation[k] = sqrt(fmax(0, sums[k][2] / sums[k][0] - mean * mean));
    }
    return true;
}

static bool build(ep_workspace *workspace, const double *question, void *answer)
{
    (void)workspace;
    pivot_law *law = answer;
    double n = question[0];
    /* The range leaves out less than 1e-12 on each side. */
    double deviation = 0.78 / sqrt(n), lowest = -8 * deviation - 26 / (n - 1),
           highest = log1p(9 * deviation + 14 / n);
    *law = (pivot_law){.n = n, .width = 3 * deviation};
    law->first = asinh(lowest / law->width);
    law->step = (asinh(highest / law->width) - law->first) / (NODES - 1);
    if (n <= LARGEST_SIMULATED)
        return average_samples(law);
    take_limit(law);
    return true;
}

/* Lagrange's polynomial through the six nearest nodes, at a fractional node. */
static double interpolate(const double *values, double node)
{
    static const double scale[] = {-1.0 / 120, 1.0 / 24, -1.0 / 12, 1.0 / 12, -1.0 / 24, 1.0 / 120};
    int first = GSL_MAX(0, GSL_MIN((int)node - 2, NODES - 6));
    double sum = 0;
    for (int i = 0; i < 6; i++) {
        double term = values[first + i] * scale[i];
        for (int j = 0; j < 6; j++)
            term *= j == i ? 1 : node - first - j;
        sum += term;
    }
    return sum;
}

static double weight_at(const pivot_law *law, double node)
{
    return exp(interpolate(law->log_density, node)) * cosh(law->first + node * law->step);
}

/* The unnormalised integral of z^power between two fractional nodes, by three-point Gauss-Legendre. */
static double moment(const pivot_law *law, double from, double to, double power)
{
    int pieces = (int)ceil(fabs(to - from));
    double sum = 0;
    for (int i = 0; i < pieces; i++)
        for (int side = -1; side <= 1; side++) {
            double node = from + (to - from) * (i + 0.5 + side * sqrt(0.15)) / pieces;
            sum += (side ? 5.0 : 8.0) / 18 * fabs(to - from) / pieces * weight_at(law, node) *
                   (power == 0 ? 1 : exp(power * log_ratio_at(law, node)));
        }
    return sum;
}

typedef struct {
    pivot_law law;
    double level, variate, total;
} search;

/* Far levels would rest on the part of the law that the nodes leave out. */
static bool ask(search *asked, ep_workspace *workspace, double n, double variate, double level)
{
    asked->level = level;
    asked->variate = variate;
    if (!(n >= 2 && level >= 1e-9 && level <= 1 - 1e-9) ||
        !ep_recall(workspace, build, (const double[]){n, 0, 0}, &asked->law, sizeof asked->law))
        return false;
    asked->total = moment(&asked->law, 0, NODES - 1, 0);
    return true;
}

typedef struct {
    const pivot_law *law;
    double from, area;
} remainder_of_tail;

static double area_gap(double node, void *context)
{
    const remainder_of_tail *rest = context;
    return moment(rest->law, rest->from, node, 0) - rest->area;
}

/* Goes in from the nearer end, node by node, until the tail has its area. */
static bool find_spread_pivot(ep_workspace *workspace, const double *question, void *answer)
{
    search asked;
    if (!ask(&asked, workspace, question[0], 0, question[2]))
        return false;
    int step = asked.level < 0.5 ? 1 : -1;
    remainder_of_tail rest = {&asked.law, step > 0 ? 0 : NODES - 1,
                              fmin(asked.level, 1 - asked.level) * asked.total};
    for (int i = 0; i < NODES - 2; i++) {
        double gap = area_gap(rest.from + step, &rest);
        if (gap >= 0)
            break;
        rest.from += step;
        rest.area = -gap;
    }
    *(double *)answer =
        exp(log_ratio_at(&asked.law, ep_root_between(area_gap, &rest, rest.from, rest.from + step, 1e-9)));
    return true;
}

static double quantile_gap(double position, void *context)
{
    const search *asked = context;
    const pivot_law *law = &asked->law;
    /* The integrand turns from 0 to 1 the more steeply, the farther the quantile is. */
    int parts = 1 + (int)(fabs(asked->variate) * (law->n < 10 ? 0.8 : 0.4));
    double pivot = sinh(position), side = asked->level > 0.5 ? -1 : 1, tail = 0, total = 0;
    double negligible = 1e-8 * fmin(asked->level, 1 - asked->level) * asked->total;
    for (int i = 0; i <= parts * (NODES - 1); i++) {
        double node = (double)i / parts, weight = weight_at(law, node), log_z = log_ratio_at(law, node);
        if (weight < negligible)
            continue;
        double middle =
            pivot * exp(log_z) - asked->variate * expm1(log_z) + interpolate(law->log_s_mean, node);
        double deviation = interpolate(law->log_s_deviation, node);
        for (int sign = -1; sign <= 1; sign += 2) {
            double x = law->n * exp(middle + sign * deviation);
            tail += weight * (side > 0 ? ep_gamma_below(law->n, x) : ep_gamma_above(law->n, x));
            total += weight;
        }
    }
    return side * ep_gauss_quantile(fmin(tail / total, 1)) - ep_gauss_quantile(asked->level);
}

static bool find_quantile_pivot(ep_workspace *workspace, const double *question, void *answer)
{
    search asked;
    double n = question[0], variate = question[1], level = question[2];
    if (!ask(&asked, workspace, n, variate, level))
        return false;
    double deviation = sqrt((1.109 - 0.514 * variate + 0.608 * variate * variate) / n); /* in large samples */
    double guess = asinh(ep_gauss_quantile(level) * deviation), step = 0.3 * fmin(deviation, 1);
    *(double *)answer = sinh(ep_root_near(quantile_gap, &asked, guess, step, 40, 1e-7 * step));
    return true;
}

static bool find_unbiasing(ep_workspace *workspace, const double *question, void *answer)
{
    search asked;
    if (question[0] < 3 || !ask(&asked, workspace, question[0], 0, 0.5))
        return false;
    *(double *)answer = asked.total / moment(&asked.law, 0, NODES - 1, -1);
    return true;
}

static double recall(ep_workspace *workspace, ep_computation *compute, double n, double variate, double level)
{
    double question[] = {n, variate, level}, answer;
    return ep_recall(workspace, compute, question, &answer, sizeof answer) ? answer : NAN;
}

double ep_extreme_spread_pivot(ep_workspace *workspace, double n, double level)
{
    return recall(workspace, find_spread_pivot, n, 0, level);
}

double ep_extreme_quantile_pivot(ep_workspace *workspace, double n, double variate, double level)
{
    return recall(workspace, find_quantile_pivot, n, variate, level);
}

double ep_extreme_unbiasing(ep_workspace *workspace, double n)
{
    return recall(workspace, find_unbiasing, n, 0, 0);
}
