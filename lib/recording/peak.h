/* A curve's value of greatest magnitude, found as its points go by. */
#ifndef EP_RECORDING_PEAK_H
#define EP_RECORDING_PEAK_H

#include "base/note.h"

/* Starts as {0}. Values are magnitudes. */
typedef struct {
    size_t points, index, line; /* the last two are the peak's */
    double peak, at;
    double before, after; /* the peak's neighbours */

    size_t held, held_before; /* points in a row at the peak, and at the level before it */

    double last; /* the latest value, and in `run` how long it has held */
    size_t run;
    double travel; /* the sum of the steps */
} ep_peak;

/* Takes the next point. */
void ep_peak_add(ep_peak *peak, double value, double at, size_t line);

/* The caveat for a peak that is not to be trusted, or EP_SAY_VERBATIM. */
ep_phrase ep_peak_doubt(const ep_peak *peak);

#endif
