/* A bridge's deflection under a passing load, and its free decay afterwards (Cassé, 1948). */
#ifndef EP_RECORDING_OSCILLATION_H
#define EP_RECORDING_OSCILLATION_H

#include "base/note.h"

typedef struct {
    double along, value;
} ep_point;

typedef struct {
    double period, decrement, damping; /* the second is the ratio of successive amplitudes */
    double mean_peak, dynamic_factor;  /* the peak of the mean line, and the record's over that */
} ep_oscillation;

/* EP_NO_RESULT, and figures that are NaN, for a record without a free decay. */
bool ep_find_oscillation(const ep_point *points, size_t count, ep_oscillation *found, ep_note *note,
                         ep_error *error);

#endif
