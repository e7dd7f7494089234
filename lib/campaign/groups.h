/* The groups of a table: the distinct entries of some columns, in order of first appearance. */
#ifndef EP_CAMPAIGN_GROUPS_H
#define EP_CAMPAIGN_GROUPS_H

#include "table/input.h"
#include "write/writer.h"

/* Starts as {0}: without columns, all rows are one group. */
typedef struct {
    char **names;    /* of the columns, as the first file has them */
    size_t *columns; /* in the current file */
    size_t column_count;
    ep_dictionary labels; /* a group's cells, each followed by a zero byte */
    ep_input *input;      /* if a column may be one of its own, such as @file */
    ep_text key;
    uint32_t latest;
} ep_groups;

/* Finds the named columns in a new file. */
bool ep_groups_bind(ep_groups *groups, ep_input *input, ep_names by, ep_error *error);

/* The same for the first `count` columns of a table of results; later files must have the same. */
bool ep_groups_bind_leading(ep_groups *groups, const ep_table *table, size_t count, ep_error *error);

/* The number of the current row's group, which is added if it is new. */
bool ep_groups_find(ep_groups *groups, const ep_table *table, uint32_t *group, ep_error *error);

/* Doubts labels that are empty, or differ only in case or spaces. `what` says "group" or "batch". */
void ep_doubt_lookalikes(const ep_dictionary *labels, size_t skipped_bytes, const char *what,
                         ep_input *input);

/* A group's cells parted by commas: "A, 28". */
ep_label ep_group_title(const ep_groups *groups, size_t group);

/* The same with the columns' names, for messages and legends: "lot A, age 28". */
ep_label ep_group_name(const ep_groups *groups, size_t group);

/* Adds the groups' columns, and writes one group's cells. */
void ep_add_group_columns(ep_columns *columns, const ep_groups *groups);
void ep_put_group(ep_rows *rows, const ep_groups *groups, size_t group);

/* Frees everything. */
void ep_groups_free(ep_groups *groups);

#endif
