/* The running mean of a series at some hundreds of places, with its interval: Prot's figure 26 (1948). */
#ifndef EP_CHECKS_TRACE_H
#define EP_CHECKS_TRACE_H

#include "sample/running_mean.h"
#include "sample/specimens.h"

enum { EP_MOST_IN_TRACE = 800 };

typedef struct {
    double n[EP_MOST_IN_TRACE + 1], mean[EP_MOST_IN_TRACE + 1], margin[EP_MOST_IN_TRACE + 1];
    size_t count;
} ep_trace;

/* Follows measured specimens in order of testing, and keeps about `most` places, the last among them. */
bool ep_trace_mean(const ep_specimens *specimens, size_t most, double confidence, ep_workspace *workspace,
                   ep_trace *trace, ep_error *error);

#endif
