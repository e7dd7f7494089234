/* Parts a table's rows into curves: by their tracks, their labels, their titles and their clocks. */
#ifndef EP_RECORDING_CURVES_H
#define EP_RECORDING_CURVES_H

#include "campaign/groups.h"
#include "recording/peak.h"
#include "recording/recording.h"

typedef struct {
    const ep_track *track;
    ep_text title, entries;
    ep_peak peak;
    ep_point *points; /* only if they are needed */
    size_t capacity;
    struct {
        double first, last;
        size_t point; /* at which it was last read */
    } clock;
    size_t titles;  /* how many had gone by at its latest point */
    size_t follows; /* the curve after which its clock began again, without a title; or SIZE_MAX */
} ep_curve;

/* Starts as {0} with the first two members. */
typedef struct {
    const ep_recording_request *request;
    ep_input *input;
    ep_track *tracks;
    size_t track_count;
    ep_curve *items;
    size_t count, capacity;

    ep_groups groups;
    size_t *current, current_count, current_capacity; /* the latest curve of each group's tracks */
    size_t titles;
    ep_text lone_text, *entries; /* of the latest title; the second for each track */
} ep_curves;

/* Reads the input's current table. Call ep_curves_free whatever the outcome. */
bool ep_read_curves(ep_curves *curves, ep_error *error);

void ep_curves_free(ep_curves *curves);

#endif
