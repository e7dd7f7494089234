/* The conditions of --where: COL=TEXT, and the same with !=, <, <=, >, >=, ~ or !~. docs/input.md has the
   rules. */
#ifndef EP_TABLE_WHERE_H
#define EP_TABLE_WHERE_H

#include "table/input.h"

/* Finds their columns in a new table. */
bool ep_bind_conditions(ep_input *input, ep_error *error);

/* Whether the current row meets those about @column, or else all the others. */
bool ep_meets_conditions(ep_input *input, bool about_column, bool *met, ep_error *error);

/* After a table's last row: doubts a column whose labels may hold for the empty cells below them. */
void ep_doubt_conditions(ep_input *input);

/* Fails, since nothing met them. */
bool ep_refuse_selection(const ep_input *input, ep_error *error);

#endif
