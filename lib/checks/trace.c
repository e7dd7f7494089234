#include "checks/trace.h"

#include "base/memory.h"

bool ep_trace_mean(const ep_specimens *specimens, size_t most, double confidence, ep_workspace *workspace,
                   ep_trace *trace, ep_error *error)
{
    trace->count = 0;
    ep_running_batch *batches = ep_allocate_zeros(specimens->batch_count, sizeof *batches);
    ep_running running = {0};
    size_t stride = 1 + specimens->size / most;
    for (size_t row = 0; batches && row < specimens->size; row++) {
        ep_running_add(&running, specimens->low[row],
                       specimens->batch ? &batches[specimens->batch[row]] : NULL);
        if ((specimens->size - 1 - row) % stride)
            continue;
        trace->n[trace->count] = running.sums.n;
        trace->mean[trace->count] = ep_running_mean(&running);
        trace->margin[trace->count++] = ep_running_margin(&running, confidence, workspace);
    }
    free(batches);
    return batches || EP_NO_MEMORY(error);
}
