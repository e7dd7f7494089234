/* Where specimens stand in their files, for messages and notes. */
#ifndef EP_CAMPAIGN_PLACES_H
#define EP_CAMPAIGN_PLACES_H

#include "campaign/campaign.h"

/* One row, as "file:line". */
ep_label ep_specimen_place(const ep_specimens *specimens, size_t row);

/* Several rows. Starts as {0}. */
typedef struct {
    size_t count;
    size_t rows[8]; /* the first ones */
} ep_places;

/* Adds a row of a group. */
void ep_places_add(ep_places *places, size_t row);

/* The phrase "lines 36, 140 and 889", for one row or more; with their files if the campaign has several. */
ep_label ep_name_places(const ep_places *places, const ep_specimens *specimens);

#endif
