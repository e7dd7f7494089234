/* Reads rows that sum up the specimens of a size: columns n, mean, and sd or mean_dev. */
#ifndef EP_RECORD_SIZE_TABLE_H
#define EP_RECORD_SIZE_TABLE_H

#include "campaign/row_reader.h"
#include "size/effect.h"

/* Starts as {0}. */
typedef struct {
    ep_size_class *classes;
    size_t count, capacity;
} ep_size_series;

/* Starts as {0}. There is a series for each group. */
typedef struct {
    ep_heading heading;
    ep_size_series *series;
    size_t count, capacity;
} ep_size_table;

/* Whether a table has those columns. */
bool ep_holds_size_summaries(const ep_table *table);

/* Reads the whole input, by the selection's size and groups. Call ep_size_table_free whatever the outcome. */
bool ep_size_table_read(ep_size_table *sizes, ep_input *input, const ep_selection *selection,
                        ep_error *error);

/* Frees everything. */
void ep_size_table_free(ep_size_table *sizes);

#endif
