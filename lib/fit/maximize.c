/* Newton's method on the likelihood, free or along a constraint. Each step is shortened until it climbs. */
#include "fit/likelihood.h"

#include "numeric/search.h"

enum { MOST_STEPS = 150, MOST_HALVINGS = 50 };

/* Beyond these the law is a degenerate limit, not a fit. */
#define LEAST_SLOPE 1e-7
#define FARTHEST_INTERCEPT 1e9

static double quadratic(const ep_line *line, double by_slope, double by_intercept)
{
    const double *information = line->information;
    return information[0] * by_slope * by_slope + 2 * information[1] * by_slope * by_intercept +
           information[2] * by_intercept * by_intercept;
}

static double determinant(const ep_line *line)
{
    return line->information[0] * line->information[2] - line->information[1] * line->information[1];
}

double ep_line_variance(const ep_line *best, double of_slope, double of_intercept, double of_coefficient)
{
    double own = of_coefficient != 0 ? of_coefficient * of_coefficient / best->curvature : 0;
    return own + quadratic(best, of_intercept + of_coefficient * best->follows[1],
                           -of_slope - of_coefficient * best->follows[0]) /
                     determinant(best);
}

/* The line with another slope and intercept, and the coefficient that follows them. */
static ep_line moved(const ep_line *line, double slope, double intercept)
{
    return (ep_line){.slope = slope,
                     .intercept = intercept,
                     .coefficient = line->coefficient + line->follows[0] * (slope - line->slope) +
                                    line->follows[1] * (intercept - line->intercept)};
}

/* Newton's step, within `direction` if that is not NULL. False if the curvature had to be replaced. */
static bool find_step(const ep_line *line, const double *direction, double step[2])
{
    const double *g = line->gradient, *h = line->information;
    if (direction) {
        double curvature = quadratic(line, direction[0], direction[1]),
               rise = g[0] * direction[0] + g[1] * direction[1];
        for (int i = 0; i < 2; i++)
            step[i] = direction[i] * rise / fmax(fabs(curvature), 1e-300);
        return curvature > 0;
    }
    bool concave = h[0] > 0 && determinant(line) > 1e-13 * h[0] * h[2];
    double least = (h[0] + h[2]) / 2 - hypot((h[0] - h[2]) / 2, h[1]);
    double shift = concave ? 0 : 2 * fabs(least) + 1e-9 * (fabs(h[0]) + fabs(h[2]));
    double a = h[0] + shift, c = h[2] + shift, divisor = a * c - h[1] * h[1];
    step[0] = (c * g[0] - h[1] * g[1]) / divisor;
    step[1] = (a * g[1] - h[1] * g[0]) / divisor;
    return concave;
}

static bool take_step(const ep_likelihood *likelihood, ep_line *line, const double step[2], double length)
{
    double noise = 1e-12 * (fabs(line->loglik) + fabs(likelihood->log_jacobian) + likelihood->sample->n);
    for (int i = 0; i < MOST_HALVINGS; i++) {
        double share = ldexp(length, -i);
        ep_line next = moved(line, line->slope + share * step[0], line->intercept + share * step[1]);
        next.coefficient += share * line->follows[2];
        if (!(next.slope > 0))
            continue;
        ep_likelihood_evaluate(likelihood, &next);
        if (isfinite(next.loglik + determinant(&next)) && next.loglik >= line->loglik - noise) {
            *line = next;
            return true;
        }
    }
    return false;
}

static bool climb(const ep_likelihood *likelihood, ep_line *line, const double *direction)
{
    ep_likelihood_evaluate(likelihood, line);
    for (int i = 0; i < MOST_STEPS && isfinite(line->loglik); i++) {
        double step[2];
        bool concave = find_step(line, direction, step) && line->curvature >= 0;
        double of_coefficient = line->follows[0] * step[0] + line->follows[1] * step[1] + line->follows[2];
        double size = fabs(step[0]) / line->slope + fabs(step[1]) / (1 + fabs(line->intercept)) +
                      fabs(of_coefficient) / (1 + fabs(line->coefficient));
        if (concave && size < 1e-7) { /* what remains after this step is its square */
            line->slope += step[0];
            line->intercept += step[1];
            line->coefficient += of_coefficient;
            line->loglik += quadratic(line, step[0], step[1]) / 2;
            return true;
        }
        if (!take_step(likelihood, line, step, fmin(1, 4 / size)) || line->slope < LEAST_SLOPE ||
            fabs(line->intercept) > FARTHEST_INTERCEPT)
            break;
    }
    return false;
}

bool ep_likelihood_maximize(const ep_likelihood *likelihood, ep_line *line)
{
    if (line->slope > 0 && climb(likelihood, line, NULL))
        return true;
    *line = (ep_line){.slope = 1, .coefficient = likelihood->free_coefficient ? 0 : line->coefficient};
    if (climb(likelihood, line, NULL))
        return true;
    line->slope = 0;
    return false;
}

