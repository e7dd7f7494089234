/* Finds the header, the units and the first specimen among the first rows. */
#ifndef EP_TABLE_LAYOUT_H
#define EP_TABLE_LAYOUT_H

#include "table/options.h"
#include "table/preview.h"

/* Rows of the preview; NULL where there is none. */
typedef struct {
    const ep_preview_row *header, *units;
    const ep_preview_row *more_names; /* over or under the header, for the columns that it leaves unnamed */
    bool is_named;                    /* the header was given, or has the name that was asked for */
    size_t first; /* the index of the first row of data; the number of rows if there is none */
    size_t end;   /* the index after the last row that plainly belongs to the same table */
} ep_layout;

/* The most likely layout. It never fails: what contradicts it is found while reading. */
ep_layout ep_find_layout(const ep_preview *preview, const ep_read_options *options);

/* How many of the preview's rows stand above the table. */
static inline size_t ep_title_rows(const ep_preview *preview, const ep_layout *layout)
{
    return layout->header ? (size_t)(layout->header - preview->rows) : layout->first;
}

/* Whether a row gives the columns' units. */
bool ep_is_units_row(const ep_preview_row *row);

/* Whether a row is the header or the units once more. `model` may be NULL. */
bool ep_row_repeats(const ep_row *row, const ep_preview_row *model);

/* Whether two first cells name specimens of one series, as "S1" and "S2", or 7 and 8. */
bool ep_same_series(ep_view a, ep_view b);

/* Whether the cells from `from` on are 0, 1, 2..., as pandas names columns. */
bool ep_counts_from_zero(const ep_row *row, size_t from);

#endif
