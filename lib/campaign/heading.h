/* All that is known of a campaign but its values. */
#ifndef EP_CAMPAIGN_HEADING_H
#define EP_CAMPAIGN_HEADING_H

#include "campaign/groups.h"

/* What the rows of one group say beside their values. Starts as {0}. */
typedef struct {
    ep_note *doubts;
    char *unit;                          /* from a column of units */
    uint32_t latest_name, latest_sample; /* for ep_find_sample */
    ep_text rows;                        /* of a table that holds no specimens, as its reader's structs */
} ep_group_facts;

/* What was measured, on which groups. Starts as {0}. */
typedef struct {
    char *variable, *unit, *size_name, *size_unit, *batch_name;
    ep_groups groups;
    ep_dictionary batches; /* the group's number in four bytes, then the label */
    ep_group_facts *facts; /* as far as any group has some */
    size_t fact_count, fact_capacity;
} ep_heading;

/* A group's facts, to be filled; NULL when memory is short. */
ep_group_facts *ep_facts_of(ep_heading *heading, size_t group);

/* Appends such a struct to the group of the table's current row. */
bool ep_keep_group_row(ep_heading *heading, const ep_table *table, const void *row, size_t size,
                       ep_error *error);

/* The unit of a group's values: the heading's, else that of its own rows, else "". */
const char *ep_group_unit(const ep_heading *heading, size_t group);

/* Moves a row's doubts to its group. False when memory is short. */
bool ep_keep_row_doubts(ep_heading *heading, size_t group, ep_note *doubts);

/* Adds the doubts about a group's own rows to a note. */
void ep_add_group_doubts(const ep_heading *heading, size_t group, ep_note *note);

/* Whether any group has such doubts. */
bool ep_any_group_doubted(const ep_heading *heading);

/* The variable with its unit, if all groups have the same. */
ep_label ep_heading_label(const ep_heading *heading);

/* The same for the column of sizes or stresses. */
ep_label ep_size_label(const ep_heading *heading);

/* Frees everything. */
void ep_heading_free(ep_heading *heading);

#endif
