/* Laws with a floor compete with laws without one, by the signed root of the tail's likelihood ratio. */
#include "tail/tail.h"

#include "numeric/search.h"
#include "sample/summary.h"
#include "tail/competing_laws.h"

/* Below this p-value the bounded law does not fit its own tail, and proves nothing. */
#define MISFIT_LEVEL 0.01

enum { FEWEST_CELLS = 5 };

/* Taking the better of two families raises the root of the likelihood ratio once the tail is long enough to
   tell them apart. In the hardest simulated cases (lognormal tails, rounded or not; the high tail of a
   Weibull law) its upper quantiles exceed a normal deviate's by about this much. `make study` measures the
   outcome. */
static double root_shift(double tail_n)
{
    return 0.35 * fmin(1, fmax(0, log10(tail_n / 100)));
}

/* The signed root of the likelihood ratio for "no floor above zero". */
static double signed_root(const ep_tail_models *models)
{
    const ep_tail_model *best = ep_best_bounded(models);
    if (best->gap >= models->zero_gap)
        return -sqrt(2 * fmax(0, models->zero_cost - best->cost));
    double without = fmin(models->unbounded.cost, models->zero_cost);
    for (int i = 0; i < EP_BOUNDED_FAMILIES; i++)
        if (models->bounded[i].gap >= models->zero_gap)
            without = fmin(without, models->bounded[i].cost);
    return copysign(sqrt(2 * fabs(without - best->cost)), without - best->cost);
}

/* The bound on a floor or a ceiling that says nothing. */
static double empty_bound(const ep_tail_models *models)
{
    return models->high_side ? INFINITY : 0;
}

/* The farthest threshold that either family accepts. */
static double farthest_threshold(ep_tail_models *models, double root)
{
    double ceiling = ep_best_bounded(models)->cost + root * root / 2, farthest = ep_best_bounded(models)->gap;
    for (int i = 0; i < EP_BOUNDED_FAMILIES; i++) {
        if (!(models->bounded[i].cost < ceiling))
            continue;
        double gap =
            ep_profile_crossing(&models->profiles[i], models->bounded[i].gap, models->zero_gap, ceiling);
        farthest = gap <= farthest ? farthest : gap; /* keeps a NaN */
    }
    if (farthest >= models->zero_gap)
        return empty_bound(models);
    return ep_profile_threshold(&models->profiles[0], farthest);
}

typedef struct {
    double excess; /* of the root for "no floor" over the least that is a detection */
    double log_chance;
} selection;

static double conditional_gap(double z, void *context)
{
    const selection *given = context;
    return given->log_chance + ep_gauss_log_tails(z - given->excess).above - ep_gauss_log_tails(z).above;
}

/* A bound is printed only after a detection, which favours samples whose floor looks high. Given that, the
   signed root for the true floor is a normal deviate cut off at `excess` below its value, and the bound takes
   its quantile from that law (as Lee and others, 2016, do after a selection). */
static double end_bound(ep_tail_models *models, double found, double shift, double confidence)
{
    double plain = ep_gauss_quantile(confidence);
    selection given = {.excess = found - shift - plain, .log_chance = log1p(-confidence)};
    if (conditional_gap(found - shift, &given) <= 0)
        return empty_bound(models);
    double z = conditional_gap(plain, &given) >= 0
                   ? plain
                   : ep_root_between(conditional_gap, &given, plain, found - shift, 1e-10);
    return farthest_threshold(models, z + shift);
}

/* Whether something other than a floor could have bent the tail; if so, the note names it. */
static bool has_other_cause(const ep_tail_models *models, const ep_edf *edf, ep_note *note)
{
    double where = 0, fit_p = ep_tail_fit_p(models, &ep_best_bounded(models)->law);
    if (ep_edf_has_step(edf, &where))
        ep_note_add(note, edf->sign > 0 ? EP_SAY(WEAK_POPULATION, where) : EP_SAY(HEAVY_POPULATION, where));
    else if (isnan(fit_p))
        EP_NOTE(note, TAIL_UNCHECKED);
    else if (fit_p < MISFIT_LEVEL)
        EP_NOTE(note, NO_BOUNDED_LAW_FITS);
    else
        return false;
    return true;
}

