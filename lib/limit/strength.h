/* All that is known of one group's strength, from which its limits are drawn. */
#ifndef EP_LIMIT_STRENGTH_H
#define EP_LIMIT_STRENGTH_H

#include "checks/batches.h"
#include "fit/analysis.h"
#include "limit/law_table.h"
#include "limit/methods.h"
#include "limit/pool.h"
#include "size/models.h"
#include "tail/tail.h"

/* Starts as {0}. From records only the analysis's fits are filled; from a table only `table`. */
typedef struct {
    ep_analysis analysis;
    bool has_specimens, has_batches, has_tail;
    ep_specimens specimens;
    ep_batch_check batches;
    double within_p;          /* that the scatter within the batches is normal */
    ep_variance log_variance; /* of the batches, if all values are above zero */
    double at_size;           /* above 0 if each fit is a size effect's, carried there */
    ep_size_effect effects[2];
    const ep_pool *pool; /* or NULL */
    ep_tail tail;
    ep_law_table table;
    ep_note outliers;
} ep_strength;

/* Fits and checks specimens. Free the analysis whatever the outcome. */
bool ep_strength_from_specimens(ep_strength *strength, const ep_specimens *specimens,
                                const ep_methods *methods, const ep_criterion *criterion,
                                ep_workspace *workspace, ep_error *error);

/* Takes the records that the methods ask for; one that is absent becomes an empty fit. */
void ep_strength_from_records(ep_strength *strength, const ep_fit *fits, size_t count,
                              const ep_methods *methods);

#endif
