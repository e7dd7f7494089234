/* A limit as a client reads it: rounded, with its unit, and in a sentence. */
#ifndef EP_REPORT_MEANING_H
#define EP_REPORT_MEANING_H

#include "limit/limit.h"
#include "record/sources.h"

/* A best limit, with what was asked and of what. */
typedef struct {
    const ep_sources *sources;
    const ep_labelled_strength *of;
    const ep_criterion *criterion;
    const ep_limit *limit;
} ep_result;

/* The limit and the admissible value, to the digits that the sample supports, rounded towards the safe
   side. */
ep_label ep_limit_words(const ep_result *result);
ep_label ep_admissible_words(const ep_result *result);

/* What the second is called: an admissible stress, load, life or value, or a design value. */
ep_phrase ep_admissible_title(const ep_result *result, bool as_heading);

/* What share lies beyond the limit, with what confidence, and what the partial factor did. Without figures it
   serves all groups alike. There must be a limit. */
ep_label ep_limit_meaning(const ep_result *result, bool with_figures);

#endif
