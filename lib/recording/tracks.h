/* Which of a table's columns make a curve. Several such tracks may stand side by side. */
#ifndef EP_RECORDING_TRACKS_H
#define EP_RECORDING_TRACKS_H

#include "recording/title_block.h"

typedef enum { EP_VALUE, EP_ALONG, EP_DEFORMATION, EP_CLOCK, EP_ROLES } ep_role;

typedef struct {
    size_t columns[EP_ROLES]; /* EP_NO_COLUMN where there is none */
    ep_strip strip;
    ep_view title; /* from a row of names over the strips; it lasts as long as the table */
} ep_track;

/* Finds the columns of these names, which may be NULL; and for a clock, one of time, else the one along which
   the curve runs, else one of travel. The array is to be freed. */
bool ep_find_tracks(const ep_table *table, const char *const names[EP_CLOCK], ep_track **tracks,
                    size_t *count, ep_error *error);

#endif
