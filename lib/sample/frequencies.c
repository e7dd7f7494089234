#include "sample/frequencies.h"

#include "numeric/beta.h"

ep_rank_walk ep_rank_walk_start(const ep_staircase *staircase)
{
    return (ep_rank_walk){.staircase = staircase, .at_risk = staircase->n};
}

bool ep_rank_walk_next(ep_rank_walk *walk, ep_frequency *frequency)
{
    const ep_staircase *staircase = walk->staircase;
    for (; walk->next < staircase->count && staircase->steps[walk->next].failures == 0; walk->next++)
        walk->at_risk -= staircase->steps[walk->next].survivors;
    if (walk->next == staircase->count)
        return false;
    const ep_step *step = &staircase->steps[walk->next++];
    double n = staircase->n, failures = fmin(step->failures, walk->at_risk), left = walk->at_risk - failures;
    bool none_withdrawn = walk->at_risk + walk->failed == n, is_class = step->low < step->high;
    double rank_step = (n + 1 - walk->rank) / (walk->at_risk + 1);
    walk->failed += failures;
    walk->cumulative = none_withdrawn ? walk->failed / n
                                      : walk->cumulative + (1 - walk->cumulative) * failures / walk->at_risk;
    /* Greenwood's sum, with the one more that makes it exact for ranks. */
    walk->greenwood += failures / ((walk->at_risk + 1) * (left + 1));
    double rank = walk->rank + rank_step * (is_class ? failures + 0.5 : (failures + 1) / 2);
    walk->rank += rank_step * failures;
    double effective_n = none_withdrawn ? n : walk->rank / ((n + 1 - walk->rank) * walk->greenwood) - 1;
    *frequency = (ep_frequency){step->high, step->failures, walk->cumulative,
                                rank,       rank_step,      staircase->shared_out ? NAN : effective_n,
                                is_class};
    walk->at_risk = left - step->survivors;
    return true;
}

double ep_plotting_position(double rank, double n, ep_positions positions)
{
    static const double offsets[] = {
        [EP_MEDIAN_RANKS] = 0.3, [EP_MEAN_RANKS] = 0, [EP_HAZEN_RANKS] = 0.5, [EP_BLOM_RANKS] = 0.375};
    double probability = (rank - offsets[positions]) / (n + 1 - 2 * offsets[positions]);
    return probability < 1 ? probability : NAN;
}

void ep_frequency_bounds(const ep_frequency *frequency, double n, double confidence, double *low,
                         double *high)
{
    /* A class's edge lies between two ranks: each bound takes the outer one, as Clopper and Pearson's do. */
    double shrink = (frequency->effective_n + 1) / (n + 1),
           half = frequency->is_class ? frequency->rank_step / 2 : 0;
    double below = frequency->rank - half, above = frequency->rank + half, outside = (1 - confidence) / 2;
    *low = *high = NAN;
    if (isnan(shrink))
        return;
    *low = ep_beta_quantile(below * shrink, (n + 1 - below) * shrink, outside);
    *high = n + 1 - above < 1e-9 * frequency->rank_step
                ? 1
                : ep_beta_quantile(above * shrink, (n + 1 - above) * shrink, 1 - outside);
}
