#include "law/curve.h"

#include "numeric/sort.h"

#include <math.h>

static double along(const double *from, const double *to, size_t count, double x)
{
    size_t below = ep_count_below(from, count, x), k = below < 1 ? 1 : below < count ? below : count - 1;
    if (to[k] == to[k - 1] || x == from[k - 1])
        return to[k - 1];
    /* From the nearer knot, since the other may be very far. */
    size_t near = x - from[k - 1] < from[k] - x ? k - 1 : k;
    return to[near] + (x - from[near]) / (from[k] - from[k - 1]) * (to[k] - to[k - 1]);
}

double ep_curve_value(const ep_law_curve *curve, double score)
{
    return along(curve->scores, curve->values, curve->count, score);
}

double ep_curve_score(const ep_law_curve *curve, double value)
{
    return along(curve->values, curve->scores, curve->count, value);
}
