/* Doubts about single rows, which stay with their group: what an earlier tool said, and stray zeros. */
#ifndef EP_CAMPAIGN_ROW_DOUBTS_H
#define EP_CAMPAIGN_ROW_DOUBTS_H

#include "campaign/heading.h"

/* Starts as {0} with the heading. */
typedef struct {
    ep_heading *heading;
    size_t flags_column, note_column; /* of an earlier tool */
    ep_flags flags_said;
    bool any_positive, any_negative;
    size_t zeros;
    ep_label first_zero;
} ep_row_doubts;

/* Finds an earlier tool's columns in a new table. */
void ep_bind_row_doubts(ep_row_doubts *doubts, const ep_table *table);

/* Adds to the current row's doubts that the value in `column` is simulated, or a grave flag of the row. */
void ep_carry_flags(ep_row_doubts *doubts, ep_table *table, size_t column, size_t group);

/* Doubts a strength of zero for the time being; `low` and `high` are its edges. */
void ep_note_zero(ep_row_doubts *doubts, ep_table *table, size_t group, double low, double high);

/* After the last row: warns of the zeros if all other values are positive, else takes those doubts back. */
void ep_settle_zeros(const ep_row_doubts *doubts, const ep_reporter *reporter);

#endif
