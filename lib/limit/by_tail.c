/* Limits by the law of the tail alone, with a floor if it shows one. */
#include "limit/method.h"

static bool examine(ep_strength *strength, const ep_request *request, ep_workspace *workspace,
                    ep_error *error)
{
    (void)workspace;
    ep_tail_request tail = EP_USUAL_TAIL;
    tail.share = request->tail_share;
    tail.high_side = request->criterion.high_side;
    strength->has_tail = true;
    return ep_fit_tail(&strength->analysis.sample, &tail, &strength->tail, error);
}

/* A tail's record is among the fitted laws. */
static size_t fits(const ep_strength *strength, const ep_fit **first)
{
    *first = &strength->tail.fit;
    return strength->has_tail;
}

static bool bound(const ep_limit_task *task, const ep_level *level, ep_limit *result, ep_error *error)
{
    return ep_tail_quantile_bound(&task->strength->analysis.sample, &task->strength->tail, level,
                                  task->workspace, &result->limit, error);
}

const ep_method ep_by_tail = {
    .name = "tail",
    .can_be_named = true,
    .option = EP_WITH(TAIL),
    .honours = ~EP_WITH(PROOF_LOAD),
    .scope = "a proof load has removed the tail",
    .examine = examine,
    .fits = fits,
    .find = ep_limit_of_fit,
    .bound = bound,
};
