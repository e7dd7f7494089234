/* A calculation note that a checking engineer can redo by hand. */
#ifndef EP_LIMIT_EXPLAIN_H
#define EP_LIMIT_EXPLAIN_H

#include "limit/limit.h"

/* One group's limits at one level. */
typedef struct {
    const char *title;
    const ep_strength *strength;
    const ep_note *doubts; /* about its input */
    const ep_criterion *criterion;
    const ep_limit *limits;
    size_t count;
    bool best_only;
} ep_calculation;

/* The level that a criterion asks for, in words. */
ep_label ep_level_title(const ep_criterion *criterion);

/* What else it asks that moves the limit, apart from the member; "" if nothing. */
ep_label ep_level_terms(const ep_criterion *criterion);

/* Appends the note. */
void ep_explain(const ep_calculation *calculation, ep_language language, ep_text *text);

#endif
