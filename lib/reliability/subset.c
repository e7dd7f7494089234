#include "reliability/subset.h"

#include "base/memory.h"
#include "numeric/sort.h"

enum { SPLIT = 10, MOST_SPLIT = 100, TUNED_AFTER = 50 };

/* Where the chains move fastest (Papaioannou and others, 2015). */
#define BEST_ACCEPTANCE 0.4

/* A step that leaves the normal law as it is, so that only the level can refuse it. */
static bool move(const ep_event *event, ep_probe *probe, gsl_rng *generator, double level, double stride,
                 double *u, double *response)
{
    size_t n = event->space->n;
    double trial[EP_MOST_VARIABLES], kept = sqrt(1 - stride * stride);
    ep_draw_normals(generator, n, trial);
    for (size_t i = 0; i < n; i++)
        trial[i] = kept * u[i] + stride * trial[i];
    double found = ep_response(event, probe, trial);
    if (!(found < level))
        return false;
    memcpy(u, trial, n * sizeof *u);
    *response = found;
    return true;
}

typedef struct {
    double *points, responses[EP_WALKERS];
} crowd;

/* Fills `next` by chains from those of `last` that are below the rung, and tunes its stride. */
static void repopulate(ep_ladder *ladder, ep_probe *probe, gsl_rng *generator, const crowd *last,
                       size_t below, crowd *next)
{
    size_t n = ladder->event->space->n, filled = 0, chains = 0;
    double level = ladder->rungs[ladder->count].level, *stride = &ladder->rungs[ladder->count].stride,
           accepted = 0;
    for (size_t seed = 0; seed < EP_WALKERS; seed++) {
        double u[EP_MOST_VARIABLES], response = last->responses[seed];
        if (!(response < level))
            continue;
        memcpy(u, last->points + seed * n, n * sizeof *u);
        for (chains++; filled < chains * EP_WALKERS / below;) {
            accepted += move(ladder->event, probe, generator, level, *stride, u, &response);
            memcpy(next->points + filled * n, u, n * sizeof *u);
            next->responses[filled++] = response;
            if (filled % TUNED_AFTER == 0) {
                *stride = fmin(1, *stride * exp(accepted / TUNED_AFTER - BEST_ACCEPTANCE));
                accepted = 0;
            }
        }
    }
}

static void descend(ep_ladder *ladder, ep_probe *probe, gsl_rng *generator, crowd *last, crowd *next)
{
    for (; !ladder->arrived && ladder->count < EP_MOST_RUNGS; ladder->count++) {
        double sorted[EP_WALKERS];
        memcpy(sorted, last->responses, sizeof sorted);
        qsort(sorted, EP_WALKERS, sizeof *sorted, ep_compare_doubles);
        double level = fmax(ladder->event->level, sorted[EP_WALKERS / SPLIT]);
        size_t below = ep_count_below(sorted, EP_WALKERS, level);
        if (!below) { /* a plateau */
            ladder->probability *= 3.0 / EP_WALKERS;
            return;
        }
        ladder->arrived = level == ladder->event->level;
        ladder->probability *= (double)below / EP_WALKERS;
        ladder->rungs[ladder->count].level = level;
        ladder->rungs[ladder->count].stride = ladder->count ? ladder->rungs[ladder->count - 1].stride : 0.6;
        ladder->rungs[ladder->count].moves =
            (size_t)fmin(MOST_SPLIT, round((double)EP_WALKERS / (double)below));
        repopulate(ladder, probe, generator, last, below, next);
        crowd swapped = *last;
        *last = *next;
        *next = swapped;
    }
}

bool ep_build_ladder(ep_ladder *ladder, const ep_event *event, ep_probe *probe, gsl_rng *generator)
{
    size_t n = event->space->n;
    crowd last = {.points = ep_allocate(EP_WALKERS * n, sizeof(double))},
          next = {.points = ep_allocate(EP_WALKERS * n, sizeof(double))};
    bool ready = last.points && next.points;
    *ladder = (ep_ladder){.event = event, .probability = 1};
    for (size_t i = 0; ready && i < EP_WALKERS; i++) {
        ep_draw_normals(generator, n, last.points + i * n);
        last.responses[i] = ep_response(event, probe, last.points + i * n);
    }
    if (ready)
        descend(ladder, probe, generator, &last, &next);
    ladder->points = last.points;
    free(next.points);
    return ready;
}

void ep_stir_ladder(ep_ladder *ladder, ep_probe *probe, gsl_rng *generator, size_t moves)
{
    const ep_event *event = ladder->event;
    double response;
    for (size_t i = 0; i < EP_WALKERS * moves; i++)
        move(event, probe, generator, event->level, ladder->rungs[ladder->count - 1].stride,
             ladder->points + i / moves * event->space->n, &response);
}

typedef struct {
    const ep_ladder *ladder;
    ep_probe *probe;
    gsl_rng *generator;
    ep_catcher *caught;
    void *context;
    size_t moves_left; /* a branch that the ladder missed would multiply without end */
} splitting;

static void split(splitting *run, size_t rung, const double *from, double response, double weight)
{
    const ep_ladder *ladder = run->ladder;
    if (rung == ladder->count || !run->moves_left) {
        if (response < ladder->event->level)
            run->caught(run->context, response, weight);
        return;
    }
    if (!(response < ladder->rungs[rung].level))
        return;
    double u[EP_MOST_VARIABLES];
    size_t moves = ladder->rungs[rung].moves;
    memcpy(u, from, ladder->event->space->n * sizeof *u);
    for (size_t k = 0; k < moves; k++) {
        move(ladder->event, run->probe, run->generator, ladder->rungs[rung].level, ladder->rungs[rung].stride,
             u, &response);
        run->moves_left -= run->moves_left > 0;
        split(run, rung + 1, u, response, weight / (double)moves);
    }
}

void ep_sample_by_subsets(const void *plan, ep_probe *probe, gsl_rng *generator, ep_catcher *caught,
                          void *context)
{
    const ep_ladder *ladder = plan;
    splitting run = {ladder, probe,   generator,
                     caught, context, (size_t)SPLIT * EP_BATCH_DRAWS * ladder->count};
    for (int i = 0; i < EP_BATCH_DRAWS; i++) {
        double u[EP_MOST_VARIABLES];
        ep_draw_normals(generator, ladder->event->space->n, u);
        split(&run, 0, u, ep_response(ladder->event, probe, u), 1.0 / EP_BATCH_DRAWS);
    }
}
