/* All that is known of one group's strength, from which its limits are drawn. */
#ifndef EP_LIMIT_STRENGTH_H
#define EP_LIMIT_STRENGTH_H

#include "checks/batches.h"
#include "fit/analysis.h"
#include "law/tabulated.h"
#include "limit/pool.h"
#include "limit/request.h"
#include "size/models.h"

/* Starts as {0} with specimens, records or a table, which must outlive it. */
typedef struct {
    ep_specimens specimens;
    const ep_pool *pool; /* of which the specimens are a condition, or NULL */
    const ep_fit *records;
    size_t record_count;
    ep_law_table table;

    /* ep_examine_strength fills these; from records, only the fits of the analysis. */
    bool examined;
    ep_analysis analysis;
    ep_note seen; /* what holds for every limit, as it would stand in a record */
    ep_note outliers;
    ep_batch_check batches;

    /* And these for the methods that need them. */
    double within_p;          /* that the scatter within the batches is normal */
    ep_variance log_variance; /* of the batches, if all values are above zero */
    ep_size_effect effects[2];
    ep_sn_models fatigue;
    bool has_tail;
    ep_tail tail;
    double at; /* the size or life to which the fits are carried */
} ep_strength;

static inline bool ep_has_specimens(const ep_strength *strength)
{
    return strength->specimens.low != NULL;
}

/* Makes the fits and the checks that the request needs, unless that has been done. Free the analysis whatever
   the outcome. */
bool ep_examine_strength(ep_strength *strength, const ep_request *request, ep_workspace *workspace,
                         ep_error *error);

#endif
