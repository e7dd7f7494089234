/* Turns a sheet's cells, which come row by row and from left to right, into its lines. Both count from 0. */
#ifndef EP_WORKBOOK_GRID_H
#define EP_WORKBOOK_GRID_H

#include "workbook/workbook.h"

enum { EP_SHEET_ROWS = 1 << 24, EP_SHEET_COLUMNS = 16384, EP_MOST_CELL_BYTES = 1 << 20 };

typedef struct {
    size_t row, last_row, column, last_column;
} ep_merged;

/* Starts as {0}. */
typedef struct ep_grid {
    ep_text *lines;
    const char *fault; /* what is wrong with the sheet; later cells are ignored */
    size_t hidden_rows;
    bool hidden; /* the row that begins with the next cell */
    /* If set, it is called once, when a cell is first missing under another: it may have been merged. */
    void (*find_merged)(struct ep_grid *grid, void *context);
    void *context;

    ep_text line, above;
    size_t row, columns, filled, filled_above;
    uint64_t pattern, pattern_above, bytes;
    ep_merged *merged; /* those before `begun` are in `covering` */
    size_t merged_count, merged_capacity, begun, merged_columns;
    ep_merged *covering; /* by column: the latest range to begin there, with `last_row` one past its end */
    size_t merged_rows;  /* no range that has begun reaches this row */
    bool unsorted;
    uint8_t marks[EP_SHEET_COLUMNS];
} ep_grid;

void ep_grid_put_text(ep_grid *grid, size_t row, size_t column, ep_view text);
void ep_grid_put_number(ep_grid *grid, size_t row, size_t column, double value);

/* The same for a number as a program wrote it, with a point. */
void ep_grid_put_decimal(ep_grid *grid, size_t row, size_t column, ep_view text);

/* A number of hours, with its unit. */
void ep_grid_put_duration(ep_grid *grid, size_t row, size_t column, double seconds);

/* Writes the current row so many times more. */
void ep_grid_repeat_row(ep_grid *grid, size_t times);

/* Gives these columns a mark, such as EP_IS_HIDDEN. */
void ep_grid_mark_columns(ep_grid *grid, size_t first, size_t last, unsigned mark);

/* Says that a cell holds for the rows below it too, and hides what else the range stores. */
void ep_grid_merge(ep_grid *grid, ep_merged range);

/* Writes the last row. */
void ep_grid_finish(ep_grid *grid);

/* Frees everything, and leaves {0}. */
void ep_grid_free(ep_grid *grid);

#endif
