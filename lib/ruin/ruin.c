#include "ruin/ruin.h"

#include "numeric/search.h"
#include "ruin/overlap.h"

/* A tail's law serves as long as what lies beyond its limit cannot be more than this share of the result. */
#define MOST_UNKNOWN_SHARE 0.01

typedef struct {
    const ep_fit *strength, *live;
    const ep_ruin_request *request;
    double strength_scale, load_scale;
} problem;

static ep_law strength_law(const problem *posed)
{
    return ep_law_transformed(&posed->strength->law, posed->strength_scale, 0);
}

static ep_law load_law(const problem *posed)
{
    return ep_law_transformed(&posed->live->law, posed->load_scale, posed->request->dead);
}

/* A tail's law says nothing of the mean, but its record has the sample's. */
static double mean_of(const ep_fit *fit)
{
    return isnan(fit->tail_limit) ? ep_law_moments(&fit->law).mean : fit->mean;
}

static double mean_load(const problem *posed)
{
    return posed->request->dead + posed->load_scale * mean_of(posed->live);
}

static double member_probability(const problem *posed, double applications)
{
    ep_law strength = strength_law(posed), load = load_law(posed);
    return ep_failure_probability(&strength, &load, applications);
}

/* Freudenthal's eq. 2.18. */
static double structure_probability(const ep_ruin_request *request, double of_member)
{
    return isnan(request->redundancy) || of_member == 0
               ? of_member
               : fmax(request->paths * pow(of_member, request->redundancy + 1), EP_LEAST_PROBABILITY);
}

static double repeated(double probability, double applications)
{
    return -expm1(applications * log1p(-fmin(probability, 1)));
}

/* The risk that a target or a cost is about. */
static double governing_probability(const problem *posed)
{
    const ep_ruin_request *request = posed->request;
    double applications = isnan(request->applications) ? 1 : request->applications;
    if (isnan(request->redundancy))
        return member_probability(posed, applications);
    return repeated(structure_probability(request, member_probability(posed, 1)), applications);
}

static double target_gap(double log_scale, void *context)
{
    problem *posed = context;
    posed->load_scale = exp(log_scale);
    return log(governing_probability(posed) / posed->request->target);
}

static bool solve_target(problem *posed, ep_error *error)
{
    double guess = log(fabs((ep_law_quantile(&posed->strength->law, 0.01) - posed->request->dead) /
                            ep_law_upper_quantile(&posed->live->law, 0.01)));
    double found = ep_root_near(target_gap, posed, isfinite(guess) ? guess : 0, 0.2, 200, 1e-13);
    if (!isnan(found) && fabs(target_gap(found, posed)) < 1e-3)
        return true;
    if (!posed->strength->law.family && !posed->live->law.family)
        return EP_NO_FIGURE(error, CONSTANTS_NO_TARGET);
    if (!isnan(found))
        return EP_NO_FIGURE(error, PF_LEAPS, exp(found));
    return EP_NO_FIGURE(error, NO_LOAD_SCALE);
}

static double total_cost(double log_factor, void *context)
{
    problem *posed = context;
    const ep_ruin_request *request = posed->request;
    posed->strength_scale = exp(log_factor) * mean_load(posed) / mean_of(posed->strength);
    double probability = governing_probability(posed);
    return (request->cost[0] + request->cost[1] * exp(log_factor)) * (1 + probability) +
           probability * request->damage;
}

static bool solve_cost(problem *posed, double *cost, ep_error *error)
{
    const ep_ruin_request *request = posed->request;
    if (!(mean_load(posed) > 0 && mean_of(posed->strength) > 0))
        return EP_NO_FIGURE(error, FACTOR_NEEDS_MEANS);
    if (!posed->strength->law.family && !posed->live->law.family)
        return EP_NO_FIGURE(error, CONSTANTS_NO_COST);
    /* Beyond this factor, building alone costs more than certain ruin at a factor of 1. */
    double largest = 2 + (request->cost[0] + request->damage) / request->cost[1];
    ep_minimum best = ep_scan_minimum(total_cost, posed, log(0.25), log(largest), 48, 1e-7);
    if (!best.interior)
        return EP_NO_FIGURE(error, NO_LEAST_COST);
    *cost = total_cost(best.x, posed);
    return isfinite(*cost) || EP_NO_FIGURE(error, INTEGRAL_UNSOLVED);
}

