/* Reads tables of values and probabilities, one for each group. */
#ifndef EP_RECORD_LAW_TABLES_H
#define EP_RECORD_LAW_TABLES_H

#include "campaign/row_reader.h"
#include "law/tabulated.h"

/* Reads a `probability` column beside the values, by the selection's column and groups; ecdf's output needs
   neither. Free the heading whatever the outcome. */
bool ep_law_tables_read(ep_heading *heading, ep_input *input, const ep_selection *selection, ep_error *error);

/* A view of one group. */
ep_law_table ep_law_table_of(const ep_heading *heading, size_t group);

#endif
