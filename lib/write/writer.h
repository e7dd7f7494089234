/* Rows of results as CSV, JSON or a table for people. Text only: the caller decides where it goes. */
#ifndef EP_WRITE_WRITER_H
#define EP_WRITE_WRITER_H

#include "base/dictionary.h"
#include "base/note.h"

typedef enum { EP_CSV, EP_TABLE, EP_JSON } ep_format;

/* In the table format each cell ends with EP_CELL_END, until ep_lay_out_table aligns them. */
enum { EP_CELL_END = '\x1f' };

/* Starts as {0} with a format. */
typedef struct {
    ep_format format;
    ep_language language; /* of the notes */
    ep_dictionary names;
    size_t keys; /* the first columns, which tell the rows apart */
    bool failed;
} ep_columns;

/* Starts as {0} with its columns. */
typedef struct {
    const ep_columns *columns;
    ep_text text;
    size_t column; /* of the next cell */
} ep_rows;

/* Adds one column. If its name is taken, the earlier column becomes "name_1", so that results keep theirs. */
void ep_add_column(ep_columns *columns, const char *name);

/* Adds columns whose names are parted by spaces. */
void ep_add_columns(ep_columns *columns, const char *names);

/* Frees the names. */
void ep_columns_free(ep_columns *columns);

/* Appends the header line of CSV. */
void ep_write_csv_header(const ep_columns *columns, ep_text *text);

/* The next cell; a row ends with its last column. What is not finite is an empty cell.
   In JSON each row begins with ",\n", which the caller drops from the first. */
void ep_put_number(ep_rows *rows, double value);
void ep_put_numbers(ep_rows *rows, const double *values, size_t count);
void ep_put_view(ep_rows *rows, ep_view text);
void ep_put_text(ep_rows *rows, const char *text);

/* A simulated number, marked as one in CSV. */
void ep_put_draw(ep_rows *rows, double value);

/* The cells of the columns `note` and `flags`. */
void ep_put_note(ep_rows *rows, const ep_note *note);
void ep_put_flags(ep_rows *rows, const ep_note *note);

#define EP_PUT_NUMBERS(rows, ...)                                                                            \
    ep_put_numbers(rows, (const double[]){__VA_ARGS__},                                                      \
                   sizeof((const double[]){__VA_ARGS__}) / sizeof(double))

/* A cell that this writer made, without the apostrophe that kept it from being a formula. */
ep_view ep_unguarded(ep_view cell);

/* Aligns cells of the table format within a width. Empty columns are left out, and notes go underneath;
   a table that is too wide gets a caption for its constant columns, and is then turned or cut into panels.
   With bold, the rows marked best stand out among the others. */
void ep_lay_out_table(const ep_columns *columns, ep_view cells, size_t width, bool with_bold, ep_text *text);

/* Aligns them in columns of fixed width, for rows that cannot wait for the others. */
void ep_lay_out_stream(const ep_columns *columns, ep_view cells, bool with_header, ep_text *text);

#endif