static void judge(ep_tail_models *models, const ep_edf *edf, double confidence, ep_tail *tail)
{
    ep_note *note = &tail->fit.note;
    const ep_tail_model *best = ep_best_bounded(models);
    double shift = root_shift(tail->tail_n), root = fmax(0, ep_gauss_quantile(confidence) + shift),
           found = signed_root(models);
    bool solved = isfinite(models->bounded[0].cost + models->bounded[1].cost + models->zero_cost);
    tail->fit.law = models->unbounded.law;
    if (isinf(models->zero_gap)) {
        EP_NOTE(note, NO_FLOOR_ABOVE_ZERO);
        tail->p_value = 1;
    } else if (solved) {
        tail->p_value = ep_gauss_cdf(shift - found);
    } else {
        EP_NOTE(note, BOUNDED_UNSOLVED);
    }
    if (solved && found > root) {
        if (has_other_cause(models, edf, note))
            tail->p_value = NAN;
        else
            tail->fit.end_bound = end_bound(models, found, shift, confidence);
    }
    if (!isnan(tail->fit.end_bound)) {
        tail->verdict = "detected";
        tail->fit.law = best->law;
        tail->minimum = best->law.location;
        if (models->lookalike_cost < best->cost + root * root / 2)
            EP_NOTE(note, GUMBEL_FITS_TOO);
        if (edf->sign < 0)
            EP_NOTE(note, MINIMUM_IS_CEILING);
        if (tail->fit.end_bound == empty_bound(models))
            EP_NOTE(note, BARE_DETECTION);
    } else if (ep_tail_fit_p(models, &tail->fit.law) < MISFIT_LEVEL) {
        EP_NOTE(note, TAIL_REJECTS);
    }
}

static void describe(const ep_sample *sample, const ep_edf *edf, double confidence, ep_tail *tail)
{
    ep_fit *fit = &tail->fit;
    double score = ep_edf_tail_score(edf, tail->tail_n / edf->n, &tail->middle),
           critical = ep_gauss_quantile((1 + confidence) / 2);
    if (isnan(score))
        EP_NOTE(&fit->note, MIDDLE_UNSEEN);
    else if (fabs(score) > critical)
        tail->weight = score > 0 ? "lighter" : "heavier";
    else
        tail->weight = "gaussian";
    fit->resolution = edf->step > 0 ? edf->step : NAN;
    if (ep_sample_kind(sample) != EP_COMPLETE) { /* the tail's law says nothing of the mean */
        if (tail->tail_n == sample->n)
            ep_fit_take_law(fit, fit->law);
        return;
    }
    ep_summary summary = ep_sample_summary(sample, 1);
    ep_fit_take_summary(fit, &summary);
}

static bool fit_edf(const ep_sample *sample, const ep_edf *edf, const ep_tail_request *request, ep_tail *tail,
                    ep_error *error)
{
    if (sample->n < EP_FEWEST_IN_TAIL)
        return EP_NO_FIGURE(error, TAIL_NEEDS, (double)EP_FEWEST_IN_TAIL);
    if (!edf->size || edf->points[edf->size - 1].count < EP_FEWEST_IN_TAIL)
        return EP_NO_FIGURE(error, TAIL_NEEDS_FAILURES, (double)EP_FEWEST_IN_TAIL);
    size_t last = ep_edf_reach(edf, fmax(EP_FEWEST_IN_TAIL, request->share * edf->n - 1e-6));
    while (last + 1 < FEWEST_CELLS && last + 1 < edf->size)
        last++;
    if (last + 1 < FEWEST_CELLS)
        return edf->size == 1 ? EP_NO_FIGURE(error, ALL_EQUAL) : EP_NO_FIGURE(error, TAIL_NEEDS_VALUES);
    ep_tail_models models;
    bool fitted = ep_tail_models_fit(&models, edf, last, error) &&
                  (isfinite(models.unbounded.cost) || EP_NO_FIGURE(error, NO_TAIL_LAW));
    if (fitted) {
        tail->tail_n = edf->points[last].count;
        tail->fit.tail_limit = edf->sign * edf->points[last].x;
        tail->fit.best = true;
        tail->verdict = "not-detected";
        judge(&models, edf, request->confidence, tail);
        describe(sample, edf, request->confidence, tail);
    }
    ep_tail_models_free(&models);
    return fitted;
}

