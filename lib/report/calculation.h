/* A calculation note that a checking engineer can redo by hand. */
#ifndef EP_REPORT_CALCULATION_H
#define EP_REPORT_CALCULATION_H

#include "checks/conformity.h"
#include "limit/limit.h"

/* One group's limits at one level. */
typedef struct {
    const char *title;
    const ep_strength *strength;
    const ep_note *doubts; /* about its input */
    const ep_criterion *criterion;
    const ep_limits *limits;
    bool best_only, in_dossier;
    bool beside_tables; /* leaves out what a dossier says elsewhere */
} ep_calculation;

/* The level that a criterion asks for, in words. */
ep_label ep_level_title(const ep_criterion *criterion);

/* What else it asks that moves the limit, apart from the member; "" if nothing. */
ep_label ep_level_terms(const ep_criterion *criterion);

/* Appends the note. */
void ep_explain(const ep_calculation *calculation, ep_language language, ep_text *text);

/* The same for a lot's conformity. */
void ep_explain_conformity(const char *title, const ep_specimens *specimens,
                           const ep_requirement *requirement, const ep_conformity *lot, const ep_note *doubts,
                           ep_language language, ep_text *text);

#endif
