/* The parts of ep_design_limits: each method's formula, and the choice among them. */
#ifndef EP_LIMIT_FORMULAS_H
#define EP_LIMIT_FORMULAS_H

#include "limit/limit.h"

typedef struct {
    const ep_strength *strength;
    const ep_criterion *criterion;
    ep_workspace *workspace;
} ep_limit_task;

/* Each finds `limit` for the result's `specimen_risk` and `confidence`, sets `k` if it applies a multiplier,
   and says whether the data rule it out; or it fails with EP_NO_RESULT and the reason. */
typedef bool ep_limit_method(const ep_limit_task *task, ep_limit *result, ep_error *error);

ep_limit_method ep_limit_by_law, ep_limit_by_formula, ep_limit_by_ranks, ep_limit_by_batches,
    ep_limit_by_extreme_batches, ep_limit_by_table, ep_limit_by_modes, ep_limit_by_pooled_sd,
    ep_limit_by_pooled_cv;

/* Marks the limit to use, and notes there what it passes over. */
void ep_choose_limit(const ep_limit_task *task, ep_limit *limits, size_t count);

/* Notes in the best limit that another, which the data do not rule out, is safer by more than 1 %. */
void ep_note_safer(const ep_limit_task *task, const ep_limit *others, size_t count, ep_limit *best);

static inline bool ep_is_by_batches(const ep_limit *limit)
{
    return strcmp(limit->method, "anova") == 0;
}

static inline bool ep_is_pooled(const ep_limit *limit)
{
    return strncmp(limit->law, "pooled", strlen("pooled")) == 0;
}

/* −1 for a lower limit and 1 for an upper one; and the same as it is written in a formula. */
static inline double ep_side(const ep_limit_task *task)
{
    return task->criterion->high_side ? 1 : -1;
}

static inline const char *ep_side_sign(const ep_limit_task *task)
{
    return task->criterion->high_side ? "+" : "−";
}

/* Adds a line to the working, if it is wanted. */
#define EP_WORK(task, result, ...)                                                                           \
    ((task)->criterion->explain ? EP_NOTE(&(result)->working, __VA_ARGS__) : (void)0)

#endif
