/* The column of --censored: which cells mark a survivor, and what suggests that they do not. */
#ifndef EP_CAMPAIGN_SURVIVORS_H
#define EP_CAMPAIGN_SURVIVORS_H

#include "campaign/campaign.h"

/* Starts as {0}. */
typedef struct {
    size_t column;
    const char *code;   /* after the '=' of the option, or NULL */
    bool any, by_truth; /* a survivor was marked; by 1 or yes rather than by a word */
    bool any_false, doubted;
    ep_label odd_code; /* the first cell that is neither true nor false, and its line */
    size_t odd_line;
} ep_survivor_column;

/* Finds the column of "COL" or "COL=TEXT" in a new file. */
bool ep_bind_survivors(ep_survivor_column *marks, const ep_table *table, const char *option, ep_error *error);

/* Whether the current row is a survivor's. The first sign of a misreading becomes a doubt about the table. */
bool ep_is_survivor(ep_survivor_column *marks, ep_table *table);

/* After reading: doubts the input if every failure outlasts every survivor, overall or in most groups. */
void ep_doubt_reversed_survivors(const ep_campaign *campaign, ep_input *input);

#endif
