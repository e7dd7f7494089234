#include "ruin/member.h"

#include "fit/choice.h"
#include "numeric/search.h"
#include "reliability/result_law.h"
#include "ruin/bound_law.h"
#include "ruin/overlap.h"

/* A formula's curve reaches far enough when what lies beyond it cannot change this share of the result. */
#define MOST_UNKNOWN_SHARE 0.003

/* A probability below this is an answer even if its digits are not known. */
#define NEGLIGIBLE 1e-15

static ep_fit with_true_law(const ep_fit *fit)
{
    ep_fit true_fit = *fit;
    if (ep_needs_curve(fit->formula))
        true_fit.law = ep_result_law_now(fit->formula);
    return true_fit;
}

/* The most that the curve's course beyond one end can change the chance to cross the other law. */
static double unknown_beyond(const ep_fit *fit, const ep_law *own, const ep_law *other, double side)
{
    if (!ep_needs_curve(fit->formula) || ep_ends_undefined(fit->formula, side))
        return 0;
    double score = ep_score_reached(fit->formula, side);
    if (!own || isinf(score))
        return ep_gauss_cdf(-side * score);
    return ep_gauss_cdf(-side * score) *
           (side < 0 ? ep_chance_below : ep_chance_above)(other, ep_law_value(own, score));
}

typedef struct {
    const ep_fit *fits[2]; /* the strength and the load */
    const ep_ruin_request *request;
    ep_workspace *workspace;
    double unknown; /* what the curves could not be made to show */
    bool extended;
} strength_and_load;

static bool extend_curves(strength_and_load *pair, const ep_ruin *ruin, ep_error *error)
{
    const ep_law *laws[] = {ruin->found ? &ruin->strength : NULL, ruin->found ? &ruin->load : NULL};
    double allowed =
        ruin->pf_member > 0 ? MOST_UNKNOWN_SHARE * fmin(ruin->pf_member, 1 - ruin->pf_member) : 0;
    pair->unknown = 0;
    pair->extended = false;
    for (int end = 0; end < 4; end++) {
        int k = end / 2;
        double side = end % 2 ? 1 : -1, unknown = unknown_beyond(pair->fits[k], laws[k], laws[1 - k], side);
        if (!(unknown > allowed) || (!ruin->found && (side > 0) != k))
            continue;
        double before = ep_score_reached(pair->fits[k]->formula, side);
        if (!ep_reach_score(pair->fits[k]->formula, side * (fabs(before) + 0.01), pair->workspace, error))
            return false;
        pair->extended |= ep_score_reached(pair->fits[k]->formula, side) != before ||
                          ep_ends_undefined(pair->fits[k]->formula, side);
        pair->unknown += unknown;
    }
    return true;
}

static void note_curve(const ep_fit *fit, const ep_law *law, const char *role, double side, ep_ruin *result)
{
    ep_note own = {0};
    if (!ep_needs_curve(fit->formula))
        return;
    double score = ep_law_variate(law, result->critical);
    ep_note_result_law(fit->formula, fabs(score) < fabs(result->beta) ? score : side * result->beta, &own);
    ep_note_merge(&result->note, &own, role);
}

static bool assess_true_laws(strength_and_load *pair, ep_ruin *result, ep_error *error)
{
    for (int k = 0; k < 2; k++)
        if (ep_needs_curve(pair->fits[k]->formula) &&
            !ep_reach_score(pair->fits[k]->formula,
                            (k ? -1 : 1) * ep_gauss_quantile(pair->request->quantiles[k]), pair->workspace,
                            error))
            return false;
    do {
        ep_fit strength = with_true_law(pair->fits[0]), live = with_true_law(pair->fits[1]);
        ep_assess_ruin(&strength, &live, pair->request, result);
        if (!extend_curves(pair, result, error))
            return false;
    } while (pair->extended);
    if (result->found && pair->unknown > 0) {
        ep_error reason;
        bool negligible = fmax(0, result->pf_member) + pair->unknown < NEGLIGIBLE;
        (void)EP_NO_FIGURE(&reason, PAST_THE_MODEL, pair->unknown);
        if (!negligible)
            *result = ep_no_ruin(&reason);
        else
            ep_withhold_pf(result, fmax(0, result->pf_member) + pair->unknown);
    } else if (result->found) {
        note_curve(pair->fits[0], &result->strength, EP_SAY(STRENGTH), -1, result);
        note_curve(pair->fits[1], &result->load, EP_SAY(LOAD), 1, result);
    }
    return true;
}

static bool is_estimated(const ep_fit *fit)
{
    return fit->n > 0 && fit->law.family;
}

typedef struct {
    strength_and_load pair;
    ep_fit fits[2];
    ep_bound_band bands[2];
    int moved; /* which of the two */
    ep_ruin worst;
    ep_error *error;
    bool begun, failed;
} bound_search;

