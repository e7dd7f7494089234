/* The entries that stand above a table: a specimen's name and dimensions, and the machine's own results. */
#ifndef EP_RECORDING_TITLE_BLOCK_H
#define EP_RECORDING_TITLE_BLOCK_H

#include "table/table.h"

/* The rows above a header, which fill so many lines from the start of the source's window. */
typedef struct {
    const ep_preview_row *rows;
    size_t count, lines;
} ep_title;

/* That of a table which is open, with no row read yet. */
ep_title ep_first_title(const ep_table *table);

/* The columns of one curve among several side by side; `width` is 0 for a curve alone. */
typedef struct {
    size_t first, width;
} ep_strip;

/* Appends each entry that holds for a strip as three terminated strings: name, unit and value. Numbers are
   written plainly. */
void ep_read_title_block(const ep_table *table, ep_title title, ep_strip strip, ep_text *entries);

/* Its last text that stands alone on a line, or nothing. */
ep_view ep_lone_text(ep_title title);

typedef struct {
    ep_view name, unit, value;
} ep_entry;

/* Appends one more. */
void ep_add_entry(const ep_table *table, ep_entry entry, ep_text *entries);

/* Takes the next entry from such a text; false after the last. */
bool ep_next_entry(ep_view *rest, ep_entry *entry);

/* Finds the entry of that name, or else the only one that has it after a section's. */
bool ep_find_entry(const ep_text *entries, const char *name, ep_entry *found);

#endif
