#include "reliability/margin.h"

#include "fit/fit.h"
#include "formula/draws.h"
#include "reliability/chance.h"

#include <float.h>

/* These show whether failure or survival is the rarer. */
enum { PILOT_DRAWS = 200 };

/* A search that found no failure is an answer if it went at least this deep. */
#define DEEP_ENOUGH 1e-15

/* The shares are those of the slopes by the variables' own deviates, so that their order does not matter. */
static bool describe_critical(const ep_space *space, const ep_chance *chance, double sign, ep_margin *margin)
{
    ep_probe probe;
    double slopes[EP_MOST_VARIABLES];
    if (!ep_probe_open(&probe, space))
        return false;
    ep_probe_at(&probe, chance->critical.u);
    ep_probe_slopes(&probe, slopes);
    ep_square_to_shares(slopes, space->n);
    for (size_t i = 0; i < space->model->variable_count; i++) {
        margin->critical[i] = probe.x[i];
        margin->shares[i] = 0;
    }
    for (size_t i = 0; i < space->n; i++)
        margin->shares[space->variables[i]] = slopes[i];
    margin->pf_tangent = ep_gauss_cdf((chance->origin_inside ? sign : -sign) * chance->critical.distance);
    ep_probe_close(&probe);
    return true;
}

/* `sign` is −1 where the chance is that of survival. */
static void take_chance(const ep_chance *chance, double sign, ep_margin *margin)
{
    const ep_tally *tally = &chance->tally;
    double found = fmin(1, tally->chances[0]);
    margin->method = tally->method;
    margin->found = found > 0 || sign < 0 || chance->searched < DEEP_ENOUGH;
    if (found == 0) {
        margin->pf = sign > 0 ? NAN : 1;
        ep_note_add(&margin->note,
                    sign > 0 ? EP_SAY(NO_FAILURE_FOUND, chance->searched) : EP_SAY(FAILURE_CERTAIN));
        return;
    }
    margin->pf = sign > 0 ? found : 1 - found;
    margin->beta = -sign * ep_gauss_quantile(found);
    margin->lambda = margin->beta * M_SQRT1_2;
    margin->pf_error = tally->error * found / margin->pf;
    ep_note_precision(margin->pf_error, chance->disagree, &margin->note);
    if (!chance->critical.is_critical)
        EP_NOTE(&margin->note, NO_CRITICAL_POINT);
}

bool ep_assess_margin(const ep_space *space, ep_workspace *workspace, ep_margin *margin, ep_error *error)
{
    double pilot[PILOT_DRAWS];
    size_t defined, survivals = 0;
    ep_chance chance;
    *margin =
        (ep_margin){.method = "", .pf = NAN, .beta = NAN, .lambda = NAN, .pf_tangent = NAN, .pf_error = NAN};
    for (size_t i = 0; i < EP_MOST_VARIABLES; i++)
        margin->critical[i] = margin->shares[i] = NAN;
    if (!ep_draw_results(space, PILOT_DRAWS, workspace->seed, pilot, &defined, error))
        return false;
    if (!defined) /* this fails, and says where */
        return ep_simulate(space, PILOT_DRAWS, workspace->seed, NULL, NULL, error);
    for (size_t i = 0; i < defined; i++)
        survivals += pilot[i] >= 0;
    if (!space->n) {
        margin->found = true;
        margin->pf = !survivals;
        ep_note_add(&margin->note, survivals ? EP_SAY(NEVER_FAILS) : EP_SAY(FAILURE_CERTAIN));
        return true;
    }
    /* The rarer of the two is sought, or beta would lose its digits. A margin of exactly zero holds. */
    ep_event event = {.space = space, .sign = 1};
    if (survivals < PILOT_DRAWS / 10 && defined == PILOT_DRAWS)
        event = (ep_event){.space = space, .sign = -1, .level = DBL_MIN, .spares_undefined = true};
    if (!ep_find_chance(&event, false, workspace, &chance, error))
        return false;
    take_chance(&chance, event.sign, margin);
    ep_note_undefined(chance.tally.undefined, margin->pf, &margin->note);
    return !chance.critical.is_critical || describe_critical(space, &chance, event.sign, margin) ||
           EP_NO_MEMORY(error);
}

void ep_note_far_variables(const ep_model *typed, const ep_model *whole, ep_margin *margin)
{
    for (size_t i = 0, same; i < typed->variable_count; i++) {
        const ep_symbol *symbol = &typed->symbols[typed->variables[i]];
        const char *name = ep_variable_name(typed, i);
        double rarity = fmin(margin->pf, 1 - margin->pf);
        ep_error absent;
        if (!(symbol->n > 0) || !symbol->law.family || !margin->found)
            continue;
        if (!symbol->inner && ep_model_variable(whole, ep_view_of(name), &same, &absent) &&
            !isnan(margin->critical[same])) {
            ep_log_tails tails = ep_law_tails(&symbol->law, margin->critical[same]);
            rarity = exp(fmin(tails.below, tails.above));
        }
        ep_note own = {0};
        if (ep_is_far_out(fmax(0, rarity), symbol->n))
            EP_NOTE(&own, CRITICAL_FAR_OUT, symbol->n);
        ep_note_merge(&margin->note, &own, name);
    }
}
