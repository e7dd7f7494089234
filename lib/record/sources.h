/* Where strengths come from: the groups of a campaign, sets of fit records, or tables. */
#ifndef EP_RECORD_SOURCES_H
#define EP_RECORD_SOURCES_H

#include "campaign/campaign.h"
#include "limit/strength.h"
#include "record/law_tables.h"
#include "record/record.h"

/* Starts as {0}, and is filled by one of the four functions below. */
typedef struct {

    const ep_groups *groups;
    size_t count;
    const ep_campaign *campaign; /* NULL unless there are specimens */
    ep_records records;
    const char *at_column; /* "size" or "life", if the limits are at one; else NULL */
    double at;
    bool of_fatigue; /* the specimens have lives, and the strength is their stress */

    ep_heading tables;
    ep_pool *pools;
    uint32_t *pool_numbers; /* of each group */
} ep_sources;

typedef struct {
    const char *variable, *unit;
    size_t group;
    double at; /* the size or the life, or NaN */
    ep_strength strength;
} ep_labelled_strength;

/* Whether an argument is a LAW (typed out, or a file) rather than a list of names. It may be NULL. */
bool ep_names_a_law(const char *argument);

/* The campaign must outlive the sources. With --pool, the last of its groups' columns has the conditions. */
bool ep_sources_from_campaign(ep_sources *sources, const ep_campaign *campaign, const ep_request *request,
                              ep_error *error);
bool ep_sources_from_records(ep_sources *sources, ep_input *input, ep_error *error);
bool ep_sources_from_law(ep_sources *sources, const char *argument, ep_request *request,
                         const ep_reporter *reporter, ep_error *error);
bool ep_sources_from_tables(ep_sources *sources, ep_input *input, const ep_selection *selection,
                            ep_error *error);

/* One of them, not yet examined. */
void ep_load_strength(ep_labelled_strength *loaded, const ep_sources *sources, size_t index);

/* Its variable, group and size, in words. */
ep_label ep_strength_title(const ep_sources *sources, const ep_labelled_strength *loaded);

/* Whether the limits are at a life, rather than at a size or at neither. */
static inline bool ep_is_at_life(const ep_sources *sources)
{
    return sources->at_column && strcmp(sources->at_column, "life") == 0;
}

/* "size 100" or "life 2e6", or nothing. */
ep_label ep_at_words(const ep_sources *sources, double at);

/* Frees what was read. */
void ep_sources_free(ep_sources *sources);

#endif
