/* One table as a laboratory saved it, read row by row. docs/input.md has the rules. */
#ifndef EP_TABLE_TABLE_H
#define EP_TABLE_TABLE_H

#include "base/note.h"
#include "table/labels.h"

#define EP_NO_COLUMN ((size_t)-1)

typedef struct ep_table ep_table;

/* Sees the rows of a title, which fill so many lines from the start of the source's window. */
typedef bool ep_title_visitor(ep_table *table, const ep_preview_row *rows, size_t count, size_t lines,
                              void *context, ep_error *error);

struct ep_table {
    ep_title_visitor *on_title; /* if its owner sets it, it is called wherever the header comes again */
    void *on_title_context;
    ep_column *columns;
    size_t width;
    ep_row row; /* the current one; its line is 0 at the end */
    ep_read_options options;
    const ep_reporter *reporter;
    ep_source source;
    ep_note doubts, row_doubts; /* about its reading, and the current row, since the owner last took them */

    ep_splitter splitter;
    ep_cursor cursor;
    ep_preview head;
    ep_layout layout;
    ep_mark_context marks;
    ep_labels labels;
    ep_text last_summary;            /* its label */
    size_t title_ends;               /* the line of the header after the latest title */
    size_t first_line, usual_fields; /* of the rows of data */
    struct {
        size_t data, blank, repeated, unread;
    } lines; /* for --verbose */
    size_t rows_read, missing, first_missing_line, last_missing_line;
    size_t rows_before_tail, tail_line; /* the rows after the only gap, unless their label vouches for them */
    bool in_stride;                     /* the row before was a specimen */
    bool after_gap, after_summary, short_row_seen, finished;
};

/* Takes the source over, and finds its dialect and columns. Call ep_table_free whatever the outcome. */
bool ep_table_open(ep_table *table, const ep_source *source, const ep_read_options *options, ep_error *error);

/* Moves to the next row of data, past comments, summaries and repeated headers. */
bool ep_table_next(ep_table *table, ep_error *error);

/* The current row's number in a column. Text fails; with `skip_bad` it is EP_CELL_TEXT, and a warning. */
ep_cell_status ep_table_number(ep_table *table, size_t column, ep_number *number, ep_error *error);

/* A line as "file:line" without the folder, for a note. */
ep_label ep_table_place(const ep_table *table, size_t line);

/* Warns that what stands at that line may not mean what was taken, and keeps the caveat: in `row_doubts`
   if that is the current row and no comment, else in `doubts`. */
void ep_table_doubt(ep_table *table, size_t line, const char *caveat);

/* Tells a reporter a phrase about a line, or with 0 about the table. */
void ep_table_tell(const ep_table *table, const ep_reporter *reporter, size_t line, const char *phrase);

/* Counts the current row as left out for a missing cell. */
void ep_table_count_missing(ep_table *table);

/* Puts "file:line" of the current row before the message. Always false. */
bool ep_table_locate(const ep_table *table, ep_error *error);

/* The same for one of its cells: in a sheet, "file:Sheet!C12". */
bool ep_table_locate_cell(const ep_table *table, size_t column, ep_error *error);

/* Finds a column by name or number from 1. The message lists the names and the nearest. */
bool ep_table_find(const ep_table *table, const char *name, size_t *column, ep_error *error);

/* The last column that has this name, but for its case; EP_NO_COLUMN if none. */
size_t ep_table_column_named(const ep_table *table, const char *name);

/* Finds the one numeric column that is not among the `count` in `taken`. */
bool ep_table_find_measured(const ep_table *table, const size_t *taken, size_t count, size_t *column,
                            ep_error *error);

/* Frees everything; the descriptor stays open. */
void ep_table_free(ep_table *table);

#endif
