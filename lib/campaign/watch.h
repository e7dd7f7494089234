/* Watches a column for values that are no specimens: summaries, by their arithmetic, and recorded curves. */
#ifndef EP_CAMPAIGN_WATCH_H
#define EP_CAMPAIGN_WATCH_H

#include "numeric/welford.h"
#include "table/input.h"

enum { EP_END_ROWS = 8, EP_WATCHED_ROWS = 100000 };

typedef struct {
    double value, step; /* the second is a unit of its last digit */
    size_t line;
    bool has_odd_label;
} ep_watched;

typedef struct {
    ep_welford moments;
    double least, greatest;
} ep_sums;

/* Starts as {0} for each table. */
typedef struct {
    ep_watched first[EP_END_ROWS], last[EP_END_ROWS]; /* the second is a ring */
    size_t count;
    ep_sums middle; /* of the rows that are in neither */
    double finest_step;

    ep_sums run; /* since the label last changed */
    ep_watched subtotal;
    double subtotals, subtotals_expected;
    size_t longest_label;
    char label[32];

    double rises, falls, squared_steps;
    bool has_clock; /* the table has a column of time or travel */
} ep_watch;

/* Takes the current row's value in a column. */
void ep_watch_value(ep_watch *watch, const ep_table *table, size_t column, double value);

/* After the last row, while the table is open: doubts what it has seen. */
void ep_conclude_watch(const ep_watch *watch, ep_input *input);

#endif