/* A law without a result is one for which no load is safe enough. */
static double caution(const ep_ruin *ruin, const ep_ruin_request *request)
{
    if (!ruin->found)
        return INFINITY;
    return isnan(request->target) ? fmax(0, ruin->pf_high) : -ruin->load_scale;
}

static double safety_at(double position, void *context)
{
    bound_search *search = context;
    ep_ruin ruin;
    search->fits[search->moved].law = ep_tangent_law(&search->bands[search->moved], position);
    search->failed = search->failed || !assess_true_laws(&search->pair, &ruin, search->error);
    if (search->failed)
        return NAN;
    ruin.pf_high = ruin.pf;
    if (!search->begun ||
        caution(&ruin, search->pair.request) > caution(&search->worst, search->pair.request))
        search->worst = ruin;
    search->begun = true;
    return isnan(search->pair.request->target) ? ruin.beta : ruin.load_scale;
}

/* The worst of the tangent laws. Under a constant load that is the exact bound; under a random one it is to
   the band as a profile likelihood's bound is to its region. */
static bool find_worst(const strength_and_load *pair, bound_search *search)
{
    bool both = is_estimated(pair->fits[0]) && is_estimated(pair->fits[1]);
    for (int k = 0; k < 2; k++)
        if (is_estimated(pair->fits[k]) &&
            !ep_find_bound_band(&search->bands[k], pair->fits[k], pair->request->confidence, k,
                                pair->workspace, search->error))
            return false;
    for (int turn = 0; turn < (both ? 3 : 2); turn++) {
        search->moved = turn % 2;
        if (!search->bands[search->moved].spline)
            continue;
        ep_minimum least = ep_scan_minimum(safety_at, search, 0, EP_BAND_POINTS - 1, 9, 1e-3);
        safety_at(isfinite(least.value) ? least.x : 0, search);
    }
    return !search->failed;
}

/* The target is solved at the bounds, and the other figures are the estimates' at that load. */
static bool assess_at_bounds(const strength_and_load *pair, ep_ruin *result, ep_error *error)
{
    bound_search search = {.pair = *pair, .fits = {*pair->fits[0], *pair->fits[1]}, .error = error};
    if (!ep_law_is_sound(&search.fits[0].law))
        return assess_true_laws(&search.pair, result, error);
    if (!is_estimated(pair->fits[0]) && !is_estimated(pair->fits[1]))
        return pair->fits[0]->formula ? EP_NO_FIGURE(error, FORMULA_GIVES_NO_BOUND)
                                      : EP_NO_FIGURE(error, BOUND_NEEDS_N);
    for (int k = 0; k < 2; k++)
        search.pair.fits[k] = &search.fits[k];
    bool done = find_worst(pair, &search);
    for (int k = 0; k < 2; k++)
        gsl_interp_free(search.bands[k].spline);
    const ep_ruin *high = &search.worst;
    ep_ruin_request solved = *pair->request;
    strength_and_load estimated = {
        .fits = {pair->fits[0], pair->fits[1]}, .request = &solved, .workspace = pair->workspace};
    *result = *high;
    solved.target = NAN;
    solved.load_scale = high->load_scale;
    if (!done || (high->found && !assess_true_laws(&estimated, result, error)))
        return false;
    result->pf_high = high->pf;
    result->pf_life_high = high->pf_life;
    if (high->found && is_estimated(pair->fits[0]) && is_estimated(pair->fits[1]))
        EP_NOTE(&result->note, BOTH_AT_BOUNDS);
    return true;
}

static void note_assumptions(const ep_fit *strength, const ep_fit *live, const ep_ruin_request *request,
                             ep_note *note)
{
    for (int k = 0; k < 2 && isnan(request->confidence); k++) {
        ep_note own = {0};
        ep_note_plug_in(k ? live : strength, &own);
        ep_note_merge(note, &own, k ? EP_SAY(LOAD) : EP_SAY(STRENGTH));
    }
    if (!strength->formula || !live->formula)
        return;
    const ep_model *one = ep_result_model(strength->formula), *other = ep_result_model(live->formula);
    for (size_t i = 0, j; i < one->variable_count; i++) {
        const ep_law *law = ep_variable_law(one, i);
        ep_error absent;
        if (law->family && ep_model_variable(other, ep_view_of(ep_variable_name(one, i)), &j, &absent) &&
            ep_variable_law(other, j)->scale == law->scale)
            EP_NOTE(note, SHARED_VARIABLE, ep_variable_name(one, i));
    }
}

