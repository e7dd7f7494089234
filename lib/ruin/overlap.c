/* pf is the integral of the chance that the load exceeds a strength, over the law of that strength. */
#include "ruin/overlap.h"

#include "numeric/integrate.h"
#include "numeric/sort.h"

#include <math.h>
#include <stdlib.h>

enum { FARTHEST_SCORE = 37, MOST_BREAKS = 2 * (FARTHEST_SCORE + 1) + 1 };

#define TOLERANCE 1e-7
#define KNOTTED_TOLERANCE 3e-4

double ep_chance_above(const ep_law *law, double x)
{
    return law->family ? exp(ep_law_tails(law, x).above) : law->location >= x;
}

double ep_chance_below(const ep_law *law, double x)
{
    return law->family ? exp(ep_law_tails(law, x).below) : law->location <= x;
}

typedef struct {
    const ep_law *strength, *load;
    double applications;
} strength_and_load;

static double exceeded(const strength_and_load *pair, double stress)
{
    ep_log_tails tails = ep_law_tails(pair->load, stress);
    return pair->applications == 1 ? exp(tails.above) : -expm1(pair->applications * tails.below);
}

/* The integral runs over the strength's normal deviate, which makes every strength a bell of one width. */
static double integrand(double score, void *context)
{
    const strength_and_load *pair = context;
    return exp(ep_gauss_variate.density(score).log) * exceeded(pair, ep_law_at_score(pair->strength, score));
}

static double score_of(const ep_law *law, double x)
{
    return ep_gauss_score(ep_law_tails(law, x));
}

/* Breaks follow both laws, so that a narrow load is not stepped over. */
static size_t find_breaks(const strength_and_load *pair, double *breaks)
{
    size_t count = 0;
    for (int score = -FARTHEST_SCORE; score <= FARTHEST_SCORE; score += 2) {
        double of_load = score_of(pair->strength, ep_law_at_score(pair->load, score));
        breaks[count++] = score;
        if (fabs(of_load) < FARTHEST_SCORE)
            breaks[count++] = of_load;
    }
    double of_end = score_of(pair->strength, pair->load->location);
    if (fabs(of_end) < FARTHEST_SCORE)
        breaks[count++] = of_end;
    qsort(breaks, count, sizeof *breaks, ep_compare_doubles);
    return count;
}

static double integrate(strength_and_load *pair)
{
    double breaks[MOST_BREAKS], chances[MOST_BREAKS], at_least = 0;
    size_t end = find_breaks(pair, breaks), first = 0;
    for (size_t i = 0; i < end; i++) {
        chances[i] = exceeded(pair, ep_law_at_score(pair->strength, breaks[i]));
        at_least = fmax(at_least, chances[i] * ep_gauss_cdf(breaks[i]));
    }
    if (at_least < 1e-10 * EP_LEAST_PROBABILITY)
        return 0;
    /* The chance of being exceeded only falls with the strength, which bounds what the outer pieces hold. */
    double negligible = 1e-13 * at_least;
    while (first + 2 < end && chances[first] * ep_gauss_cdf(breaks[first + 1]) < negligible)
        first++;
    while (first + 2 < end && chances[end - 2] * ep_gauss_cdf(-breaks[end - 2]) < negligible)
        end--;
    bool has_knots = pair->strength->family->curve || pair->load->family->curve;
    return ep_integrate(integrand, pair, breaks + first, end - first,
                        has_knots ? KNOTTED_TOLERANCE : TOLERANCE);
}

static bool are_apart(const ep_law *lower, const ep_law *upper)
{
    double top = ep_law_upper_quantile(lower, 0), bottom = ep_law_quantile(upper, 0);
    return lower->family || upper->family ? top <= bottom : top < bottom;
}

double ep_failure_probability(const ep_law *strength, const ep_law *load, double applications)
{
    strength_and_load pair = {strength, load, applications};
    if (are_apart(load, strength))
        return 0;
    double probability;
    if (!load->family)
        probability = ep_chance_below(strength, load->location);
    else if (!strength->family)
        probability = exceeded(&pair, strength->location);
    else
        probability = integrate(&pair);
    return isnan(probability) ? NAN : fmin(1, fmax(probability, EP_LEAST_PROBABILITY));
}

/* The path from the load's median to the strength's, followed by the deviate of one of the two. */
typedef struct {
    const ep_law *leading, *other;
} path;

static double squared_distance(double score, void *context)
{
    const path *along = context;
    double other = score_of(along->other, ep_law_at_score(along->leading, score));
    return score * score + other * other;
}

static ep_minimum search_path(path *along)
{
    enum { INTERVALS = 80 };
    double end = fmax(-FARTHEST_SCORE,
                      fmin(FARTHEST_SCORE, score_of(along->leading, ep_law_quantile(along->other, 0.5))));
    double margin = 2 * fabs(end) / INTERVALS + 1e-9;
    return ep_scan_minimum(squared_distance, along, fmin(0, end) - margin, fmax(0, end) + margin, INTERVALS,
                           1e-9);
}

double ep_critical_stress(const ep_law *strength, const ep_law *load, double *distance)
{
    double sign = ep_law_quantile(strength, 0.5) >= ep_law_quantile(load, 0.5) ? 1 : -1;
    *distance = NAN;
    if (are_apart(load, strength) || are_apart(strength, load) || (!strength->family && !load->family))
        return NAN;
    if (!strength->family || !load->family) {
        double stress = (strength->family ? load : strength)->location;
        *distance = sign * fabs(score_of(strength->family ? strength : load, stress));
        return stress;
    }
    /* Near a law's bound the minimum is a sliver in the other's deviate, so both are tried. */
    path paths[] = {{strength, load}, {load, strength}};
    ep_minimum found[] = {search_path(&paths[0]), search_path(&paths[1])};
    int best = !found[0].interior || (found[1].interior && found[1].value < found[0].value);
    if (!found[best].interior || !(found[best].value < FARTHEST_SCORE * FARTHEST_SCORE))
        return NAN;
    *distance = sign * sqrt(found[best].value);
    return ep_law_at_score(paths[best].leading, found[best].x);
}
