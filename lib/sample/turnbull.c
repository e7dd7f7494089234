/* Turnbull's estimate (1976) for spans that overlap, by his self-consistent iteration. */
#include "sample/staircase.h"

#include "base/memory.h"
#include "numeric/sort.h"

#define MOST_WORK 2e9
#define SETTLED 1e-9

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

/* Shares each entry among its steps in proportion to their failures; returns the largest change. */
static double share_once(ep_staircase *staircase, const cover *covers, size_t entries, double *below,
                         double *claims)
{
    size_t count = staircase->count;
    for (size_t j = 0; j < count; j++)
        below[j + 1] = below[j] + staircase->steps[j].failures;
    memset(claims, 0, (count + 1) * sizeof *claims);
    for (size_t i = 0; i < entries; i++) {
        double claim = covers[i].count / (below[covers[i].end] - below[covers[i].first]);
        claims[covers[i].first] += claim;
        claims[covers[i].end] -= claim;
    }
    double factor = 0, change = 0;
    for (size_t j = 0; j < count; j++) {
        factor += claims[j];
        change = fmax(change, fabs(factor - 1) * staircase->steps[j].failures);
        staircase->steps[j].failures *= factor;
    }
    return change / staircase->n;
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
    double *work = ep_allocate_zeros(2 * (entries + 1), sizeof *work), change = INFINITY;
    bool ready = staircase->steps && edges && covers && work;
    if (ready) {
        find_steps(staircase, sample, edges, covers);
        for (size_t done = 0; change > SETTLED && (double)done < MOST_WORK; done += entries + 1000)
            change = share_once(staircase, covers, entries, work, work + entries + 1);
        tidy(staircase);
    }
    free(edges);
    free(covers);
    free(work);
    if (!ready)
        return EP_NO_MEMORY(error);
    return change <= SETTLED || EP_NO_FIGURE(error, SHARES_UNSETTLED);
}

bool ep_staircase_make(ep_staircase *staircase, const ep_sample *sample, ep_error *error)
{
    if (ep_staircase_count(staircase, sample, error))
        return true;
    ep_staircase_free(staircase);
    return error->fault == EP_NO_RESULT && share_out(staircase, sample, error);
}
