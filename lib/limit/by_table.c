/* Limits read off a table of probabilities. */
#include "limit/method.h"

static bool find(const ep_limit_task *task, ep_limit *result, ep_error *error)
{
    size_t row;
    double below_limit = task->criterion->high_side ? 1 - result->specimen_risk : result->specimen_risk;
    if (!ep_law_table_quantile(&task->strength->table, below_limit, &result->limit, &row, error))
        return false;
    const ep_table_point *below = &task->strength->table.points[row], *above = below + 1;
    EP_WORK(task, result, TABLE_ROWS, below->value, below->probability, ep_gauss_quantile(below->probability),
            above->value, above->probability, ep_gauss_quantile(above->probability));
    EP_WORK(task, result, BY_TABLE, result->limit, ep_gauss_quantile(below_limit));
    return true;
}

const ep_method ep_by_table = {
    .name = "table",
    .can_be_named = true,
    .stands_alone = true,
    .honours = EP_WITH(RISK) | EP_WITH(ESTIMATE) | EP_WITH(HIGH_SIDE) | EP_WITH_MEMBER,
    .scope = "a table serves --risk alone, and has no deviation and no specimens",
    .find = find,
};
