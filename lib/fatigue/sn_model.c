#include "fatigue/sn_model.h"

#include "base/memory.h"
#include "fatigue/sn_line.h"
#include "fit/analysis.h"

/* A life so many times beyond those tested is far from them. */
#define FAR_LIFE 3

bool ep_check_sn_request(const ep_sn_request *request, ep_error *error)
{
    return request->kind != EP_STAIRCASE || isnan(request->slope) ||
           EP_FAIL(error, EP_BAD_CALL, "--model staircase and --slope do not go together: it draws no line");
}

/* At one life, a specimen says only that its strength is below its stress, or above it. One that was stopped
   sooner says nothing. */
static bool analyse_staircase(const ep_specimens *all, const ep_sn_model *model, ep_workspace *workspace,
                              ep_analysis *analysis, ep_error *error)
{
    double *low = ep_allocate(3 * all->size, sizeof *low);
    *analysis = (ep_analysis){.count = 0};
    if (!low)
        return EP_NO_MEMORY(error);
    double *high = low + all->size, *count = high + all->size;
    ep_specimens outcomes = ep_specimens_of(low, 0);
    bool any[2] = {false, false};
    for (size_t i = 0; i < all->size; i++) {
        bool survived = isinf(ep_specimen_high(all, i)), lasted = all->low[i] >= model->life;
        if (survived && !lasted)
            continue;
        any[lasted] = true;
        low[outcomes.size] = lasted ? all->sizes[i] : -INFINITY;
        high[outcomes.size] = lasted ? INFINITY : all->sizes[i];
        count[outcomes.size++] = ep_specimen_count(all, i);
    }
    outcomes.high = high;
    outcomes.count = count;
    bool done =
        (any[0] && any[1])
            ? ep_analyse(analysis, &outcomes,
                         &(ep_fit_request){.families = {model->fit.law.family}, .count = 1, .untested = true},
                         workspace, error)
            : EP_NO_FIGURE(error, STAIRCASE_ONE_SIDED);
    free(low);
    return done;
}

static bool fit_staircase(const ep_specimens *specimens, ep_workspace *workspace, ep_sn_model *model,
                          ep_error *error)
{
    ep_analysis analysis;
    bool fitted = analyse_staircase(specimens, model, workspace, &analysis, error) &&
                  (ep_law_is_sound(&analysis.fits->law) || EP_NO_FIGURE(error, STAIRCASE_APART));
    if (fitted) {
        EP_NOTE(&model->fit.note, STAIRCASE_COUNTS, analysis.sample.n, model->fit.n,
                analysis.sample.survivors);
        model->fit.n = analysis.sample.n;
        model->fit.censored = analysis.sample.survivors;
        ep_fit_take_law(&model->fit, analysis.fits->law);
    }
    ep_analysis_free(&analysis);
    return fitted;
}

static ep_sn_model empty_model(const ep_specimens *specimens, ep_sn_kind kind, const ep_family *family,
                               double slope, double life)
{
    static const ep_estimator *const estimators[] = {&ep_sn_line, &ep_sn_finite, &ep_sn_staircase};
    ep_sn_model model = {.kind = kind,
                         .fit = ep_empty_fit(family, estimators[kind], EP_DERIVED, 0, 0),
                         .life = life,
                         .slope = slope,
                         .is_fixed = !isnan(slope)};
    model.reference = model.slope_low = model.slope_high = model.shortest = model.longest = model.bend_p =
        NAN;
    for (size_t i = 0; kind == EP_SN_FINITE && i < specimens->size; i++)
        model.above =
            isinf(ep_specimen_high(specimens, i)) ? fmax(model.above, specimens->sizes[i]) : model.above;
    for (size_t i = 0; i < specimens->size; i++) {
        if (!(specimens->sizes[i] > model.above))
            continue;
        model.fit.n += ep_specimen_count(specimens, i);
        model.fit.censored += isinf(ep_specimen_high(specimens, i)) ? ep_specimen_count(specimens, i) : 0;
        model.shortest = fmin(model.shortest, specimens->low[i]);
        model.longest = fmax(model.longest, specimens->low[i]);
    }
    return model;
}

static bool check_lives(const ep_specimens *specimens, ep_error *error)
{
    for (size_t i = 0; i < specimens->size; i++) {
        if (isinf(specimens->low[i]))
            return EP_NO_FIGURE(error, BELOW_A_LIMIT, ep_specimen_place(specimens, i, false).text);
        if (specimens->low[i] <= 0)
            return EP_NO_FIGURE(error, LIFE_NOT_POSITIVE, ep_specimen_place(specimens, i, false).text);
    }
    return true;
}

/* Specimens do not break at one and the same round life; tests are stopped there. */
static void doubt_longest(const ep_specimens *specimens, double longest, ep_note *note)
{
    double count = 0, leading = longest / pow(10, floor(log10(longest)) - 1);
    for (size_t i = 0; i < specimens->size; i++)
        count += specimens->low[i] == longest ? ep_specimen_count(specimens, i) : 0;
    if (!specimens->high && count > 1 && fabs(leading - round(leading)) < 1e-9)
        EP_NOTE(note, LIKE_RUN_OUTS, count, longest);
}

static bool fit_model(const ep_specimens *specimens, double confidence, ep_workspace *workspace,
                      ep_sn_model *model, ep_error *error)
{
    ep_fit *fit = &model->fit;
    doubt_longest(specimens, model->longest, &fit->note);
    if (model->above > 0)
        EP_NOTE(&fit->note, FINITE_COUNTS, fit->n, model->above);
    else if (model->kind != EP_STAIRCASE && fit->censored > 0)
        EP_NOTE(&fit->note, LINE_COUNTS, fit->n, fit->censored);
    if (check_lives(specimens, error) &&
        (model->kind == EP_STAIRCASE ? fit_staircase(specimens, workspace, model, error)
                                     : ep_fit_sn_line(specimens, confidence, workspace, model, error)))
        return true;
    *model = empty_model(specimens, model->kind, fit->law.family, model->is_fixed ? model->slope : NAN,
                         model->life);
    return ep_note_excuse(&fit->note, error);
}

