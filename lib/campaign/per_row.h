/* Applies a model's formulas to every row of a table. */
#ifndef EP_CAMPAIGN_PER_ROW_H
#define EP_CAMPAIGN_PER_ROW_H

#include "formula/model.h"
#include "table/input.h"
#include "write/writer.h"

/* Adds a column "PREFIX_NAME" for each variable. */
void ep_add_variable_columns(ep_columns *columns, const char *prefix, const ep_model *model);

/* Writes each row with the formulas' values appended, and fills `columns`, to which `rows` must point.
   A variable is the column of its name, or else a constant; `fixed` flags those that are constants in any
   case. `computed` counts the rows in which the last formula had a value. */
bool ep_apply_to_rows(const ep_model *model, const bool *fixed, ep_input *input, ep_columns *columns,
                      ep_rows *rows, size_t *computed, ep_error *error);

#endif
