/* Turnbull's estimate (1976) for spans that overlap. His self-consistent step alone crawls, so it takes turns
   with Groeneboom's convex minorant, as Wellner and Zhan (1997) propose. */
#include "sample/staircase.h"

#include "base/memory.h"
#include "numeric/sort.h"

#define MOST_WORK 2e9
#define SETTLED 1e-8

enum { MOST_HALVINGS = 12 };

/* At one place the ends are ordered: that of "<3", which lies below 3; a value's start; any other end; a
   span's start, which is open. */
typedef enum { ENDS_BELOW, VALUE_STARTS, ENDS, SPAN_STARTS } edge_kind;

typedef struct {
    double at;
    edge_kind kind;
    size_t entry;
} edge;

/* An entry of the sample covers the steps from `first` up to `end`. */
typedef struct {
    size_t first, end;
    double count;
} cover;

static int compare_edges(const void *a, const void *b)
{
    int order = ep_compare_doubles(a, b);
    return order ? order : (int)((const edge *)a)->kind - (int)((const edge *)b)->kind;
}

static bool is_end(const edge *at)
{
    return at->kind == ENDS || at->kind == ENDS_BELOW;
}

/* Probability can lie only where a start is directly followed by an end. */
static void find_steps(ep_staircase *staircase, const ep_sample *sample, edge *edges, cover *covers)
{
    size_t entries = sample->size + sample->span_count;
    for (size_t i = 0; i < entries; i++) {
        bool value = i < sample->size;
        ep_span span = value ? (ep_span){sample->values[i], sample->values[i], sample->counts[i]}
                             : sample->spans[i - sample->size];
        edges[2 * i] = (edge){span.low, value ? VALUE_STARTS : SPAN_STARTS, i};
        edges[2 * i + 1] = (edge){span.high, span.low == -INFINITY ? ENDS_BELOW : ENDS, i};
        covers[i].count = span.count;
    }
    qsort(edges, 2 * entries, sizeof *edges, compare_edges);
    for (size_t i = 0; i < 2 * entries; i++) {
        if (!is_end(&edges[i])) {
            covers[edges[i].entry].first = staircase->count;
            continue;
        }
        if (i > 0 && !is_end(&edges[i - 1]))
            staircase->steps[staircase->count++] = (ep_step){edges[i - 1].at, edges[i].at, 1, 0};
        covers[edges[i].entry].end = staircase->count;
    }
}

/* Each array has a place for each of the `count` steps, and one more. */
typedef struct {
    const cover *covers;
    size_t entries, count;
    double n;
    double *below; /* the specimens below each step */
    double *slope, *curvature, *aim, *trial;
    size_t *block_ends;
} estimate;

static double held_by(const cover *entry, const double *below)
{
    return below[entry->end] - below[entry->first];
}

/* Of the log-likelihood, by each place of `below`. */
static void differentiate(estimate *own)
{
    memset(own->slope, 0, (own->count + 1) * sizeof *own->slope);
    memset(own->curvature, 0, (own->count + 1) * sizeof *own->curvature);
    for (const cover *entry = own->covers; entry < own->covers + own->entries; entry++) {
        double held = held_by(entry, own->below), claim = entry->count / held;
        own->slope[entry->first] -= claim;
        own->slope[entry->end] += claim;
        own->curvature[entry->first] += claim / held;
        own->curvature[entry->end] += claim / held;
    }
}

/* Shares each entry among its steps in proportion to what they hold. Returns the largest relative gain of a
   step, which is 0 at the maximum only. */
static double share_once(estimate *own)
{
    double factor = 0, most = 0, before = 0;
    differentiate(own);
    for (size_t j = 0; j < own->count; j++) {
        double held = own->below[j + 1] - before;
        before = own->below[j + 1];
        factor -= own->slope[j];
        most = fmax(most, factor - 1);
        own->below[j + 1] = own->below[j] + held * factor;
    }
    return isfinite(own->below[own->count]) ? most : INFINITY;
}

