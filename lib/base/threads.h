/* Loops spread over threads, with results that do not depend on their number. */
#ifndef EP_BASE_THREADS_H
#define EP_BASE_THREADS_H

#include <stddef.h>

enum { EP_MOST_THREADS = 32, EP_MOST_SUMS = 10, EP_BLOCK_TERMS = 2048 };

typedef void ep_task(void *context, size_t index, unsigned worker);

/* Adds the terms from `first` up to `end` into `sums`, which start at zero. */
typedef void ep_partial_sums(const void *context, size_t first, size_t end, double *sums);

/* The processors that this process may use, at most EP_MOST_THREADS. */
unsigned ep_processor_count(void);

/* Calls `task` once for each index below `count`. `worker` is below `threads`; 0 threads count as 1. */
void ep_parallel_for(size_t count, unsigned threads, ep_task *task, void *context);

/* EP_MOST_SUMS sums of `count` terms: plain within blocks of EP_BLOCK_TERMS, compensated between them. */
void ep_parallel_sums(size_t count, unsigned threads, ep_partial_sums *add, const void *context,
                      double *sums);

#endif
