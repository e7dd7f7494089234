#include "recording/peak.h"

#include <math.h>

enum { FEWEST_TO_JUDGE = 10, MIDDLE = EP_WIDEST_GLITCH };

static void take_peak(ep_peak *peak, double value, double at, size_t line)
{
    peak->index = peak->points;
    peak->line = line;
    peak->at = at;
    peak->is_negative = value < 0;
    peak->opposite = peak->extremes[!peak->is_negative];
    peak->around[MIDDLE] = peak->peak = fabs(value);
    for (size_t i = 1; i <= EP_WIDEST_GLITCH; i++) {
        peak->around[MIDDLE - i] = fabs(ep_recent_value(peak, i - 1));
        peak->around[MIDDLE + i] = 0;
    }
    peak->held = 0;
    peak->held_before = peak->run;
}

static void follow_falls(ep_peak *peak, double size, double last)
{
    if (2 * size > peak->unloaded_from)
        peak->reloaded = peak->unloaded_from;
    if (2 * size > peak->broken_from)
        peak->rebroken = peak->broken_from;
    if (size < 0.1 * peak->peak)
        peak->unloaded_from = peak->peak;
    if (size < 0.3 * peak->peak && last - size > 0.3 * peak->peak)
        peak->broken_from = peak->peak;
}

void ep_peak_add(ep_peak *peak, double value, double at, size_t line)
{
    double size = fabs(value), last = fabs(ep_recent_value(peak, 0));
    if (peak->points - peak->index <= EP_WIDEST_GLITCH)
        peak->around[MIDDLE + peak->points - peak->index] = size;
    if (!peak->points)
        peak->first = value;
    if (!peak->points || size > peak->peak)
        take_peak(peak, value, at, line);
    if (size > peak->extremes[value < 0])
        peak->extremes[value < 0] = size;
    follow_falls(peak, size, last);
    if (peak->points && size != last) {
        peak->travel += fabs(size - last);
        peak->run = 0;
    }
    peak->run++;
    peak->held = size == peak->peak && peak->run > peak->held ? peak->run : peak->held;
    peak->recent[peak->points++ % EP_RECENT] = value;
}

/* By how much the points from `first` to `last` around the peak all exceed their two neighbours. */
static double excess_of(const ep_peak *peak, int first, int last)
{
    double least = peak->peak;
    for (int i = first; i <= last; i++)
        least = fmin(least, peak->around[i]);
    return least - fmax(peak->around[first - 1], peak->around[last + 1]);
}

ep_phrase ep_peak_doubt(const ep_peak *peak)
{
    if (peak->points < FEWEST_TO_JUDGE)
        return peak->index + 1 == peak->points ? EP_SAY_STILL_RISING : EP_SAY_VERBATIM;
    /* A brittle specimen falls at once, but it rises by degrees. */
    double excess = -INFINITY;
    for (int first = 1; first <= MIDDLE; first++)
        for (int last = MIDDLE; last < first + EP_WIDEST_GLITCH; last++)
            excess = fmax(excess, excess_of(peak, first, last));
    double step = fmax(0, peak->travel - 2 * excess) / (double)(peak->points - 1);
    if (excess > 10 * step && excess > 0.02 * peak->peak)
        return EP_SAY_LONE_SPIKE;
    /* A coarsely recorded round top is flat too, but under five times as long as the level before it. */
    if (peak->held >= 6 * peak->held_before && peak->held_before)
        return EP_SAY_FLAT_TOP;
    bool at_the_end = peak->index + peak->held + 2 + peak->points / 50 >= peak->points;
    bool has_not_fallen = peak->peak - fabs(ep_recent_value(peak, 0)) <= fmin(4 * step, 0.1 * peak->peak);
    return at_the_end && has_not_fallen ? EP_SAY_STILL_RISING : EP_SAY_VERBATIM;
}

ep_phrase ep_strength_doubt(const ep_peak *peak, bool has_clock)
{
    if (peak->opposite > 0.1 * peak->peak)
        return EP_SAY_OTHER_SIGN;
    if ((has_clock ? peak->rebroken : fmax(peak->rebroken, peak->reloaded)) > 0.2 * peak->peak)
        return EP_SAY_SEVERAL_PEAKS;
    /* A preload is gone once the specimen has broken; an offset stays. */
    bool stays = peak->points >= FEWEST_TO_JUDGE && fabs(peak->first) > 0.02 * peak->peak &&
                 fabs(peak->first) < 0.8 * peak->peak;
    for (size_t back = 0; back < EP_RECENT - 1; back++)
        stays &= fabs(ep_recent_value(peak, back) - peak->first) < 0.25 * fabs(peak->first);
    return stays ? EP_SAY_NOT_TARED : EP_SAY_VERBATIM;
}