bool ep_likelihood_fit(ep_likelihood *likelihood, const ep_family *family, const ep_sample *sample,
                       unsigned threads, ep_line *line, ep_error *error)
{
    *line = (ep_line){0};
    return ep_likelihood_init(likelihood, family, sample, threads, error) &&
           ((ep_likelihood_place(likelihood, 0) && ep_likelihood_maximize(likelihood, line)) ||
            EP_NO_FIGURE(error, NO_MAXIMUM));
}

bool ep_most_likely_law(const ep_family *family, const ep_sample *sample, ep_law *law, double *loglik,
                        ep_error *error)
{
    ep_likelihood likelihood;
    ep_line line;
    bool found = ep_likelihood_fit(&likelihood, family, sample, 1, &line, error);
    if (found) {
        *law = ep_likelihood_law(&likelihood, &line);
        *loglik = line.loglik;
    }
    ep_likelihood_free(&likelihood);
    return found;
}

typedef struct {
    const ep_likelihood *likelihood;
    const ep_line *best;
    double variate, root;
    double estimate, deviation; /* of what is bounded: a quantile's y, or −log(slope) */
} bound_search;

/* The signed root of the likelihood ratio at a distance from the estimate, less the one that is sought. */
static double root_gap(const bound_search *search, ep_line *line, const double direction[2], double distance)
{
    if (!climb(search->likelihood, line, direction))
        return NAN;
    return copysign(sqrt(2 * fmax(0, search->best->loglik - line->loglik)), distance) - search->root;
}

/* A start for the best line through a point: turned about the middle of the data, or else flattened. */
static ep_line line_through(const ep_line *best, double y, double variate)
{
    double pivot = -best->information[1] / best->information[2];
    double turned = (variate - (best->slope * pivot - best->intercept)) / (y - pivot);
    double flattened = best->slope / (1 + fabs(best->slope * y - best->intercept - variate) / 4);
    double slope = turned > flattened / 2 && turned < 2 * best->slope ? turned : flattened;
    return moved(best, slope, slope * y - variate);
}

static double quantile_gap(double distance, void *context)
{
    const bound_search *search = context;
    double y = search->estimate + distance * search->deviation;
    ep_line line = line_through(search->best, y, search->variate);
    return root_gap(search, &line, (const double[]){1, y}, distance);
}

double ep_likelihood_fall(const ep_likelihood *likelihood, const ep_line *best, double x, double variate)
{
    double y =
        (ep_to_axis(likelihood->family, likelihood->threshold, likelihood->unit, x) - likelihood->origin) /
        likelihood->width;
    ep_line line = line_through(best, y, variate);
    return climb(likelihood, &line, (const double[]){1, y}) ? 2 * fmax(0, best->loglik - line.loglik)
                                                            : INFINITY;
}

static double spread_gap(double distance, void *context)
{
    const bound_search *search = context;
    const ep_line *best = search->best;
    double slope = exp(-search->estimate - distance * search->deviation);
    ep_line line = moved(
        best, slope, best->intercept - (slope - best->slope) * best->information[1] / best->information[2]);
    return root_gap(search, &line, (const double[]){0, 1}, distance);
}

static double find_bound(bound_search *search, ep_function *gap, double reach)
{
    /* So near the top the likelihood is a parabola, and its fall is mostly rounding. */
    if (fabs(search->root) < 0.01)
        return search->estimate + search->deviation * search->root;
    return search->estimate +
           search->deviation * ep_root_near(gap, search, search->root, 0.1 * fabs(search->root), reach, 1e-8);
}

double ep_likelihood_quantile_bound(const ep_likelihood *likelihood, const ep_line *best, double variate,
                                    double root)
{
    double y = (variate + best->intercept) / best->slope;
    bound_search search = {.likelihood = likelihood,
                           .best = best,
                           .variate = variate,
                           .root = root,
                           .estimate = y,
                           .deviation = sqrt(ep_line_variance(best, -y, 1, 0)) / best->slope};
    y = find_bound(&search, quantile_gap, 1e4);
    return isnan(y) ? NAN
                    : ep_from_axis(likelihood->family, likelihood->threshold, likelihood->unit,
                                   likelihood->origin + y * likelihood->width);
}

double ep_likelihood_spread_bound(const ep_likelihood *likelihood, const ep_line *best, double root)
{
    bound_search search = {.likelihood = likelihood,
                           .best = best,
                           .root = root,
                           .estimate = -log(best->slope),
                           .deviation = sqrt(ep_line_variance(best, 1, 0, 0)) / best->slope};
    double spread = likelihood->width * exp(find_bound(&search, spread_gap, 20 / search.deviation));
    return likelihood->family->axis == EP_LINEAR ? spread * likelihood->unit : spread;
}
