/* A law given as a table of values and probabilities (Costa, 1948). */
#ifndef EP_LIMIT_LAW_TABLE_H
#define EP_LIMIT_LAW_TABLE_H

#include "campaign/row_reader.h"

typedef struct {
    double value, probability;
    uint32_t group;
} ep_table_point;

/* One group's points, ascending. */
typedef struct {
    const ep_table_point *points;
    size_t count;
} ep_law_table;

/* Starts as {0}. */
typedef struct {
    ep_heading heading;
    ep_table_point *points;
    size_t count, capacity, *group_starts;
} ep_law_tables;

/* Reads a `probability` column beside the values, by the selection's column and groups; ecdf's output needs
   neither. Call ep_law_tables_free whatever the outcome. */
bool ep_law_tables_read(ep_law_tables *tables, ep_input *input, const ep_selection *selection,
                        ep_error *error);

/* A view of one group. */
ep_law_table ep_law_table_of(const ep_law_tables *tables, size_t group);

/* The value at a probability, interpolated on normal paper from `*row` and the next. It never extrapolates.
 */
bool ep_law_table_quantile(const ep_law_table *table, double probability, double *value, size_t *row,
                           ep_error *error);

/* Frees everything. */
void ep_law_tables_free(ep_law_tables *tables);

#endif
