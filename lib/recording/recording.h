/* What a testing machine recorded of one specimen, as one row. */
#ifndef EP_RECORDING_RECORDING_H
#define EP_RECORDING_RECORDING_H

#include "recording/oscillation.h"
#include "table/input.h"

/* `column` and `along` may be NULL. */
typedef struct {
    const char *column, *along;
    bool oscillation, keeps_outline;
} ep_recording_request;

typedef struct {
    char *name;
    ep_text entries;            /* of the title block; see ep_next_entry */
    char *labels[2], *units[2]; /* of the column and of `along`, or NULL */
    double points, peak, at;
    ep_oscillation oscillation;
    ep_point *outline, top; /* the curve, thinned for a picture; and its peak with its sign */
    size_t outline_count;
    ep_note note;
} ep_recording;

/* One file's: a text has one, a workbook one for each sheet with a curve. Starts as {0}. */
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
