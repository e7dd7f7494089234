/* The formulas behind ep_design_limits. */
#ifndef EP_LIMIT_FORMULAS_H
#define EP_LIMIT_FORMULAS_H

#include "limit/limit.h"

typedef struct {
    const ep_strength *strength;
    const ep_criterion *criterion;
    ep_workspace *workspace;
} ep_limit_task;

/* Each finds `limit` for the result's `specimen_risk` and `confidence`, and sets `k` if it applies a
   multiplier; or it fails with EP_NO_RESULT and the reason. */
typedef bool ep_limit_method(const ep_limit_task *task, ep_limit *result, ep_error *error);

ep_limit_method ep_limit_by_law, ep_limit_by_ranks, ep_limit_by_batches, ep_limit_by_table;

/* Adds a line to the working, if it is wanted. */
#define EP_WORK(task, result, ...)                                                                           \
    ((task)->criterion->explain ? EP_NOTE(&(result)->working, __VA_ARGS__) : (void)0)

#endif
