#include "reliability/subset.h"

#include "base/memory.h"
#include "numeric/sort.h"

enum { SPLIT = 10, MOST_SPLIT = 100, TUNED_AFTER = 50 };

/* Where the chains move fastest (Papaioannou and others, 2015). */
#define BEST_ACCEPTANCE 0.4

/* A step of conditional sampling: it leaves the normal law as it is, so only the level can refuse it. */
static bool move(const ep_event *event, ep_probe *probe, const ep_subset *subset, double *u, double *response)
{
    size_t n = event->space->n;
    double trial[EP_MOST_VARIABLES], kept = sqrt(1 - subset->stride * subset->stride);
    ep_draw_normals(probe, trial);
    for (size_t i = 0; i < n; i++)
        trial[i] = kept * u[i] + subset->stride * trial[i];
    double found = ep_response(event, probe, trial);
    if (!(found < subset->level))
        return false;
    memcpy(u, trial, n * sizeof *u);
    *response = found;
    return true;
}

typedef struct {
    double *points, responses[EP_SUBSET_POINTS];
} population;

/* Fills `next` by chains from those of `last` that are below the current level, and tunes its stride. */
static void repopulate(ep_subsets *subsets, ep_probe *probe, const population *last, size_t below,
                       population *next)
{
    size_t n = subsets->event->space->n, filled = 0, chains = 0;
    ep_subset *subset = &subsets->stages[subsets->count];
    double accepted = 0;
    for (size_t seed = 0; seed < EP_SUBSET_POINTS; seed++) {
        double u[EP_MOST_VARIABLES], response = last->responses[seed];
        if (!(response < subset->level))
            continue;
        memcpy(u, last->points + seed * n, n * sizeof *u);
        for (chains++; filled < chains * EP_SUBSET_POINTS / below;) {
            accepted += move(subsets->event, probe, subset, u, &response);
            memcpy(next->points + filled * n, u, n * sizeof *u);
            next->responses[filled++] = response;
            if (filled % TUNED_AFTER == 0) {
                subset->stride = fmin(1, subset->stride * exp(accepted / TUNED_AFTER - BEST_ACCEPTANCE));
                accepted = 0;
            }
        }
    }
}

static void descend(ep_subsets *subsets, ep_probe *probe, population *last, population *next)
{
    for (; !subsets->arrived && subsets->count < EP_MOST_SUBSETS; subsets->count++) {
        double sorted[EP_SUBSET_POINTS];
        memcpy(sorted, last->responses, sizeof sorted);
        qsort(sorted, EP_SUBSET_POINTS, sizeof *sorted, ep_compare_doubles);
        double level = fmax(subsets->event->level, sorted[EP_SUBSET_POINTS / SPLIT]);
        size_t below = ep_count_below(sorted, EP_SUBSET_POINTS, level);
        if (!below) { /* a plateau */
            subsets->probability *= 3.0 / EP_SUBSET_POINTS;
            return;
        }
        subsets->arrived = level == subsets->event->level;
        subsets->probability *= (double)below / EP_SUBSET_POINTS;
        subsets->stages[subsets->count] =
            (ep_subset){.level = level,
                        .stride = subsets->count ? subsets->stages[subsets->count - 1].stride : 0.6,
                        .moves = (size_t)fmin(MOST_SPLIT, round((double)EP_SUBSET_POINTS / (double)below))};
        repopulate(subsets, probe, last, below, next);
        population swapped = *last;
        *last = *next;
        *next = swapped;
    }
}

bool ep_find_subsets(ep_subsets *subsets, const ep_event *event, ep_probe *probe)
{
    size_t n = event->space->n;
    population last = {.points = ep_allocate(EP_SUBSET_POINTS * n, sizeof(double))},
               next = {.points = ep_allocate(EP_SUBSET_POINTS * n, sizeof(double))};
    bool ready = last.points && next.points;
    *subsets = (ep_subsets){.event = event, .probability = 1};
    for (size_t i = 0; ready && i < EP_SUBSET_POINTS; i++) {
        ep_draw_normals(probe, last.points + i * n);
        last.responses[i] = ep_response(event, probe, last.points + i * n);
    }
    if (ready)
        descend(subsets, probe, &last, &next);
    subsets->points = last.points;
    free(next.points);
    return ready;
}

void ep_decorrelate_subsets(ep_subsets *subsets, ep_probe *probe, size_t moves)
{
    const ep_event *event = subsets->event;
    const ep_subset *last = &subsets->stages[subsets->count - 1];
    double response;
    for (size_t i = 0; i < EP_SUBSET_POINTS * moves; i++)
        move(event, probe, last, subsets->points + i / moves * event->space->n, &response);
}

typedef struct {
    const ep_subsets *subsets;
    ep_probe *probe;
    ep_hit_visitor *on_hit;
    void *context;
    size_t moves_left; /* a branch that the first run missed would multiply without end */
} splitting;

static void split(splitting *run, size_t stage, const double *from, double response, double weight)
{
    const ep_subsets *subsets = run->subsets;
    if (stage == subsets->count || !run->moves_left) {
        if (response < subsets->event->level)
            run->on_hit(run->context, response, weight);
        return;
    }
    const ep_subset *subset = &subsets->stages[stage];
    if (!(response < subset->level))
        return;
    double u[EP_MOST_VARIABLES];
    memcpy(u, from, subsets->event->space->n * sizeof *u);
    for (size_t k = 0; k < subset->moves; k++) {
        move(subsets->event, run->probe, subset, u, &response);
        run->moves_left -= run->moves_left > 0;
        split(run, stage + 1, u, response, weight / (double)subset->moves);
    }
}

void ep_sample_by_subsets(const void *plan, ep_probe *probe, ep_hit_visitor *on_hit, void *context)
{
    const ep_subsets *subsets = plan;
    splitting run = {subsets, probe, on_hit, context, (size_t)SPLIT * EP_BATCH_DRAWS * subsets->count};
    for (int i = 0; i < EP_BATCH_DRAWS; i++) {
        double u[EP_MOST_VARIABLES];
        ep_draw_normals(probe, u);
        split(&run, 0, u, ep_response(subsets->event, probe, u), 1.0 / EP_BATCH_DRAWS);
    }
}
