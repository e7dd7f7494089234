/* All that is known of one group's strength, from which limits are drawn. */
#ifndef EP_LIMIT_STRENGTH_H
#define EP_LIMIT_STRENGTH_H

#include "checks/batches.h"
#include "fit/analysis.h"
#include "limit/law_table.h"
#include "limit/rule.h"
#include "sample/summary.h"
#include "tail/tail.h"

/* The ways to a limit: fitted laws, and those that are not one. */
typedef struct {
    ep_fit_request laws;
    bool none, anova, tail, table;
    bool named; /* by the user; otherwise every record serves */
    double tail_share;
} ep_methods;

/* Starts as {0}. From records only `fitted.fits` is filled; from a table only `table`. */
typedef struct {
    ep_fitted fitted;
    bool has_specimens, has_batches, has_tail;
    ep_summary summary; /* of complete specimens */
    ep_batch_check batches;
    ep_tail tail;
    ep_law_table table;
    ep_note outliers;
} ep_evidence;

/* Reads names parted by commas, or with NULL takes those that the criterion calls for. */
bool ep_choose_methods(ep_methods *methods, const char *names, const ep_criterion *criterion,
                       bool with_batches, ep_error *error);

/* Fits and checks specimens. Free `fitted.sample` whatever the outcome. */
bool ep_evidence_from_specimens(ep_evidence *evidence, const ep_specimens *specimens,
                                const ep_methods *methods, const ep_criterion *criterion,
                                ep_workspace *workspace, ep_error *error);

/* Takes the records that the methods ask for; one that is absent becomes an empty fit. */
void ep_evidence_from_records(ep_evidence *evidence, const ep_fit *fits, size_t count,
                              const ep_methods *methods);

#endif
