#include "reliability/chance.h"

#include "base/memory.h"
#include "reliability/importance.h"

/* The cap on a method's work, in about nanoseconds. It is counted, not timed, so that results repeat. */
#define MOST_WORK 3e9

/* For a relative variance of 1, subset simulation needs so many evaluations times its levels squared. */
#define SUBSET_COST 40

/* A relative variance from which it pays to shape the mixture again, on points that are less alike. */
#define POOR_MIXTURE 40

/* Subsets follow the formula downhill, which may lead away from most of the event. When importance sampling
   finds so many times more, they have no say. */
#define MISSED_BY 10

/* From this relative error on, a figure is only an order of magnitude. */
#define GRAVE_ERROR 0.1

enum { STREAMS_APART = 1 << 24, CHECKING_BATCHES = 64, EXTRA_MOVES = 100 };

typedef struct {
    ep_subsets subsets;
    ep_multistart search;
    ep_mixture mixture;
} plans;

static double evaluation_work(const ep_space *space)
{
    double work =
        30 + 4 * (double)space->model->node_count + (space->factor ? pow((double)space->n, 2) / 2 : 0);
    for (size_t i = 0; i < space->n; i++) {
        const ep_family *family = ep_variable_law(space->model, space->variables[i])->family;
        work += family->variate == &ep_gauss_variate ? 25 : 80;
    }
    return work;
}

static bool make_plans(const ep_event *event, unsigned long seed, plans *made)
{
    ep_probe probe;
    bool ready =
        ep_probe_open_random(&probe, event->space, seed, 3) && ep_find_subsets(&made->subsets, event, &probe);
    made->search.event = event;
    made->search.probe = &probe;
    made->search.budget = MOST_WORK / 8 / evaluation_work(event->space);
    if (ready) {
        ep_multistart_run(&made->search);
        ep_plan_mixture(&made->mixture, &made->search, &made->subsets);
    }
    if (ready && made->mixture.mean_weight > POOR_MIXTURE * made->subsets.probability) {
        ep_decorrelate_subsets(&made->subsets, &probe,
                               (size_t)fmin(EXTRA_MOVES, made->search.budget / EP_SUBSET_POINTS));
        ep_plan_mixture(&made->mixture, &made->search, &made->subsets);
    }
    made->search.probe = NULL;
    ep_probe_close(&probe);
    return ready && !made->search.lacks_memory;
}

static double last_chance(const ep_tally *tally)
{
    return tally->chances[tally->count - 1];
}

/* Either method may miss a part of the event, but cannot invent one: if they disagree, the higher wins. */
static void reconcile(ep_chance *chance, const ep_tally *second)
{
    double own = last_chance(&chance->tally), other = last_chance(second);
    bool disagree = fabs(own - other) > 4 * hypot(own * chance->tally.error, other * second->error);
    if (disagree ? other > own : second->error < chance->tally.error)
        chance->tally = *second;
    if (disagree) {
        chance->disagree = true;
        chance->tally.error = fmax(chance->tally.error, fabs(own - other) / fmax(own, other));
    }
}

static bool estimate(const ep_event *event, const plans *made, bool graded, ep_workspace *workspace,
                     ep_chance *chance)
{
    const ep_subsets *subsets = &made->subsets;
    double work = evaluation_work(event->space), levels = (double)subsets->count;
    double draw_work = work + (double)(made->mixture.count * (event->space->n + 10));
    double batches = MOST_WORK / (graded ? 2 : 1) / EP_BATCH_DRAWS;
    ep_method_run first = {.name = "importance",
                           .sampler = ep_sample_by_importance,
                           .plan = &made->mixture,
                           .most_batches = batches / draw_work,
                           .mean_weight = made->mixture.mean_weight,
                           .rough = subsets->probability,
                           .stream = STREAMS_APART};
    ep_method_run second = {.name = "subset",
                            .sampler = ep_sample_by_subsets,
                            .plan = subsets,
                            .most_batches = batches / work / (levels + 1),
                            .stream = 2UL * STREAMS_APART};
    bool serves =
        first.mean_weight * draw_work <= subsets->probability * SUBSET_COST * levels * levels * work;
    if (!serves)
        first.most_batches = fmin(first.most_batches, CHECKING_BATCHES);
    if ((graded && !ep_choose_levels(event, serves ? &first : &second, workspace, &chance->tally)) ||
        !ep_run_tally(event, &first, workspace, &chance->tally))
        return false;
    if (!serves && chance->tally.chances[0] > MISSED_BY * subsets->probability) {
        first.most_batches = batches / draw_work;
        first.rough = chance->tally.chances[0];
        return ep_run_tally(event, &first, workspace, &chance->tally);
    }
    ep_tally by_subsets = chance->tally;
    bool precise = chance->tally.error <= EP_PROMISED_ERROR;
    if (!subsets->arrived || (precise && chance->tally.chances[0] > subsets->probability / 3))
        return true;
    if (precise)
        second.most_batches = fmin(second.most_batches, CHECKING_BATCHES);
    if (!ep_run_tally(event, &second, workspace, &by_subsets))
        return false;
    reconcile(chance, &by_subsets);
    return true;
}

bool ep_find_chance(const ep_event *event, bool graded, ep_workspace *workspace, ep_chance *chance,
                    ep_error *error)
{
    *chance = (ep_chance){
        .tally = {.levels = {event->level}, .count = 1, .next = event->level, .method = "subset"}};
    plans *made = ep_allocate_zeros(1, sizeof *made);
    if (!made)
        return EP_NO_MEMORY(error);
    bool done = make_plans(event, workspace->seed, made);
    const ep_boundary_point *critical = ep_critical_point(&made->search);
    if (critical)
        chance->critical = *critical;
    chance->origin_inside = made->search.origin_inside;
    chance->searched = made->subsets.probability;
    if (done && (made->subsets.arrived || made->search.count))
        done = estimate(event, made, graded, workspace, chance);
    free(made->subsets.points);
    free(made);
    return done || EP_NO_MEMORY(error);
}

void ep_note_precision(double relative_error, bool disagree, ep_note *note)
{
    if (disagree)
        EP_NOTE(note, METHODS_DISAGREE, 100 * relative_error);
    else if (relative_error > GRAVE_ERROR)
        EP_NOTE(note, ONLY_A_MAGNITUDE, 100 * relative_error);
    else if (relative_error > EP_PROMISED_ERROR)
        EP_NOTE(note, WORK_CAPPED, 100 * relative_error);
}

void ep_note_undefined(double undefined, double risk, ep_note *note)
{
    if (undefined > 1e-4 * risk)
        EP_NOTE(note, UNDEFINED_AS_FAILURE, undefined);
}
