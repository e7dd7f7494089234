/* The entries that stand above a table: a specimen's name and dimensions, and the machine's own results. */
#ifndef EP_RECORDING_TITLE_BLOCK_H
#define EP_RECORDING_TITLE_BLOCK_H

#include "table/table.h"

/* Appends each entry as three terminated strings: name, unit and value. Numbers are written plainly.
   The table must be open, with no row read yet. */
bool ep_read_title_block(ep_table *table, ep_text *entries, ep_error *error);

typedef struct {
    ep_view name, unit, value;
} ep_entry;

/* Takes the next entry from such a text; false after the last. */
bool ep_next_entry(ep_view *rest, ep_entry *entry);

#endif
