/* One column of a table: its name, and how its numbers are written. */
#ifndef EP_TABLE_COLUMN_H
#define EP_TABLE_COLUMN_H

#include "table/cell.h"

/* What the first rows show. */
typedef struct {
    size_t filled, numbers, with_digits;
    size_t points, commas; /* cells that read with that decimal mark only */
    double log_size;       /* summed over the numbers that are not doubtful */
    size_t sized;
    size_t usual_rows, usual_numbers; /* among the rows of the usual length */
} ep_column_evidence;

typedef struct {
    char *name, *unit; /* the unit is "" when the header gives none */
    bool named;        /* false when the name is made up from the position */
    ep_column_evidence seen;
    char mark;        /* the decimal mark; 0 until a cell needs one */
    bool mark_given;  /* by the user */
    char *typed_unit; /* after the first value; NULL before it */
} ep_column;

/* What the rest of the table says about decimal marks. */
typedef struct {
    char delimiter;
    bool points, commas;
} ep_mark_context;

typedef enum {
    EP_CELL_NUMBER,
    EP_CELL_MISSING,
    EP_CELL_TEXT,  /* no number; it may be skipped */
    EP_CELL_FAILED /* a number that is ambiguous or contradicts the others */
} ep_cell_status;

/* Adds a cell of the first rows to the evidence. */
void ep_column_observe(ep_column *column, ep_view cell);

/* Whether a fair share of the first rows hold numbers. */
bool ep_column_is_numeric(const ep_column *column);

/* Reads a cell. For the last two statuses it fills `error`, without the place. */
ep_cell_status ep_column_read(ep_column *column, ep_view cell, const ep_mark_context *context,
                              ep_number *number, ep_error *error);

/* The unit from the header, or else the one typed after the values, or "". */
const char *ep_column_unit(const ep_column *column);

/* Frees the strings. */
void ep_column_free(ep_column *column);

#endif
