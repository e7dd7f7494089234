#include "tail/competing_laws.h"

#include "base/memory.h"
#include "numeric/gamma.h"
#include "numeric/search.h"

enum { MOST_CELLS = 256, SCAN_INTERVALS = 12, MOST_TEST_CELLS = 12, FEWEST_IN_TEST_CELL = 4 };

/* Each cell runs from one specimen, or class edge, to a later one: the weakest stand alone, and cells widen
   from there. Probabilities take the place of densities, so the likelihood is bounded, and a tail of any
   length costs the same. */
static bool make_cells(ep_sample *cells, const ep_edf *edf, size_t last)
{
    *cells = (ep_sample){.spans = ep_allocate(MOST_CELLS + 1, sizeof(ep_span)), .proof_load = NAN};
    if (!cells->spans)
        return false;
    double tail_n = edf->points[last].count, below = 0, from = -INFINITY;
    for (bool rest = false; !rest;) {
        rest = below == tail_n;
        double wanted = below + fmax(1, floor(fmin(0.2 * below, 0.05 * tail_n)));
        size_t at = wanted < tail_n && cells->span_count + 1 < MOST_CELLS ? ep_edf_reach(edf, wanted) : last;
        double to = rest ? INFINITY : edf->points[at].x,
               count = (rest ? edf->n : edf->points[at].count) - below;
        /* Past a single specimen lies one more spacing than there are specimens. */
        if (rest && !edf->points[last].is_edge)
            count++;
        if (count > 0)
            cells->spans[cells->span_count++] =
                edf->sign > 0 ? (ep_span){from, to, count} : (ep_span){-to, -from, count};
        below += count;
        from = to;
    }
    ep_sample_settle(cells);
    return true;
}

static bool fit_unbounded(ep_tail_models *models, ep_error *error)
{
    static const ep_family *const families[] = {&ep_normal, &ep_lognormal, &ep_weibull, &ep_gumbel};
    models->unbounded.cost = INFINITY;
    for (size_t i = 0; i < EP_COUNT(families); i++) {
        ep_law law;
        double loglik;
        if (!ep_most_likely_law(families[i], &models->cells, &law, &loglik, error)) {
            if (error->fault != EP_NO_RESULT)
                return false;
        } else if (families[i] == &ep_gumbel && !models->high_side) {
            models->lookalike_cost = -loglik;
        } else if (-loglik < models->unbounded.cost && ep_law_is_sound(&law)) {
            models->unbounded = (ep_tail_model){law, -loglik, NAN};
        }
    }
    return true;
}

static void fit_bounded(ep_profile *profile, ep_tail_model *model)
{
    model->gap =
        ep_scan_minimum(ep_profile_cost, profile, EP_NEAREST_TAIL_GAP, EP_FARTHEST_GAP, SCAN_INTERVALS, 1e-3)
            .x;
    model->cost = ep_profile_cost(model->gap, profile);
    if (isfinite(model->cost))
        model->law = ep_likelihood_law(&profile->likelihood, &profile->line);
}

bool ep_tail_models_fit(ep_tail_models *models, const ep_edf *edf, size_t last, ep_error *error)
{
    static const ep_family *const families[2][EP_BOUNDED_FAMILIES] = {
        {&ep_lognormal3, &ep_weibull3}, {&ep_lognormal3_high, &ep_weibull3_high}};
    bool high_side = edf->sign < 0;
    *models = (ep_tail_models){.high_side = high_side, .zero_cost = INFINITY, .lookalike_cost = INFINITY};
    if (!make_cells(&models->cells, edf, last))
        return EP_NO_MEMORY(error);
    if (!fit_unbounded(models, error))
        return false;
    for (int i = 0; i < EP_BOUNDED_FAMILIES; i++) {
        ep_profile *profile = &models->profiles[i];
        if (!ep_profile_init(profile, families[high_side][i], &models->cells, 1, error))
            return false;
        fit_bounded(profile, &models->bounded[i]);
        if (high_side)
            models->zero_gap = EP_FARTHEST_GAP;
        else
            models->zero_gap =
                profile->edge > 0 ? fmin(ep_profile_gap(profile, 0), EP_FARTHEST_GAP) : -INFINITY;
        if (isfinite(models->zero_gap))
            models->zero_cost = fmin(models->zero_cost, ep_profile_cost(models->zero_gap, profile));
    }
    return true;
}

const ep_tail_model *ep_best_bounded(const ep_tail_models *models)
{
    return &models->bounded[models->bounded[1].cost < models->bounded[0].cost];
}

double ep_tail_fit_p(const ep_tail_models *models, const ep_law *law)
{
    const ep_sample *cells = &models->cells;
    double deviance = 0, merged = 0, count = 0, probability = 0, passed = 0;
    double tail_n = cells->n - cells->spans[models->high_side ? 0 : cells->span_count - 1].count;
    for (size_t i = 0; i < cells->span_count; i++) {
        const ep_span *span = &cells->spans[models->high_side ? cells->span_count - 1 - i : i];
        count += span->count;
        probability += exp(ep_log_probability_between(law->family->variate, ep_law_variate(law, span->low),
                                                      ep_law_variate(law, span->high)));
        if (count < fmax(FEWEST_IN_TEST_CELL, fmin(passed, tail_n / MOST_TEST_CELLS)) &&
            i + 1 < cells->span_count)
            continue;
        /* With Bartlett's correction for small counts. */
        double expected = cells->n * probability;
        deviance += 2 * (count * log(count / expected) - count + expected) / (1 + 1 / (6 * count));
        passed += count;
        merged++;
        count = probability = 0;
    }
    double freedom = merged - 1 - ep_parameter_count(law->family);
    return freedom > 0 ? ep_chi_square_above(freedom, deviance) : NAN;
}

void ep_tail_models_free(ep_tail_models *models)
{
    for (int i = 0; i < EP_BOUNDED_FAMILIES; i++)
        ep_likelihood_free(&models->profiles[i].likelihood);
    ep_sample_free(&models->cells);
}
