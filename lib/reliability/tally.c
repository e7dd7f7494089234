#include "reliability/tally.h"

#include "base/memory.h"
#include "base/threads.h"
#include "numeric/sort.h"

enum { PILOT_BATCHES = 8, FEWEST_BATCHES = 48, MOST_AT_ONCE = 256, CHEAP_SHARE = 16 };

/* The last level is at most so many times rarer than the first. */
#define DEPTH 30

static bool run_batch(const ep_event *event, const ep_method_run *run, unsigned long seed, size_t batch,
                      ep_hit_visitor *on_hit, void *context)
{
    ep_probe probe;
    bool ready = ep_probe_open_random(&probe, event->space, seed, run->stream + batch);
    if (ready)
        run->sampler(run->plan, &probe, on_hit, context);
    ep_probe_close(&probe);
    return ready;
}

typedef struct {
    double response, weight;
} hit;

typedef struct {
    hit *items;
    size_t count, capacity;
    double total;
    bool failed;
} hit_list;

static void keep(void *context, double response, double weight)
{
    hit_list *kept = context;
    kept->failed |= !EP_RESERVE(kept->items, kept->capacity, kept->count + 1);
    if (!kept->failed)
        kept->items[kept->count++] = (hit){response, weight / PILOT_BATCHES};
    kept->total += weight / PILOT_BATCHES;
}

/* A lump of equal responses gets a level just above it; the next stage begins with one just below. */
static void spread_levels(const hit_list *kept, ep_tally *tally)
{
    double first = ep_gauss_quantile(fmin(kept->total, 0.999)), below = kept->total;
    double span = fmin(1, first - ep_gauss_quantile(kept->total / DEPTH));
    size_t at = kept->count - 1;
    for (int k = 1; k < EP_MOST_LEVELS; k++) {
        double wanted = ep_gauss_cdf(first - span * k / (EP_MOST_LEVELS - 1));
        while (at > 0 && below - kept->items[at].weight > wanted)
            below -= kept->items[at--].weight;
        size_t finite = at;
        while (finite + 1 < kept->count && isinf(kept->items[finite].response))
            finite++;
        double level = nextafter(kept->items[finite].response, INFINITY);
        if (isfinite(kept->items[finite].response) && level < tally->levels[tally->count - 1])
            tally->levels[tally->count++] = level;
        tally->next = kept->items[at].response;
    }
}

bool ep_choose_levels(const ep_event *event, const ep_method_run *run, ep_workspace *workspace,
                      ep_tally *tally)
{
    hit_list kept = {0};
    for (size_t batch = 1; batch <= PILOT_BATCHES; batch++)
        kept.failed |= !run_batch(event, run, workspace->seed, -batch, keep, &kept);
    if (kept.count && !kept.failed) {
        qsort(kept.items, kept.count, sizeof *kept.items, ep_compare_doubles);
        spread_levels(&kept, tally);
    }
    free(kept.items);
    return !kept.failed;
}

typedef struct {
    const ep_tally *tally;
    double weights[EP_MOST_LEVELS], undefined; /* each of what is below that level and not the next */
    bool done;
} batch_sums;

static void add_to_sums(void *context, double response, double weight)
{
    batch_sums *sums = context;
    size_t k = 0;
    while (k + 1 < sums->tally->count && response < sums->tally->levels[k + 1])
        k++;
    sums->weights[k] += weight;
    sums->undefined += isinf(response) ? weight : 0;
}

typedef struct {
    const ep_event *event;
    const ep_method_run *run;
    const ep_tally *tally;
    unsigned long seed;
    size_t first;
    batch_sums batches[MOST_AT_ONCE];
} round_of_batches;

static void run_one(void *context, size_t index, unsigned worker)
{
    (void)worker;
    round_of_batches *round = context;
    batch_sums sums = {.tally = round->tally};
    sums.done = run_batch(round->event, round->run, round->seed, round->first + index, add_to_sums, &sums);
    round->batches[index] = sums;
}

/* From the batches' scatter; or from the weights that subset simulation foretells, if that is more. */
static double relative_error(const ep_method_run *run, const ep_tally *tally, double batches, double length)
{
    double last = tally->chances[tally->count - 1], all = tally->chances[0];
    double observed = (pow(length / last, 2) / batches - 1) / (batches - 1);
    double foretold = (fmin(run->rough, all) / all * run->mean_weight / all - 1) / (batches * EP_BATCH_DRAWS);
    return last > 0 ? sqrt(fmax(0, fmax(observed, foretold))) : INFINITY;
}

static double batches_needed(const ep_method_run *run, double batches, double error)
{
    double aimed = batches * pow(error / EP_AIMED_ERROR, 2),
           promised = batches * pow(error / EP_PROMISED_ERROR, 2);
    return fmin(run->most_batches, fmax(promised, fmin(aimed, run->most_batches / CHEAP_SHARE)));
}

bool ep_run_tally(const ep_event *event, const ep_method_run *run, ep_workspace *workspace, ep_tally *tally)
{
    round_of_batches round = {.event = event, .run = run, .tally = tally, .seed = workspace->seed};
    batch_sums total = {.done = true};
    double length = 0; /* the root of the sum of the squares, at the last level */
    tally->method = run->name;
    for (double needed = fmax(PILOT_BATCHES, fmin(FEWEST_BATCHES, run->most_batches));
         total.done && (double)round.first < floor(needed);) {
        size_t count = (size_t)fmin(MOST_AT_ONCE, 1.1 * (needed - (double)round.first) + 1);
        ep_parallel_for(count, workspace->threads, run_one, &round);
        for (const batch_sums *sums = round.batches; sums < round.batches + count; sums++) {
            for (size_t k = 0; k < tally->count; k++)
                total.weights[k] += sums->weights[k];
            length = hypot(length, sums->weights[tally->count - 1]);
            total.undefined += sums->undefined;
            total.done &= sums->done;
        }
        double batches = (double)(round.first += count), below = 0;
        for (size_t k = tally->count; k-- > 0;)
            tally->chances[k] = below += total.weights[k] / batches;
        tally->undefined = total.undefined / batches;
        tally->error = relative_error(run, tally, batches, length);
        needed = ceil(batches_needed(run, batches, tally->error));
    }
    return total.done;
}
