/* Several files, or standard input, read as one table after another. */
#ifndef EP_TABLE_INPUT_H
#define EP_TABLE_INPUT_H

#include "table/table.h"

/* Starts as {0} with the first four members. No path, or "-", is standard input. */
typedef struct {
    const char *const *paths;
    size_t path_count;
    ep_read_options options;
    const ep_reporter *reporter;

    ep_note doubts; /* about the reading of any file, unless a visitor took them for its own */
    ep_table table;
    size_t file; /* the index of the one being read */
    int descriptor;
    bool is_open;
} ep_input;

typedef bool ep_table_visitor(ep_table *table, void *context, ep_error *error);

/* Opens the current file, unless it is open, so that its header can be looked at. */
bool ep_input_open(ep_input *input, ep_error *error);

/* Calls `on_header` once a file and `on_row` once a row, until the end or a failure. */
bool ep_input_read(ep_input *input, ep_table_visitor *on_header, ep_table_visitor *on_row, void *context,
                   ep_error *error);

/* Warns of a doubt about the whole input, and keeps it. */
void ep_input_doubt(ep_input *input, const char *caveat);

/* The name of a file in messages. */
const char *ep_input_name(const ep_input *input, size_t file);

/* Closes the current file, if one is open. */
void ep_input_close(ep_input *input);

/* Reads a whole text file of at most `limit` bytes, in any encoding that a table may have. */
bool ep_read_text_file(const char *path, size_t limit, ep_text *text, ep_error *error);

#endif
