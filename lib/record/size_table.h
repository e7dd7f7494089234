/* Reads rows that sum up the specimens of a size: columns n, mean, and sd or mean_dev. */
#ifndef EP_RECORD_SIZE_TABLE_H
#define EP_RECORD_SIZE_TABLE_H

#include "campaign/row_reader.h"
#include "size/effect.h"

/* Whether a table has those columns. */
bool ep_holds_size_summaries(const ep_table *table);

/* Reads the whole input, by the selection's size and groups. Free the heading whatever the outcome. */
bool ep_size_table_read(ep_heading *heading, ep_input *input, const ep_selection *selection, ep_error *error);

/* One group's rows. */
const ep_size_class *ep_size_table_of(const ep_heading *heading, size_t group, size_t *count);

#endif
