#include "base/threads.h"

#include <math.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <string.h>
#include <unistd.h>

enum { BLOCKS_A_ROUND = 512, BLOCKS_WORTH_A_THREAD = 16 };

typedef struct {
    ep_task *task;
    void *context;
    size_t count;
    atomic_size_t next;
    atomic_uint workers;
} shared_loop;

unsigned ep_processor_count(void)
{
    long count = sysconf(_SC_NPROCESSORS_ONLN);
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        count = CPU_COUNT(&allowed);
#endif
    return count < 1 ? 1 : count > EP_MOST_THREADS ? EP_MOST_THREADS : (unsigned)count;
}

static void *work(void *argument)
{
    shared_loop *loop = argument;
    unsigned worker = atomic_fetch_add(&loop->workers, 1);
    for (size_t index; (index = atomic_fetch_add(&loop->next, 1)) < loop->count;)
        loop->task(loop->context, index, worker);
    return NULL;
}

void ep_parallel_for(size_t count, unsigned threads, ep_task *task, void *context)
{
    shared_loop loop = {task, context, count, 0, 0};
    pthread_t helpers[EP_MOST_THREADS];
    unsigned started = 0;
    /* A thread that cannot start only leaves more work to the others. */
    while (started + 1 < threads && started + 1 < count && started + 1 < EP_MOST_THREADS &&
           pthread_create(&helpers[started], NULL, work, &loop) == 0)
        started++;
    work(&loop);
    while (started)
        pthread_join(helpers[--started], NULL);
}

typedef struct {
    ep_partial_sums *add;
    const void *context;
    size_t first, end;
    double block_sums[BLOCKS_A_ROUND][EP_MOST_SUMS];
} summing_round;

static void sum_block(void *context, size_t block, unsigned worker)
{
    (void)worker;
    summing_round *round = context;
    size_t first = round->first + block * EP_BLOCK_TERMS;
    double sums[EP_MOST_SUMS] = {0};
    round->add(round->context, first,
               round->end - first > EP_BLOCK_TERMS ? first + EP_BLOCK_TERMS : round->end, sums);
    memcpy(round->block_sums[block], sums, sizeof sums);
}

void ep_parallel_sums(size_t count, unsigned threads, ep_partial_sums *add, const void *context, double *sums)
{
    memset(sums, 0, EP_MOST_SUMS * sizeof *sums);
    if (count <= EP_BLOCK_TERMS) {
        add(context, 0, count, sums);
        return;
    }
    double lost[EP_MOST_SUMS] = {0};
    for (size_t first = 0; first < count; first += (size_t)EP_BLOCK_TERMS * BLOCKS_A_ROUND) {
        size_t blocks = (count - first + EP_BLOCK_TERMS - 1) / EP_BLOCK_TERMS;
        if (blocks > BLOCKS_A_ROUND)
            blocks = BLOCKS_A_ROUND;
        summing_round round = {add, context, first, count, {{0}}};
        ep_parallel_for(blocks, blocks < BLOCKS_WORTH_A_THREAD ? 1 : threads, sum_block, &round);
        for (size_t block = 0; block < blocks; block++)
            for (int k = 0; k < EP_MOST_SUMS; k++) { /* Neumaier's summation */
                double term = round.block_sums[block][k], total = sums[k] + term;
                lost[k] += fabs(sums[k]) >= fabs(term) ? (sums[k] - total) + term : (term - total) + sums[k];
                sums[k] = total;
            }
    }
    for (int k = 0; k < EP_MOST_SUMS; k++)
        if (isfinite(sums[k]))
            sums[k] += lost[k];
}
