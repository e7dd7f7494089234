/* What a testing machine recorded of one specimen, as one row. */
#ifndef EP_RECORDING_RECORDING_H
#define EP_RECORDING_RECORDING_H

#include "formula/model.h"
#include "recording/tensile.h"
#include "recording/tracks.h"
#include "table/input.h"

/* Any pointer may be NULL. */
typedef struct {
    const char *columns[EP_CLOCK]; /* by their roles */
    ep_names by;
    const ep_model *area, *gauge; /* in mm² and mm, of the title block's entries */
    ep_tensile_request tensile;
    bool oscillation, keeps_outline;
} ep_recording_request;

/* A curve, thinned for a picture. */
typedef struct {
    ep_point *points;
    size_t count;
} ep_outline;

typedef struct {
    char *name, *title;                       /* the second is NULL for a curve that is alone in its table */
    ep_text entries;                          /* of the title block; see ep_next_entry */
    char *labels[EP_CLOCK], *units[EP_CLOCK]; /* of its columns, or NULL */
    double points, peak, at;
    double strength; /* in MPa, with an area or a strain */
    ep_oscillation oscillation;
    ep_tensile tensile;
    ep_outline whole, elastic; /* with a strain, of the stress along it */
    ep_point top, window[2];   /* the peak with its sign; the ends of the modulus' window */
    ep_note note;
} ep_recording;

/* One file's. Starts as {0}. */
typedef struct {
    ep_recording *items;
    size_t count;
    ep_text warnings; /* terminated strings */
    bool failed;
    ep_error error;
} ep_recordings;

/* Reads one file of an input, apart from the others, so that threads can share them. */
void ep_read_recordings(const ep_input *input, size_t file, const ep_recording_request *request,
                        ep_recordings *read);

void ep_recordings_free(ep_recordings *read);

#endif
