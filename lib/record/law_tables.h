/* Reads tables of values and probabilities, one for each group. */
#ifndef EP_RECORD_LAW_TABLES_H
#define EP_RECORD_LAW_TABLES_H

#include "campaign/row_reader.h"
#include "law/tabulated.h"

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

/* Frees everything. */
void ep_law_tables_free(ep_law_tables *tables);

#endif