static bool check_tails(const problem *posed, const ep_ruin *result, double probability, double applications,
                        ep_error *error)
{
    double weak_limit = posed->strength_scale * posed->strength->tail_limit;
    double heavy_limit = posed->request->dead + posed->load_scale * posed->live->tail_limit;
    if (!isnan(weak_limit) && repeated(ep_chance_above(&result->load, weak_limit), applications) *
                                      ep_chance_above(&result->strength, weak_limit) >
                                  MOST_UNKNOWN_SHARE * probability)
        return EP_NO_FIGURE(error, STRENGTH_PAST_TAIL, posed->strength->tail_limit);
    if (!isnan(heavy_limit) && ep_chance_below(&result->strength, heavy_limit) *
                                       pow(ep_chance_below(&result->load, heavy_limit), applications) >
                                   MOST_UNKNOWN_SHARE * probability)
        return EP_NO_FIGURE(error, LOAD_PAST_TAIL, posed->live->tail_limit);
    return true;
}

static double printable(double probability)
{
    return probability > 0 && probability <= EP_LEAST_PROBABILITY ? NAN : probability;
}

/* `survival` is 1 − pf where that has lost its digits, else NaN. */
static void set_probability(ep_ruin *result, double pf, double survival, double applications)
{
    result->pf = printable(pf);
    result->beta = isnan(survival) ? -ep_gauss_quantile(result->pf) : ep_gauss_quantile(printable(survival));
    result->lambda = result->beta * M_SQRT1_2;
    result->pf_life_independent = repeated(result->pf, applications);
    result->return_period = 1 / result->pf;
    if (pf == 0)
        EP_NOTE(&result->note, NEVER_FAILS);
    else if (isnan(result->pf))
        EP_NOTE(&result->note, PF_VANISHES, EP_LEAST_PROBABILITY);
    else if (!isfinite(result->beta))
        EP_NOTE(&result->note, FAILURE_CERTAIN);
}

void ep_withhold_pf(ep_ruin *result, double bound)
{
    result->pf = result->beta = result->lambda = result->critical = result->pf_tangent = result->pf_member =
        NAN;
    result->pf_life = result->pf_life_independent = result->return_period = NAN;
    ep_note_withdraw(&result->note, NULL, EP_SAY_PF_VANISHES);
    ep_note_withdraw(&result->note, NULL, EP_SAY_NEVER_FAILS);
    EP_NOTE(&result->note, PF_VANISHES, pow(10, ceil(log10(bound))));
}

static bool find_probabilities(const problem *posed, ep_ruin *result, ep_error *error)
{
    const ep_ruin_request *request = posed->request;
    bool redundant = !isnan(request->redundancy), lifelong = !isnan(request->applications) && !redundant;
    double member = member_probability(posed, 1),
           life = lifelong ? member_probability(posed, request->applications) : NAN;
    double pf = structure_probability(request, member);
    if (isnan(member) || (lifelong && isnan(life)))
        return EP_NO_FIGURE(error, INTEGRAL_UNSOLVED);
    if (!check_tails(posed, result, member, 1, error) ||
        (lifelong && !check_tails(posed, result, life, request->applications, error)))
        return false;
    if (pf > 1)
        return EP_NO_FIGURE(error, REDUNDANCY_OVERFLOWS);
    set_probability(result, pf,
                    !redundant && pf > 0.5 ? ep_failure_probability(&result->load, &result->strength, 1)
                                           : NAN,
                    request->applications);
    result->pf_member = printable(member);
    result->pf_life = printable(life);
    if (redundant)
        EP_NOTE(&result->note, REDUNDANCY_ROUGH);
    if (redundant && !isnan(request->applications))
        EP_NOTE(&result->note, INDEPENDENT_LIFE_ONLY);
    return true;
}

static void find_factors(const problem *posed, ep_ruin *result)
{
    const ep_ruin_request *request = posed->request;
    double strength = posed->strength_scale * mean_of(posed->strength),
           live = posed->load_scale * mean_of(posed->live), distance;
    double weak = ep_law_quantile(&posed->strength->law, request->quantiles[0]),
           heavy = ep_law_upper_quantile(&posed->live->law, request->quantiles[1]);
    /* The usual tail ends right at the 10 % quantile. */
    bool known =
        ep_fit_holds_at(posed->strength,
                        ep_law_quantile(&posed->strength->law, 0.9 * request->quantiles[0])) &&
        ep_fit_holds_at(posed->live, ep_law_upper_quantile(&posed->live->law, 0.9 * request->quantiles[1]));
    double design_load = request->dead + posed->load_scale * heavy;
    result->critical = ep_critical_stress(&result->strength, &result->load, &distance);
    result->pf_tangent =
        distance < 37 ? printable(structure_probability(request, ep_gauss_cdf(-distance))) : NAN;
    result->central_factor = mean_load(posed) > 0 ? strength / mean_load(posed) : NAN;
    result->classical_factor = known && design_load > 0 ? posed->strength_scale * weak / design_load : NAN;
    result->real_safety = live > 0 ? (strength - request->dead) / live : NAN;
    result->load_scale = posed->load_scale;
    if (isnan(result->central_factor + result->classical_factor + result->real_safety))
        EP_NOTE(&result->note, EMPTY_FACTOR);
}

