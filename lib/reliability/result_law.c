/* Each stage begins at the level where the last one stopped, and adds the knots of about one more deviate. */
#include "reliability/result_law.h"

#include "base/memory.h"
#include "formula/draws.h"
#include "numeric/sort.h"
#include "reliability/chance.h"

#include <float.h>

enum { MOST_STAGES = EP_MOST_KNOTS / 2 / EP_MOST_LEVELS - 1, MIDDLE_DRAWS = 1001, LAST_SCORE = 40 };

typedef struct {
    double score, error; /* from where it begins, and of its last chance */
    bool disagree;
} stage;

/* In its own terms, in which the tail is the low one. */
typedef struct {
    double next;  /* the level at which the next stage begins */
    double score; /* of its last knot */
    double undefined;
    bool stopped, has_end;
    stage stages[MOST_STAGES];
    size_t count;
} tail;

struct ep_result_law {
    ep_text text;
    ep_model model;
    ep_space space;
    ep_family family;
    ep_law_curve curve;
    tail tails[2];
};

ep_result_law *ep_result_law_new(ep_view text, double mean, double sd, ep_error *error)
{
    ep_result_law *result = ep_allocate_zeros(1, sizeof *result);
    if (result) {
        ep_text_add_view(&result->text, text);
        result->curve.mean = mean;
        result->curve.sd = sd;
    }
    if ((result || EP_NO_MEMORY(error)) &&
        ep_model_parse(&result->model, ep_text_string(&result->text), "model", error) &&
        ep_space_open(&result->space, &result->model, error))
        return result;
    ep_result_law_free(result);
    return NULL;
}

void ep_result_law_free(ep_result_law *result)
{
    if (!result)
        return;
    ep_space_free(&result->space);
    ep_model_free(&result->model);
    ep_text_free(&result->text);
    free(result);
}

const ep_model *ep_result_model(const ep_result_law *result)
{
    return &result->model;
}

bool ep_needs_curve(const ep_result_law *result)
{
    for (size_t i = 0; result && i < result->space.n; i++)
        if (ep_variable_law(&result->model, result->space.variables[i])->family != &ep_normal)
            return true;
    return result && !ep_model_is_linear(&result->model);
}

ep_law ep_result_law_now(ep_result_law *result)
{
    return ep_law_of_curve(&result->family, &result->curve, &ep_normal);
}

/* A knot that noise would put back is left out. `sign` is 1 for the low tail. */
static void add_knot(ep_result_law *result, double sign, double score, double level)
{
    ep_law_curve *curve = &result->curve;
    size_t place = sign > 0 ? 0 : curve->count, last = sign > 0 ? 0 : curve->count - 1;
    if (curve->count && score > sign * curve->scores[last] - 0.01)
        return;
    memmove(curve->scores + place + 1, curve->scores + place, (curve->count - place) * sizeof(double));
    memmove(curve->values + place + 1, curve->values + place, (curve->count - place) * sizeof(double));
    curve->scores[place] = sign * score;
    curve->values[place] = sign * level;
    curve->count++;
    result->tails[sign < 0].score = score;
}

static bool add_stage(ep_result_law *result, double sign, ep_workspace *workspace, ep_error *error)
{
    tail *own = &result->tails[sign < 0];
    ep_event event = {.space = &result->space, .sign = sign, .level = own->next};
    ep_chance chance;
    const ep_tally *tally = &chance.tally;
    ep_workspace reseeded = {.threads = workspace->threads,
                             .seed = workspace->seed * 64 + 2 * own->count + (sign < 0)};
    if (!ep_find_chance(&event, true, &reseeded, &chance, error))
        return false;
    own->has_end = tally->chances[0] == 0;
    own->stages[own->count++] = (stage){own->score, own->has_end ? 0 : tally->error, chance.disagree};
    for (size_t k = 0; k < tally->count && tally->chances[k] > 0; k++)
        add_knot(result, sign, ep_gauss_quantile(fmin(tally->chances[k], 0.999)), tally->levels[k]);
    own->undefined = fmax(own->undefined, tally->undefined);
    own->stopped = !(tally->next < own->next) || isinf(tally->next) || own->count == MOST_STAGES;
    if (own->has_end) { /* the curve falls straight down */
        add_knot(result, sign, own->score - 0.02, own->next);
        add_knot(result, sign, -LAST_SCORE, own->next);
    }
    /* What is undefined lies beyond any level. */
    if (isinf(tally->next) && own->undefined > 0) {
        double reached = own->score;
        add_knot(result, sign, fmin(reached - 0.02, ep_gauss_quantile(own->undefined)), -sqrt(DBL_MAX));
        own->score = reached;
    }
    own->next = tally->next;
    return true;
}

static bool begin(ep_result_law *result, ep_workspace *workspace, ep_error *error)
{
    double values[MIDDLE_DRAWS] = {0};
    size_t kept;
    if (!ep_draw_results(&result->space, MIDDLE_DRAWS, workspace->seed, values, &kept, error))
        return false;
    qsort(values, kept, sizeof *values, ep_compare_doubles);
    result->tails[0].next = values[kept / 2];
    result->tails[1].next = -result->tails[0].next;
    return add_stage(result, 1, workspace, error) && add_stage(result, -1, workspace, error);
}

bool ep_reach_score(ep_result_law *result, double score, ep_workspace *workspace, ep_error *error)
{
    const tail *own = &result->tails[score > 0];
    bool working = own->count || begin(result, workspace, error);
    while (working && !own->stopped && own->score > -fabs(score))
        working = add_stage(result, score > 0 ? -1 : 1, workspace, error);
    return working;
}

bool ep_reach_value(ep_result_law *result, double value, ep_workspace *workspace, ep_error *error)
{
    bool working = ep_reach_score(result, 0, workspace, error);
    for (int sign = -1; sign <= 1; sign += 2)
        while (working && !result->tails[sign < 0].stopped && result->tails[sign < 0].next >= sign * value)
            working = add_stage(result, sign, workspace, error);
    return working;
}

double ep_score_reached(const ep_result_law *result, double side)
{
    const tail *own = &result->tails[side > 0];
    return side * (own->has_end ? INFINITY : -own->score);
}

bool ep_ends_undefined(const ep_result_law *result, double side)
{
    return isinf(result->tails[side > 0].next);
}

void ep_note_result_law(const ep_result_law *result, double score, ep_note *note)
{
    const tail *own = &result->tails[score > 0];
    const stage *there = own->stages;
    while (there + 1 < own->stages + own->count && there[1].score > -fabs(score))
        there++;
    EP_NOTE(note, BY_THE_MODEL);
    ep_note_precision(there->error, there->disagree, note);
    ep_note_undefined(own->undefined, ep_gauss_cdf(-fabs(score)), note);
}
