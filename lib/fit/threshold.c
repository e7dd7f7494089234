/* Laws of three parameters. Their likelihood may rise without end as the location nears the smallest value,
   so only a maximum in between counts. */
#include "fit/estimators.h"

#include "fit/profile.h"
#include "numeric/search.h"

#define NEAREST_GAP (-16.0)

enum { GRID = 57 };

static double gap_at(int node)
{
    return NEAREST_GAP + (EP_FARTHEST_GAP - NEAREST_GAP) * node / GRID;
}

static bool find_node(ep_profile *profile, int *best, ep_error *error)
{
    double costs[GRID + 1];
    *best = 0;
    for (int i = GRID; i >= 0; i--)
        costs[i] = ep_profile_cost(gap_at(i), profile);
    for (int i = 1; i < GRID; i++) {
        /* With classes the likelihood levels off instead; rounding errors there are no maximum. */
        bool peak =
            costs[i] <= fmin(costs[i - 1], costs[i + 1]) && costs[i - 1] + costs[i + 1] - 2 * costs[i] > 1e-7;
        if (peak && isfinite(costs[i - 1] + costs[i + 1]) && (!*best || costs[i] < costs[*best]))
            *best = i;
    }
    if (*best)
        return true;
    return costs[GRID] < costs[GRID - 4] ? EP_NO_FIGURE(error, RISES_AWAY)
                                         : EP_NO_FIGURE(error, RISES_TOWARDS);
}

/* Walks downhill from the node, since the whole sample may peak a little apart from its condensed copy. */
static bool refine(ep_profile *profile, int node, double *gap, ep_error *error)
{
    while (node > 0 && node < GRID) {
        double gaps[3], costs[3];
        for (int i = 0; i < 3; i++)
            costs[i] = ep_profile_cost(gaps[i] = gap_at(node + i - 1), profile);
        if (!isfinite(costs[0] + costs[1] + costs[2]))
            break;
        if (costs[1] <= fmin(costs[0], costs[2]) + 1e-9) {
            *gap = ep_refine_minimum(ep_profile_cost, profile, gaps, costs, 1e-6).x;
            if (isfinite(ep_profile_cost(*gap, profile)))
                return true;
            break;
        }
        node += costs[0] < costs[2] ? -1 : 1;
    }
    return EP_NO_FIGURE(error, NO_CONVERGENCE);
}

static void set_intervals(ep_profile *profile, double gap, double root, ep_fit *fit)
{
    double ceiling = ep_profile_cost(gap, profile) + root * root / 2, scales[2], spreads[2];
    double gaps[] = {ep_profile_crossing(profile, gap, NEAREST_GAP, ceiling),
                     ep_profile_crossing(profile, gap, EP_FARTHEST_GAP, ceiling)};
    for (int end = 0; end < 2; end++) {
        scales[end] = ep_profile_extreme(profile, gaps, ceiling, EP_OF_SCALE, 0, 2 * end - 1);
        spreads[end] = ep_profile_extreme(profile, gaps, ceiling, EP_OF_SPREAD, 0, 2 * end - 1);
    }
    /* As the location falls without end, the scale grows and the spread shrinks with it. */
    bool open = gaps[1] == EP_FARTHEST_GAP;
    fit->low[EP_LOCATION] = open ? NAN : ep_profile_threshold(profile, gaps[1]);
    fit->high[EP_LOCATION] = gaps[0] == NEAREST_GAP ? profile->edge : ep_profile_threshold(profile, gaps[0]);
    fit->low[EP_SCALE] = scales[0];
    fit->high[EP_SCALE] = open ? NAN : scales[1];
    ep_set_spread_interval(fit, open ? NAN : spreads[0], spreads[1]);
}

bool ep_estimate_threshold(const ep_sample *sample, double confidence, ep_workspace *workspace, ep_fit *fit,
                           ep_error *error)
{
    if (sample->size + sample->span_count < 4)
        return EP_NO_FIGURE(error, NEEDS_FOUR_VALUES);
    ep_sample condensed;
    ep_profile quick = {0}, whole = {0};
    int node = 0;
    double gap = 0;
    bool found = ep_sample_condense(sample, &condensed, error) &&
                 ep_profile_init(&quick, fit->law.family, &condensed, 1, error) &&
                 ep_profile_init(&whole, fit->law.family, sample, workspace->threads, error) &&
                 find_node(&quick, &node, error) && refine(&whole, node, &gap, error);
    if (found) {
        fit->law = ep_likelihood_law(&whole.likelihood, &whole.line);
        fit->loglik = whole.line.loglik;
        EP_NOTE(&fit->note, LOCATION_NO_FLOOR);
        if (confidence > 0)
            set_intervals(&quick, gap, ep_interval_root(sample, confidence, workspace), fit);
    }
    ep_likelihood_free(&quick.likelihood);
    ep_likelihood_free(&whole.likelihood);
    ep_sample_free(&condensed);
    return found;
}
