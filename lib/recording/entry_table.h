/* The union of the entries of many recordings' title blocks, as columns. */
#ifndef EP_RECORDING_ENTRY_TABLE_H
#define EP_RECORDING_ENTRY_TABLE_H

#include "recording/recording.h"
#include "write/writer.h"

typedef struct {
    char *name, *unit;
    const char *first_file; /* that gave the unit */
    size_t seen_in;         /* the latest recording that has it, from 1 */
    ep_view value;          /* there */
} ep_entry_column;

/* Starts as {0} with the first member. */
typedef struct {
    ep_label reserved; /* the names of the columns that options add, parted by '|' */
    ep_dictionary keys;
    ep_entry_column *columns;
    size_t capacity, visits;
} ep_entry_table;

/* Takes in a recording's entries as the current ones. Fails at a unit that differs from an earlier one. */
bool ep_visit_entries(ep_entry_table *table, const ep_recording *recording, ep_error *error);

/* Adds the columns, and writes the current recording's cells. */
void ep_add_entry_columns(const ep_entry_table *table, ep_columns *columns);
void ep_put_entries(const ep_entry_table *table, ep_rows *rows);

/* Fails unless two files' units of one thing agree; a missing one agrees with any. */
bool ep_check_units(const char *what, const char *file, const char *unit, const char *first_file,
                    const char *first_unit, ep_error *error);

void ep_entry_table_free(ep_entry_table *table);

#endif