bool ep_fit_tail(const ep_sample *sample, const ep_tail_request *request, ep_tail *tail, ep_error *error)
{
    *tail = (ep_tail){.fit = ep_empty_fit(NULL, &ep_tail_estimator, EP_DERIVED, sample->n, sample->censored),
                      .verdict = "too-few",
                      .weight = "",
                      .middle = {&ep_normal, NAN, NAN, NAN}};
    tail->tail_n = tail->minimum = tail->p_value = NAN;
    tail->fit.high_tail = request->high_side;
    tail->confidence = request->confidence;
    ep_edf edf;
    bool fitted =
        ep_edf_make(&edf, sample, request->high_side, error) && fit_edf(sample, &edf, request, tail, error);
    ep_edf_free(&edf);
    return fitted || ep_note_excuse(&tail->fit.note, error);
}

/* The farthest quantile over the thresholds left open: any with a floor, else those from zero down. */
static double farthest_quantile(ep_tail_models *models, bool floored, const ep_level *level, double root)
{
    double side = level->high_side ? 1 : -1;
    double from = floored ? EP_NEAREST_TAIL_GAP : fmax(models->zero_gap, EP_NEAREST_TAIL_GAP),
           least = INFINITY, best = INFINITY;
    ep_tail_model starts[EP_BOUNDED_FAMILIES];
    for (int i = 0; i < EP_BOUNDED_FAMILIES; i++) {
        starts[i].gap = fmax(models->bounded[i].gap, from);
        starts[i].cost = ep_profile_cost(starts[i].gap, &models->profiles[i]);
        if (isinf(starts[i].cost))
            return NAN;
        best = fmin(best, starts[i].cost);
    }
    double ceiling = best + root * root / 2;
    for (int i = 0; i < EP_BOUNDED_FAMILIES; i++) {
        ep_profile *profile = &models->profiles[i];
        if (starts[i].cost >= ceiling)
            continue;
        double gaps[] = {ep_profile_crossing(profile, starts[i].gap, from, ceiling),
                         ep_profile_crossing(profile, starts[i].gap, EP_FARTHEST_GAP, ceiling)};
        double bound = ep_profile_extreme(profile, gaps, ceiling, EP_OF_QUANTILE,
                                          ep_level_variate(level, profile->likelihood.family), side);
        if (isnan(bound))
            return NAN;
        least = fmin(least, -side * bound);
    }
    return -side * least;
}

bool ep_tail_quantile_bound(const ep_sample *sample, const ep_tail *tail, const ep_level *level,
                            ep_workspace *workspace, double *bound, ep_error *error)
{
    double confidence = level->confidence;
    if (confidence <= 0.5)
        return EP_NO_FIGURE(error, TAIL_CONFIDENCE);
    ep_edf edf;
    ep_tail_models models = {0};
    bool fitted = ep_edf_make(&edf, sample, level->high_side, error) &&
                  ep_tail_models_fit(&models, &edf, ep_edf_reach(&edf, tail->tail_n), error);
    double root = fmax(ep_bound_root(tail->tail_n, confidence, workspace),
                       ep_gauss_quantile(confidence) + root_shift(tail->tail_n));
    if (fitted)
        *bound = farthest_quantile(&models, !isnan(tail->minimum), level, root);
    ep_tail_models_free(&models);
    ep_edf_free(&edf);
    return fitted && (isfinite(*bound) || EP_NO_FIGURE(error, NO_TAIL_BOUND));
}
