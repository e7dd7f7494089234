#include "sample/staircase.h"

#include "base/memory.h"

/* Survivors of a value inside a class count only up to the class's lower edge. */
static void withdraw(ep_staircase *staircase, double at, double count)
{
    ep_step *last = staircase->count ? &staircase->steps[staircase->count - 1] : NULL;
    if (last && last->high >= at)
        last->survivors += count;
    else
        staircase->steps[staircase->count++] = (ep_step){at, at, 0, count};
}

bool ep_staircase_count(ep_staircase *staircase, const ep_sample *sample, ep_error *error)
{
    *staircase = (ep_staircase){.steps = ep_allocate(sample->size + sample->span_count, sizeof(ep_step)),
                                .n = sample->n};
    if (!staircase->steps)
        return EP_NO_MEMORY(error);
    size_t classes = 0, value = 0, span = 0;
    while (classes < sample->span_count && isfinite(sample->spans[classes].high))
        classes++;
    size_t survivor = classes;
    double reached = -INFINITY;
    while (value < sample->size || span < classes) {
        ep_step step;
        if (span < classes && (value == sample->size || sample->spans[span].high <= sample->values[value])) {
            step = (ep_step){sample->spans[span].low, sample->spans[span].high, sample->spans[span].count, 0};
            span++;
        } else {
            step = (ep_step){sample->values[value], sample->values[value], sample->counts[value], 0};
            value++;
        }
        /* Edges that were computed, not typed, may miss each other by a rounding error. */
        if (fabs(step.low - reached) < 1e-9 * (step.high - step.low))
            step.low = reached;
        if (step.low < reached)
            return EP_NO_FIGURE(error, ORDER_UNKNOWN);
        reached = step.high;
        for (; survivor < sample->span_count && sample->spans[survivor].low < step.high; survivor++)
            withdraw(staircase, fmin(sample->spans[survivor].low, step.low), sample->spans[survivor].count);
        staircase->steps[staircase->count++] = step;
    }
    for (; survivor < sample->span_count; survivor++)
        withdraw(staircase, sample->spans[survivor].low, sample->spans[survivor].count);
    return true;
}

void ep_staircase_free(ep_staircase *staircase)
{
    free(staircase->steps);
    *staircase = (ep_staircase){0};
}
