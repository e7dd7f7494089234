/* Looks past a row that is no specimen at first sight, to see what it begins. */
#ifndef EP_TABLE_LOOKAHEAD_H
#define EP_TABLE_LOOKAHEAD_H

#include "table/table.h"

typedef struct {
    bool second_table;
    bool same_kind;      /* its rows are like ours, so they may be more specimens */
    bool joined_file;    /* the title came again; the table's cursor is then at its header */
    bool same_label;     /* the next row has this one's label, or continues its series */
    bool more_specimens; /* one of the next rows is labelled like those so far */
} ep_outlook;

/* Looks a few rows ahead, and reads the current row again. */
bool ep_look_ahead(ep_table *table, ep_outlook *next, ep_error *error);

/* If the rows from the current one lead up to the header again, or are one name over more points, hands them
   to `on_title` and moves past them; past a footer too. */
bool ep_pass_title(ep_table *table, bool *passed, ep_error *error);

/* How many different words stand where the table has numbers, or beyond its last column. */
size_t ep_words_out_of_place(const ep_table *table, const ep_row *row);

/* Whether a blank or a summary stands right above the current row. */
static inline bool ep_row_is_apart(const ep_table *table)
{
    return table->after_gap || table->after_summary;
}

static inline bool ep_row_begins_like(const ep_row *row, const ep_preview_row *model)
{
    return model && ep_view_equal(row->cells[0], model->row.cells[0]);
}

/* NULL if nothing stands above the header. */
static inline const ep_preview_row *ep_first_title_row(const ep_table *table)
{
    return table->layout.header && table->layout.header != table->head.rows ? table->head.rows : NULL;
}

#endif
