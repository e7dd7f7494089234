#include "recording/peak.h"

#include <math.h>

enum { FEWEST_TO_JUDGE = 10 };

void ep_peak_add(ep_peak *peak, double value, double at, size_t line)
{
    double size = fabs(value);
    if (peak->points && peak->points == peak->index + 1)
        peak->after = size;
    if (!peak->points || size > peak->peak) {
        peak->index = peak->points;
        peak->line = line;
        peak->peak = size;
        peak->at = at;
        peak->before = peak->last;
        peak->after = 0;

        peak->held = 0;
        peak->held_before = peak->run;
    }
    if (peak->points && size != peak->last) {
        peak->travel += fabs(size - peak->last);

        peak->run = 0;
    }
    peak->run++;
    peak->held = size == peak->peak && peak->run > peak->held ? peak->run : peak->held;
    peak->last = size;
    peak->points++;
}

ep_phrase ep_peak_doubt(const ep_peak *peak)
{
    if (peak->points < FEWEST_TO_JUDGE)
        return peak->index + 1 == peak->points ? EP_SAY_STILL_RISING : EP_SAY_VERBATIM;
    /* A brittle specimen falls at once, but it rises by degrees. */
    double excess = peak->peak - fmax(peak->before, peak->after);
    double step = fmax(0, peak->travel - 2 * excess) / (double)(peak->points - 1);
    if (excess > 10 * step && excess > 0.02 * peak->peak)
        return EP_SAY_LONE_SPIKE;
    /* A coarsely recorded round top is flat too, but under five times as long as the level before it. */
    if (peak->held >= 6 * peak->held_before && peak->held_before)
        return EP_SAY_FLAT_TOP;
    bool at_the_end = peak->index + peak->held + 2 + peak->points / 50 >= peak->points;
    bool has_not_fallen = peak->peak - peak->last <= fmin(4 * step, 0.1 * peak->peak);
    return at_the_end && has_not_fallen ? EP_SAY_STILL_RISING : EP_SAY_VERBATIM;
}