/* With a confidence the worst result, as for a limit; else that of the likeliest law. */
static size_t choose(const ep_alternatives *laws, bool of_loads, const ep_ruin_request *request,
                     ep_ruin *results)
{
    ep_candidate candidates[EP_MOST_LAWS];
    const ep_fit *weibull = of_loads ? NULL : ep_fit_of_family(laws->fits, laws->count, &ep_weibull);
    if (isnan(request->confidence))
        return (size_t)(ep_likeliest_fit(laws->fits, laws->count) - laws->fits);
    for (size_t i = 0; i < laws->count; i++) {
        const ep_fit *fit = &laws->fits[i];
        candidates[i] = (ep_candidate){
            .name = ep_law_name(&fit->law),
            .caution = ep_law_is_sound(&fit->law) ? caution(&results[i], request) : NAN,
            .ruled_out = ep_is_ruled_out(fit),
            .in_doubt = ep_doubts_method(&fit->note),
            .positive = weibull && fit->law.family == &ep_normal ? &candidates[weibull - laws->fits] : NULL};
    }
    ep_choice choice = ep_choose_safest(candidates, laws->count);
    if (results[choice.index].found)
        ep_note_choice(&choice, of_loads ? EP_SAY(LOAD) : EP_SAY(STRENGTH), &results[choice.index].note);
    return choice.index;
}

static bool assess_under_loads(const ep_fit *strength, const ep_alternatives *live,
                               const ep_ruin_request *request, ep_workspace *workspace, ep_ruin *result,
                               ep_error *error)
{
    ep_ruin ruins[EP_MOST_LAWS] = {0};
    bool bounded = !isnan(request->confidence);
    for (size_t i = 0; i < live->count; i++) {
        strength_and_load pair = {
            .fits = {strength, &live->fits[i]}, .request = request, .workspace = workspace};
        if (bounded ? !ep_law_is_sound(&live->fits[i].law)
                    : pair.fits[1] != ep_likeliest_fit(live->fits, live->count))
            continue;
        if (bounded ? assess_at_bounds(&pair, &ruins[i], error) : assess_true_laws(&pair, &ruins[i], error))
            continue;
        if (error->fault != EP_NO_RESULT)
            return false;
        ruins[i] = ep_no_ruin(error);
    }
    size_t worst = choose(live, true, request, ruins);
    *result = ruins[worst];
    result->live = &live->fits[worst];
    if (!result->found)
        return true;
    note_assumptions(strength, result->live, request, &result->note);
    ep_note of_load = {0};
    if (bounded)
        ep_note_missing_gumbel(live->fits, live->count, ep_chance_above(&result->load, result->critical),
                               &of_load);
    else
        ep_note_dropped(live->fits, live->count, result->live, &of_load);
    if (bounded && live->count > 1)
        EP_NOTE(&result->note, WORST_LOAD, result->live->law.family->name);
    ep_note_merge(&result->note, &of_load, EP_SAY(LOAD));
    ep_note_low_confidence(request->confidence, &result->note);
    return true;
}

bool ep_assess_member(const ep_alternatives *strength, const ep_alternatives *live,
                      const ep_ruin_request *request, ep_workspace *workspace, ep_ruin *results,
                      size_t *governing, ep_error *error)
{
    for (size_t i = 0; i < strength->count; i++)
        if (!assess_under_loads(&strength->fits[i], live, request, workspace, &results[i], error))
            return false;
    *governing = choose(strength, false, request, results);
    if (isnan(request->confidence) && request->governing_only)
        ep_note_dropped(strength->fits, strength->count, &strength->fits[*governing],
                        &results[*governing].note);
    if (!isnan(request->confidence) && strength->count > 1)
        EP_NOTE(&results[*governing].note, WORST_LAW);
    return true;
}

/* Dividing the whole load does the same as scaling the strength, and leaves a tail's limit where it is. */
bool ep_trace_ruin(const ep_fit *strength, const ep_ruin_request *request, const ep_ruin *ruin,
                   ep_workspace *workspace, ep_ruin_curve *curve, ep_error *error)
{
    double least = fmin(1, 0.8 * ruin->central_factor), greatest = fmax(2, 1.4 * ruin->central_factor);
    ep_law own = with_true_law(strength).law;
    double unscaled = own.family ? own.scale / ruin->strength.scale : own.location / ruin->strength.location;
    ep_ruin_request plain = EP_USUAL_RUIN;
    strength_and_load pair = {.fits = {strength, ruin->live}, .request = &plain, .workspace = workspace};
    plain.redundancy = request->redundancy;
    plain.paths = request->paths;
    curve->count = ruin->central_factor > 0 ? EP_RUIN_CURVE_POINTS : 0;
    for (size_t i = 0; i < curve->count; i++) {
        ep_ruin other;
        curve->factors[i] = least * pow(greatest / least, (double)i / (EP_RUIN_CURVE_POINTS - 1));
        double ratio = ruin->central_factor / curve->factors[i] * unscaled;
        plain.dead = request->dead * ratio;
        plain.load_scale = ruin->load_scale * ratio;
        if (!assess_true_laws(&pair, &other, error))
            return false;
        curve->probabilities[i] = other.pf > 0 ? other.pf : NAN;
    }
    return true;
}
