/* The likelihood of a law with a threshold, at its best for each threshold. A threshold is named by its
   "gap": the logarithm of its distance from the nearest specimen, over the range of the sample. */
#ifndef EP_FIT_PROFILE_H
#define EP_FIT_PROFILE_H

#include "fit/likelihood.h"

/* At this gap the law can no longer be told from its limit without a threshold. */
#define EP_FARTHEST_GAP 7.0

typedef struct {
    ep_likelihood likelihood;
    double edge, reach; /* threshold = edge + reach·exp(gap) */
    ep_line line;       /* the best at the latest gap */
} ep_profile;

/* What may be bounded while the threshold varies. */
typedef enum { EP_OF_QUANTILE, EP_OF_SCALE, EP_OF_SPREAD } ep_bounded;

/* Prepares the profile; free its likelihood whatever the outcome. */
bool ep_profile_init(ep_profile *profile, const ep_family *family, const ep_sample *sample, unsigned threads,
                     ep_error *error);

/* From a gap to its threshold, and back. */
double ep_profile_threshold(const ep_profile *profile, double gap);
double ep_profile_gap(const ep_profile *profile, double threshold);

/* Minus the greatest log-likelihood at a gap, infinite if none was found. An ep_function of the profile. */
double ep_profile_cost(double gap, void *profile);

/* Goes from a gap where the cost is below `ceiling` towards `end`, and returns where it first exceeds it;
   `end` if never. */
double ep_profile_crossing(ep_profile *profile, double from, double end, double ceiling);

/* The least (`side` −1) or greatest (1) value of a quantity over all laws between two gaps whose cost is
   below `ceiling`; NaN if it cannot be found. */
double ep_profile_extreme(ep_profile *profile, const double gaps[2], double ceiling, ep_bounded what,
                          double variate, double side);

#endif
