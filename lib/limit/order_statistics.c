#include "limit/order_statistics.h"

#include "base/memory.h"
#include "numeric/beta.h"
#include "numeric/integrate.h"

#include <math.h>

double ep_fewest_for_rank_bound(double risk, double confidence)
{
    return fmax(1, ceil(log1p(-confidence) / log1p(-risk)));
}

double ep_bounding_rank(double n, double risk, double confidence)
{
    double holds = 0, fails = n + 1;
    while (fails - holds > 1) {
        double rank = floor((holds + fails) / 2), chance = ep_beta_below(rank, n + 1 - rank, risk);
        if (isnan(chance))
            return NAN;
        *(chance >= confidence ? &holds : &fails) = rank;
    }
    return holds;
}

double ep_hanson_koopmans_rank(double n, double risk, double confidence)
{
    /* The ranks of CMH-17 for the B-basis, from n = 2. */
    static const unsigned char b_basis[] = {2, 3, 4, 4, 5,  5,  6,  6,  6,  7,  7,  7,  8, 8,
                                            8, 8, 9, 9, 10, 10, 10, 11, 11, 11, 11, 11, 12};
    bool is_b_basis = fabs(risk - 0.1) < 1e-12 && fabs(confidence - 0.95) < 1e-12;
    return is_b_basis && n >= 2 && (size_t)n - 2 < EP_COUNT(b_basis) ? b_basis[(size_t)n - 2] : n;
}

typedef struct {
    double n, rank, risk, confidence, power;
} bound;

/* The chance that the bound fails, given that x(j) has the probability t below it, times the density of t. */
static double failing(double t, void *context)
{
    const bound *of = context;
    if (t >= 1 || t <= of->risk)
        return 0;
    return exp((of->rank - 1) * log(-expm1(log(of->risk / t) / of->power)) +
               ep_beta_log_density(of->rank, of->n + 1 - of->rank, t));
}

static double confidence_gap(double log_power, void *context)
{
    bound *of = context;
    double breaks[64] = {of->risk};
    size_t count = 1;
    of->power = exp(log_power);
    for (int halvings = 1; halvings < 60 && ldexp(of->n, -halvings) > 0.25;
         halvings++) /* t crowds within 1/n of 1 */
        if (1 - ldexp(1, -halvings) > of->risk)
            breaks[count++] = 1 - ldexp(1, -halvings);
    breaks[count++] = 1;
    return 1 - of->confidence - ep_integrate(failing, of, breaks, count, fmax(1e-8, 1e-13 * of->n));
}

static double power_for(double n, double rank, double risk, double confidence)
{
    bound of = {.n = n, .rank = rank, .risk = risk, .confidence = confidence};
    /* As if x(j) stood at probability 1. */
    double guess = log(risk) / log(-expm1(log1p(-confidence) / (n - 1)));
    return exp(ep_root_near(confidence_gap, &of, log(fmax(1, guess)), 0.02, 30, 1e-11));
}

double ep_hanson_koopmans_power(double n, double risk, double confidence)
{
    return power_for(n, ep_hanson_koopmans_rank(n, risk, confidence), risk, confidence);
}

double ep_hanson_koopmans_range_power(double n, double risk, double confidence)
{
    return power_for(n, n, risk, confidence);
}