/* Whether nearly each stress is lower than the one before after a failure, and higher after a run-out. */
static bool goes_up_and_down(const ep_specimens *specimens, double life)
{
    size_t as_ruled = 0, lasted = 0;
    for (size_t i = 0; i + 1 < specimens->size; i++) {
        double step = specimens->sizes[i + 1] - specimens->sizes[i];
        lasted += specimens->low[i] >= life;
        as_ruled += specimens->low[i] >= life ? step > 0 : step < 0;
    }
    return specimens->high && lasted >= 3 && specimens->size >= lasted + 4 &&
           5 * as_ruled >= 4 * (specimens->size - 1);
}

static bool is_wanted(const ep_specimens *specimens, const ep_sn_request *request, int kind, double life)
{
    if (request->kind != EP_SN_MODELS)
        return kind == request->kind;
    if (kind == EP_STAIRCASE)
        return isnan(request->slope) && goes_up_and_down(specimens, life);
    return kind == EP_SN_LINE || specimens->high;
}

bool ep_fit_sn_models(const ep_specimens *specimens, const ep_sn_request *request, const ep_fit_request *laws,
                      double life, ep_workspace *workspace, ep_sn_models *models, ep_error *error)
{
    size_t sound = 0;
    models->count = 0;
    for (int kind = 0; kind < EP_SN_MODELS; kind++)
        for (size_t i = 0;
             i < laws->count && models->count < EP_MOST_LAWS && is_wanted(specimens, request, kind, life);
             i++) {
            ep_sn_model *model = &models->items[models->count];
            *model = empty_model(specimens, (ep_sn_kind)kind, laws->families[i], request->slope, life);
            if (!fit_model(specimens, laws->confidence > 0 ? laws->confidence : 0.95, workspace, model,
                           error))
                return false;
            sound += ep_law_is_sound(&model->fit.law);
            /* Unasked, a further model has a row only if the data support it. */
            models->count += ep_law_is_sound(&model->fit.law) || kind == request->kind ||
                             kind == EP_SN_LINE || (kind == EP_STAIRCASE && !sound);
        }
    return true;
}

ep_fit ep_strength_at_life(const ep_sn_model *model, double life)
{
    ep_fit fit = model->fit;
    if (model->kind == EP_STAIRCASE || !ep_law_is_sound(&fit.law))
        return fit;
    ep_law law = fit.law;
    law.scale = model->reference * pow(law.scale / life, 1 / model->slope);
    law.shape *= law.family->shape_is_modulus ? model->slope : 1 / model->slope;
    /* A slope that may be zero says nothing of the stress at another life. */
    if (!ep_law_is_sound(&law) || (!model->is_fixed && model->slope_low <= 0)) {
        fit = ep_empty_fit(law.family, fit.estimator, fit.data, fit.n, fit.censored);
        EP_NOTE(&fit.note, SLOPE_UNKNOWN, model->slope_low, model->slope_high);
        return fit;
    }
    ep_fit_take_law(&fit, law);
    if (life > FAR_LIFE * model->longest || FAR_LIFE * life < model->shortest)
        EP_NOTE(&fit.note, LIFE_FAR_OUT, model->shortest, model->longest);
    return fit;
}

bool ep_sn_bound(const ep_specimens *specimens, const ep_sn_model *model, double life, const ep_level *level,
                 ep_workspace *workspace, double *bound, ep_error *error)
{
    if (model->kind != EP_STAIRCASE)
        return ep_sn_line_bound(specimens, model, life, level, workspace, bound, error) &&
               (isfinite(*bound) || EP_NO_FIGURE(error, NO_BOUND_HERE));
    ep_analysis analysis;
    bool found = analyse_staircase(specimens, model, workspace, &analysis, error) &&
                 ep_quantile_bound(analysis.fits, &analysis.sample, level, workspace, bound, error);
    ep_analysis_free(&analysis);
    return found;
}

bool ep_trace_sn_model(const ep_specimens *specimens, const ep_sn_model *model, double first, double last,
                       ep_level level, ep_workspace *workspace, ep_sn_curve *curve, ep_error *error)
{
    bool is_flat = model->kind == EP_STAIRCASE;
    first = is_flat ? model->life / 1.5 : fmin(first, model->shortest) / 1.2;
    last = is_flat ? model->life * 1.5 : fmax(last, model->longest) * 1.2;
    *curve = (ep_sn_curve){.model = *model, .level = level};
    for (int i = 0; i < EP_SN_POINTS; i++) {
        double life = curve->lives[i] = first * pow(last / first, (double)i / (EP_SN_POINTS - 1));
        ep_fit fit = ep_strength_at_life(model, life);
        bool is_sound = ep_law_is_sound(&fit.law);
        curve->medians[i] = is_sound ? ep_law_quantile(&fit.law, 0.5) : NAN;
        curve->limits[i] = is_sound && level.risk > 0 && isnan(level.confidence)
                               ? ep_law_quantile(&fit.law, level.risk)
                               : NAN;
        if (is_sound && level.risk > 0 && !isnan(level.confidence) &&
            !ep_sn_bound(specimens, model, life, &level, workspace, &curve->limits[i], error) &&
            error->fault != EP_NO_RESULT)
            return false;
    }
    return true;
}
