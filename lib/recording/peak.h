/* A curve's value of greatest magnitude, found as its points go by. */
#ifndef EP_RECORDING_PEAK_H
#define EP_RECORDING_PEAK_H

#include "base/note.h"

enum { EP_WIDEST_GLITCH = 3, EP_RECENT = 4 };

/* Starts as {0}. */
typedef struct {
    size_t points, index, line; /* the last two are the peak's */
    double peak, at;            /* the first is a magnitude */
    double around[2 * EP_WIDEST_GLITCH +
                  1];         /* the magnitudes of the peak, in the middle, and of its neighbours */
    size_t held, held_before; /* points in a row at the peak, and at the level before it */
    double opposite;          /* the greatest magnitude of the other sign before it */
    bool is_negative;

    double first, recent[EP_RECENT]; /* values; the second is a ring */
    double extremes[2];              /* the greatest magnitudes above and below zero */
    size_t run;                      /* how long the latest magnitude has held */
    double travel;                   /* the sum of the steps */

    double unloaded_from, broken_from; /* the peak when the load last fell away, in any way and at once */
    double reloaded, rebroken;         /* the same, once the load has come back to half of that */
} ep_peak;

/* Takes the next point. */
void ep_peak_add(ep_peak *peak, double value, double at, size_t line);

/* The value so many points before the latest, up to EP_RECENT − 1; 0 before the first. */
static inline double ep_recent_value(const ep_peak *peak, size_t back)
{
    return peak->recent[(peak->points + EP_RECENT - 1 - back) % EP_RECENT];
}

/* The caveat for a peak that is not to be trusted, or EP_SAY_VERBATIM. */
ep_phrase ep_peak_doubt(const ep_peak *peak);

/* The same for a peak that may not be one specimen's strength. A clock that runs on vouches for an
   unloading. */
ep_phrase ep_strength_doubt(const ep_peak *peak, bool has_clock);

#endif
