#include "fit/profile.h"

#include "numeric/search.h"

enum { SCAN_INTERVALS = 8, MOST_ZOOMS = 3 };

bool ep_profile_init(ep_profile *profile, const ep_family *family, const ep_sample *sample, unsigned threads,
                     ep_error *error)
{
    double least = ep_sample_least(sample), greatest = ep_sample_greatest(sample);
    bool ceiling = family->axis == EP_LOG_BELOW;
    *profile = (ep_profile){.edge = ceiling ? greatest : least,
                            .reach = ceiling ? greatest - least : least - greatest};
    return ep_likelihood_init(&profile->likelihood, family, sample, threads, error);
}

double ep_profile_threshold(const ep_profile *profile, double gap)
{
    return profile->edge + profile->reach * exp(gap);
}

double ep_profile_gap(const ep_profile *profile, double threshold)
{
    return log((threshold - profile->edge) / profile->reach);
}

double ep_profile_cost(double gap, void *profile)
{
    ep_profile *own = profile;
    bool found = ep_likelihood_place(&own->likelihood, ep_profile_threshold(own, gap)) &&
                 ep_likelihood_maximize(&own->likelihood, &own->line);
    return found ? -own->line.loglik : INFINITY;
}

typedef struct {
    ep_profile *profile;
    double ceiling;
    ep_bounded what;
    double variate, side;
    bool failed;
} search;

static double excess_cost(double gap, void *context)
{
    const search *own = context;
    return ep_profile_cost(gap, own->profile) - own->ceiling;
}

double ep_profile_crossing(ep_profile *profile, double from, double end, double ceiling)
{
    search own = {.profile = profile, .ceiling = ceiling};
    int steps = 1 + (int)(fabs(end - from) / 0.7);
    for (int i = 1; i <= steps; i++) {
        double gap = from + (end - from) * i / steps, excess = excess_cost(gap, &own);
        if (isinf(excess))
            break; /* a search that failed excludes nothing */
        if (excess > 0)
            return ep_root_between(excess_cost, &own, gap - (end - from) / steps, gap, 1e-7);
    }
    return end;
}

/* What the threshold has not used of the allowed fall is left to the other two parameters. */
static double opposed_bound(double gap, void *context)
{
    search *own = context;
    const ep_likelihood *likelihood = &own->profile->likelihood;
    const ep_line *line = &own->profile->line;
    double excess = excess_cost(gap, own), root = own->side * sqrt(2 * fmax(0, -excess)), bound = NAN;
    if (isfinite(excess) && own->what == EP_OF_SPREAD)
        bound = ep_likelihood_spread_bound(likelihood, line, root);
    else if (isfinite(excess))
        bound = ep_likelihood_quantile_bound(likelihood, line, own->variate, root);
    own->failed |= isnan(bound);
    return -own->side * (own->what == EP_OF_SCALE ? bound - likelihood->threshold : bound);
}

double ep_profile_extreme(ep_profile *profile, const double gaps[2], double ceiling, ep_bounded what,
                          double variate, double side)
{
    search own = {.profile = profile, .ceiling = ceiling, .what = what, .variate = variate, .side = side};
    double from = gaps[0], step = (gaps[1] - gaps[0]) / SCAN_INTERVALS;
    if (!(step >= 0))
        return NAN;
    ep_minimum found = ep_scan_minimum(opposed_bound, &own, from, gaps[1], SCAN_INTERVALS, 1e-3 * step);
    /* Near an end the bound changes as a square root, so its extreme may lie very close to it. */
    for (int zoom = 0; zoom < MOST_ZOOMS && !found.interior; zoom++, step /= SCAN_INTERVALS) {
        from = found.x < gaps[0] + step ? gaps[0] : gaps[1] - step;
        found = ep_scan_minimum(opposed_bound, &own, from, from + step, SCAN_INTERVALS, 1e-4 * step);
    }
    return own.failed ? NAN : -side * found.value;
}
