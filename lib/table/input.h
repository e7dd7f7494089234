/* Several files or sheets, or standard input, read as one table after another. */
#ifndef EP_TABLE_INPUT_H
#define EP_TABLE_INPUT_H

#include "table/table.h"

/* These stand for a column: where the value came from. */
#define EP_AT_COLUMN (EP_NO_COLUMN - 1)
#define EP_AT_ROW (EP_NO_COLUMN - 2)
#define EP_AT_FILE (EP_NO_COLUMN - 3)
#define EP_AT_SHEET (EP_NO_COLUMN - 4)

typedef struct ep_condition ep_condition;

/* Sees a file before it is read, and may put another descriptor of the same bytes in its place. */
typedef bool ep_file_visitor(void *context, const char *name, int *descriptor, ep_error *error);

/* Starts as {0} with any of the first six members. No path, or "-", is standard input. */
typedef struct {
    const char *const *paths;
    size_t path_count;
    ep_read_options options;
    const ep_reporter *reporter;
    ep_file_visitor *on_file;
    void *on_file_context;

    ep_note doubts; /* about the reading of any file, unless a visitor took them for its own */
    ep_table table;
    size_t file;          /* the index of the one being read */
    ep_dictionary places; /* each table's ep_source_prefix */
    uint32_t place;       /* the current one's number there */
    const char *measured; /* what @column is; its owner sets it */

    int descriptor;
    ep_workbook *book;
    size_t *sheets, sheet_count, sheet; /* those to read, and the index of the current one */
    ep_label sheet_title, row_label;
    ep_condition *conditions;
    size_t selected; /* rows that met them */
    bool is_open, has_file;
} ep_input;

typedef bool ep_table_visitor(ep_table *table, void *context, ep_error *error);

/* Opens the current table, unless it is open, so that its header can be looked at. */
bool ep_input_open(ep_input *input, ep_error *error);

/* Calls `on_header` once a table and `on_row` for each row that --where keeps, until the end or a failure. */
bool ep_input_read(ep_input *input, ep_table_visitor *on_header, ep_table_visitor *on_row, void *context,
                   ep_error *error);

/* The same for the current table alone; and the move to the next, which is false after the last. */
bool ep_input_read_table(ep_input *input, ep_table_visitor *on_header, ep_table_visitor *on_row,
                         void *context, ep_error *error);
bool ep_input_advance(ep_input *input);

/* As ep_table_find, but it takes @column, @row, @file and @sheet too. */
bool ep_input_find(const ep_input *input, const char *name, size_t *column, ep_error *error);

/* The name of such a column, and the current row's cell in it. */
const char *ep_input_column_name(const ep_input *input, size_t column);
ep_view ep_input_cell(ep_input *input, size_t column);

/* Warns of a doubt about the whole input, and keeps it. */
void ep_input_doubt(ep_input *input, const char *caveat);

/* The name of a file in messages. */
const char *ep_input_name(const ep_input *input, size_t file);

/* Closes what is open, and frees everything. */
void ep_input_close(ep_input *input);

/* Reads a whole text file of at most `limit` bytes, in any encoding that a table may have. */
bool ep_read_text_file(const char *path, size_t limit, ep_text *text, ep_error *error);

#endif
