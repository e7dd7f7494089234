/* All the specimens of a campaign in memory, group by group, each group in order of testing. */
#ifndef EP_CAMPAIGN_CAMPAIGN_H
#define EP_CAMPAIGN_CAMPAIGN_H

#include "campaign/row_reader.h"

/* From this row on, rows stand on consecutive lines. */
typedef struct {
    size_t row, place, line; /* see ep_input */
} ep_line_run;

typedef struct {
    ep_specimen specimen;
    size_t place, line;
} ep_arrival;

/* Starts as {0}. An array that would say nothing is NULL. */
typedef struct {
    ep_specimen_visitor *tap; /* if set before reading, it sees each specimen as it arrives */
    void *tap_context;
    ep_heading heading;
    ep_selection selection;
    const ep_input *input;
    size_t size, capacity;
    double *low, *high, *count, *sizes;
    uint32_t *group, *batch, *table_row;
    uint32_t *row_read; /* where each row stood before the groups were gathered */
    size_t *group_starts, *batch_counts;
    uint32_t *batch_keys,
        *first_batches; /* the batches' numbers in the heading, group by group; where each group's begin */
    ep_arrival waiting;
    struct ep_tie *ties;       /* while reading: a hash table of rows by their value */
    ep_thinned_series *series; /* their order, which that loses */
    ep_line_run *runs;
    size_t run_count, run_capacity, latest_place, latest_line;
} ep_campaign;

/* Reads the whole input, which must outlive the campaign. Call ep_campaign_free whatever the outcome. */
bool ep_campaign_read(ep_campaign *campaign, ep_input *input, const ep_selection *selection, ep_error *error);

static inline size_t ep_group_count(const ep_campaign *campaign)
{
    return campaign->heading.groups.labels.count;
}

/* A view of one group. */
ep_specimens ep_campaign_group(const ep_campaign *campaign, size_t group);

/* Frees everything. */
void ep_campaign_free(ep_campaign *campaign);

#endif