/* Newton's step for each place alone, with neighbours pooled until the aims ascend. */
static void find_aims(estimate *own)
{
    double *means = own->trial, *weights = own->curvature;
    size_t blocks = 0;
    for (size_t j = 1; j < own->count; j++) {
        double mean = own->below[j] + own->slope[j] / own->curvature[j], weight = own->curvature[j];
        for (; blocks && means[blocks - 1] >= mean; blocks--) {
            weight += weights[blocks - 1];
            mean += (means[blocks - 1] - mean) * weights[blocks - 1] / weight;
        }
        means[blocks] = mean;
        weights[blocks] = weight;
        own->block_ends[blocks++] = j;
    }
    own->aim[own->count] = own->below[own->count];
    for (size_t j = 1, block = 0; j < own->count; j++) {
        block += j > own->block_ends[block];
        own->aim[j] = fmax(0, fmin(own->aim[own->count], means[block]));
    }
}

static void move_towards_aims(estimate *own)
{
    for (int i = 0; i < MOST_HALVINGS; i++) {
        double share = ldexp(1, -i), gain = 0;
        for (size_t j = 0; j <= own->count; j++)
            own->trial[j] = share * own->aim[j] + (1 - share) * own->below[j];
        for (const cover *entry = own->covers; entry < own->covers + own->entries; entry++)
            gain += entry->count * log(held_by(entry, own->trial) / held_by(entry, own->below));
        if (gain > -1e-15 * own->n) {
            memcpy(own->below, own->trial, (own->count + 1) * sizeof *own->below);
            return;
        }
    }
}

static bool settle(estimate *own)
{
    for (size_t j = 0; j <= own->count; j++)
        own->below[j] = own->n * (double)j / (double)own->count;
    for (size_t done = 0; (double)done < MOST_WORK; done += 10 * own->entries + 1000) {
        if (share_once(own) <= SETTLED)
            return true;
        differentiate(own);
        find_aims(own);
        move_towards_aims(own);
    }
    return false;
}

static void tidy(ep_staircase *staircase)
{
    size_t kept = 0;
    for (size_t j = 0; j < staircase->count; j++) {
        ep_step step = staircase->steps[j];
        if (isinf(step.high))
            step = (ep_step){step.low, step.low, 0, step.failures};
        if (step.failures + step.survivors > 1e-4)
            staircase->steps[kept++] = step;
    }
    staircase->count = kept;
}

static bool share_out(ep_staircase *staircase, const ep_sample *sample, ep_error *error)
{
    size_t entries = sample->size + sample->span_count;
    *staircase =
        (ep_staircase){.steps = ep_allocate(entries, sizeof(ep_step)), .n = sample->n, .shared_out = true};
    edge *edges = ep_allocate(2 * entries, sizeof *edges);
    cover *covers = ep_allocate_zeros(entries, sizeof *covers);
    size_t size = entries + 1, *block_ends = ep_allocate_zeros(size, sizeof *block_ends);
    double *work = ep_allocate_zeros(5 * size, sizeof *work);
    bool ready = staircase->steps && edges && covers && work && block_ends, settled = false;
    if (ready) {
        find_steps(staircase, sample, edges, covers);
        settled = settle(&(estimate){covers, entries, staircase->count, sample->n, work, work + size,
                                     work + 2 * size, work + 3 * size, work + 4 * size, block_ends});
        for (size_t j = 0; j < staircase->count; j++)
            staircase->steps[j].failures = work[j + 1] - work[j];
        tidy(staircase);
    }
    free(edges);
    free(covers);
    free(work);
    free(block_ends);
    if (!ready)
        return EP_NO_MEMORY(error);
    return settled || EP_NO_FIGURE(error, SHARES_UNSETTLED);
}

bool ep_staircase_make(ep_staircase *staircase, const ep_sample *sample, ep_error *error)
{
    if (ep_staircase_count(staircase, sample, error))
        return true;
    ep_staircase_free(staircase);
    return error->fault == EP_NO_RESULT && share_out(staircase, sample, error);
}