static void add_caveats(const char *role, const ep_fit *fit, double rarity, ep_note *note)
{
    ep_note own = fit->note;
    ep_note_stand_in(fit, rarity, &own);
    if (ep_is_far_out(rarity, fit->n))
        EP_NOTE(&own, CRITICAL_FAR_OUT, fit->n);
    if (!isnan(fit->end_bound))
        EP_NOTE(&own, END_ESTIMATED, fit->law.location, fit->end_bound);
    ep_note_merge(note, &own, role);
}

static bool assess(problem *posed, ep_ruin *result, ep_error *error)
{
    const ep_ruin_request *request = posed->request;
    if (!ep_law_is_sound(&posed->strength->law))
        return ep_fit_excuse(posed->strength, error);
    if (posed->strength->high_tail)
        return EP_NO_FIGURE(error, STRENGTH_OF_HIGH_TAIL);
    if (!isnan(posed->live->tail_limit) && !posed->live->high_tail)
        return EP_NO_FIGURE(error, LOAD_OF_LOW_TAIL);
    if ((!isnan(request->target) && !solve_target(posed, error)) ||
        (!isnan(request->damage) && !solve_cost(posed, &result->cost, error)))
        return false;
    result->strength = strength_law(posed);
    result->load = load_law(posed);
    if (!find_probabilities(posed, result, error))
        return false;
    find_factors(posed, result);
    if (!isnan(request->applications) && !(isnan(request->target) && isnan(request->damage)))
        EP_NOTE(&result->note, SOLVED_FOR_LIFE);
    if (result->critical < 0 && !posed->strength->formula)
        EP_NOTE(&result->note, CRITICAL_NEGATIVE);
    add_caveats(EP_SAY(STRENGTH), posed->strength, ep_chance_below(&result->strength, result->critical),
                &result->note);
    add_caveats(EP_SAY(LOAD), posed->live, ep_chance_above(&result->load, result->critical), &result->note);
    return true;
}

static ep_ruin empty_ruin(void)
{
    ep_ruin none = {.found = false};
    none.pf = none.beta = none.lambda = none.critical = none.pf_tangent = none.pf_member = NAN;
    none.central_factor = none.classical_factor = none.real_safety = none.load_scale = NAN;
    none.pf_life = none.pf_life_independent = none.return_period = none.cost = NAN;
    none.pf_high = none.pf_life_high = NAN;
    return none;
}

ep_ruin ep_no_ruin(const ep_error *error)
{
    ep_ruin none = empty_ruin();
    ep_note_excuse(&none.note, error);
    return none;
}

void ep_assess_ruin(const ep_fit *strength, const ep_fit *live, const ep_ruin_request *request,
                    ep_ruin *result)
{
    problem posed = {.strength = strength,
                     .live = live,
                     .request = request,
                     .strength_scale = 1,
                     .load_scale = request->load_scale};
    ep_error error;
    *result = empty_ruin();
    result->found = assess(&posed, result, &error);
    if (result->found)
        return;
    *result = ep_no_ruin(&error);
    if (!ep_law_is_sound(&strength->law))
        ep_note_merge(&result->note, &strength->note, NULL);
}

void ep_series_add(ep_series *series, const ep_ruin *member)
{
    bool negligible = member->found && isnan(member->pf);
    series->log_survival += negligible ? -EP_LEAST_PROBABILITY : log1p(-member->pf);
    series->log_life_survival += negligible && isnan(member->pf_life) ? 0 : log1p(-member->pf_life);
    series->log_high_survival += log1p(-member->pf_high);
    series->log_life_high_survival += log1p(-member->pf_life_high);
    series->members++;
    series->has_caveats |= !ep_note_is_empty(&member->note);
    series->flags |= member->note.flags;
}

void ep_series_ruin(const ep_series *series, const ep_ruin_request *request, ep_ruin *result)
{
    double pf = -expm1(series->log_survival), life = -expm1(series->log_life_survival);
    bool vanishing = pf > 0 && pf < 1e10 * EP_LEAST_PROBABILITY;
    *result = empty_ruin();
    result->found = !isnan(pf);
    ep_note_add(&result->note, result->found ? EP_SAY(IN_SERIES, series->members)
                                             : EP_SAY(MEMBER_WITHOUT_RESULT, series->members));
    result->note.flags |= series->flags;
    if (!result->found)
        return;
    if (series->has_caveats)
        EP_NOTE(&result->note, MEMBERS_NOTES);
    set_probability(result, vanishing ? EP_LEAST_PROBABILITY : pf, NAN, request->applications);
    result->pf_life = vanishing ? NAN : life;
    result->pf_high = -expm1(series->log_high_survival);
    result->pf_life_high = -expm1(series->log_life_high_survival);
}
