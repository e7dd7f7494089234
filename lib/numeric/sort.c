#include "numeric/sort.h"

#include "base/memory.h"
#include "base/threads.h"

#include <gsl/gsl_minmax.h>
#include <stdatomic.h>
#include <stdint.h>
#include <string.h>

enum { MOST_BITS = 11, MOST_BUCKETS = 1 << MOST_BITS, FEW = 24, WORTH_A_THREAD = 1 << 16 };

/* An integer that is ordered as the doubles are. */
static uint64_t key_of(double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits >> 63 ? ~bits : bits | UINT64_C(1) << 63;
}

static void insertion_sort(double *values, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        double value = values[i];
        size_t at = i;
        for (; at > 0 && values[at - 1] > value; at--)
            values[at] = values[at - 1];
        values[at] = value;
    }
}

/* Deals the values into ordered buckets by the leading bits in which they differ, and notes where each
   ends. Returns the number of buckets, 0 if the values were all equal. */
static size_t deal(const double *values, double *dealt, size_t count, size_t *ends)
{
    uint64_t least = UINT64_MAX, greatest = 0;
    for (size_t i = 0; i < count; i++) {
        uint64_t key = key_of(values[i]);
        least = key < least ? key : least;
        greatest = key > greatest ? key : greatest;
    }
    if (least >= greatest) {
        memcpy(dealt, values, count * sizeof *dealt);
        return 0;
    }
    size_t wanted = GSL_MIN(count, MOST_BUCKETS);
    int shift = 0;
    while ((greatest - least) >> shift >= wanted)
        shift++;
    size_t buckets = (size_t)((greatest - least) >> shift) + 1;
    memset(ends, 0, buckets * sizeof *ends);
    for (size_t i = 0; i < count; i++)
        ends[(key_of(values[i]) - least) >> shift]++;
    for (size_t bucket = 0, start = 0; bucket < buckets; bucket++) {
        size_t size = ends[bucket];
        ends[bucket] = start;
        start += size;
    }
    for (size_t i = 0; i < count; i++)
        dealt[ends[(key_of(values[i]) - least) >> shift]++] = values[i];
    return buckets;
}

/* Each level settles at least three bits of the key, which bounds the depth. */
static void sort_in_place(double *values, double *scratch, size_t count)
{
    size_t ends[MOST_BUCKETS];
    size_t buckets = deal(values, scratch, count, ends);
    memcpy(values, scratch, count * sizeof *values);
    for (size_t bucket = 0, start = 0; bucket < buckets; start = ends[bucket++])
        if (ends[bucket] - start > FEW)
            sort_in_place(values + start, scratch, ends[bucket] - start);
    insertion_sort(values, count);
}

typedef struct {
    double *values;
    size_t ends[MOST_BUCKETS];
    atomic_bool failed;
} first_level;

static void sort_bucket(void *context, size_t bucket, unsigned worker)
{
    (void)worker;
    first_level *level = context;
    size_t start = bucket ? level->ends[bucket - 1] : 0, count = level->ends[bucket] - start;
    if (count <= FEW) {
        insertion_sort(level->values + start, count);
        return;
    }
    double *scratch = ep_allocate(count, sizeof *scratch);
    if (scratch)
        sort_in_place(level->values + start, scratch, count);
    else
        atomic_store(&level->failed, true);
    free(scratch);
}

bool ep_sort_into(const double *values, double *sorted, size_t count, unsigned threads)
{
    if (count == 0)
        return true;
    first_level level;
    level.values = sorted;
    atomic_init(&level.failed, false);
    size_t buckets = deal(values, sorted, count, level.ends);
    if (count <= 4 * (size_t)FEW)
        insertion_sort(sorted, count);
    else
        ep_parallel_for(buckets, count < WORTH_A_THREAD ? 1 : threads, sort_bucket, &level);
    return !atomic_load(&level.failed);
}

int ep_compare_doubles(const void *a, const void *b)
{
    double first = *(const double *)a, second = *(const double *)b;
    return (first > second) - (first < second);
}

size_t ep_count_below(const double *sorted, size_t count, double x)
{
    size_t low = 0;
    while (count > 1) {
        size_t half = count / 2;
        low += sorted[low + half - 1] < x ? half : 0;
        count -= half;
    }
    return low + (count && sorted[low] < x);
}
