#include "fatigue/sn_line.h"

#include "base/memory.h"
#include "fit/analysis.h"
#include "fit/covariate.h"
#include "numeric/beta.h"
#include "numeric/search.h"
#include "numeric/student.h"

/* With fewer failures than the second, the residuals are too unlike a plain sample for the test of fit. */
enum { FEWEST_FAILURES = 4, FEWEST_TO_TEST = 15 };

/* The specimens that a line counts, with each life multiplied by (stress/reference)^power. */
typedef struct {
    ep_specimens specimens;
    double *block;
    ep_covariate_fit data;
    ep_line line;
} regression;

static bool choose_rows(regression *own, const ep_specimens *all, const ep_sn_model *model, double power,
                        ep_error *error)
{
    double *low = own->block = ep_allocate(4 * all->size, sizeof *low);
    if (!low)
        return EP_NO_MEMORY(error);
    double *high = low + all->size, *count = high + all->size, *stresses = count + all->size;
    size_t size = 0;
    for (size_t i = 0; i < all->size; i++) {
        if (!(all->sizes[i] > model->above))
            continue;
        double factor = power != 0 ? pow(all->sizes[i] / model->reference, power) : 1;
        low[size] = all->low[i] * factor;
        high[size] = ep_specimen_high(all, i) * factor;
        count[size] = ep_specimen_count(all, i);
        stresses[size++] = all->sizes[i];
        if (!(low[size - 1] > 0 && isfinite(low[size - 1])))
            return EP_NO_FIGURE(error, NO_MAXIMUM);
    }
    own->specimens = ep_specimens_of(low, size);
    own->specimens.high = model->fit.censored > 0 ? high : NULL;
    own->specimens.count = count;
    own->specimens.sizes = stresses;
    own->specimens.resolution = 0;
    return true;
}

/* A fixed slope is taken out of the lives, which leaves a plain sample. Call free_regression in any case. */
static bool regress(regression *own, const ep_specimens *all, const ep_sn_model *model, bool fixed,
                    ep_workspace *workspace, ep_error *error)
{
    *own = (regression){.block = NULL};
    if (!choose_rows(own, all, model, fixed ? model->slope : 0, error) ||
        !ep_place_with_covariate(&own->data, model->fit.law.family, &own->specimens, workspace->threads,
                                 error))
        return false;
    if (!fixed && !(own->data.largest > own->data.smallest))
        return EP_NO_FIGURE(error, ONE_STRESS);
    return ep_fit_coefficient(&own->data, fixed ? 0 : NAN, &own->line) || EP_NO_FIGURE(error, NO_MAXIMUM);
}

static void free_regression(regression *own)
{
    ep_covariate_fit_free(&own->data);
    free(own->block);
}

typedef struct {
    ep_likelihood likelihood;
    const double *straight;
    double *bent, spread;
    size_t count;
} bending;

/* The solver takes one covariate, so a square term enters as a turn of x towards x². */
static double misfit_when_bent(double angle, void *context)
{
    bending *own = context;
    ep_line line = {0};
    double along = cos(angle), across = sin(angle) / own->spread;
    for (size_t i = 0; i < own->count; i++)
        own->bent[i] = own->straight[i] * (along + across * own->straight[i]);
    return ep_likelihood_maximize(&own->likelihood, &line) ? -line.loglik : INFINITY;
}

/* The likelihood ratio is turned into the F that it would be for least squares. */
static bool test_bend(const regression *own, ep_sn_model *model, ep_error *error)
{
    const ep_covariate_fit *data = &own->data;
    double failures = ep_failures(&data->rows);
    bool has_third = false;
    for (size_t i = 0; i < own->specimens.size; i++)
        has_third |= own->specimens.sizes[i] != data->smallest && own->specimens.sizes[i] != data->largest;
    if (!has_third)
        return true;
    bending bend = {data->likelihood, data->covariates, .spread = log(data->largest / data->smallest) / 2,
                    .count = own->specimens.size};
    if (!(bend.likelihood.covariates = bend.bent = ep_allocate(bend.count, sizeof *bend.bent)))
        return EP_NO_MEMORY(error);
    double ratio = 2 * (-ep_scan_minimum(misfit_when_bent, &bend, -M_PI / 2, M_PI / 2, 6, 1e-3).value -
                        own->line.loglik);
    model->bend_p = ep_fisher_above(1, failures - 3, (failures - 3) * expm1(fmax(0, ratio) / failures));
    free(bend.bent);
    if (model->bend_p < EP_REJECTION_LEVEL)
        EP_NOTE(&model->fit.note, LINE_BENDS, model->bend_p);
    model->ruled_out |= model->bend_p < EP_RULING_OUT_LEVEL;
    return true;
}

/* Wald's interval, widened so that it is Student's for least squares. A fixed slope is tested against it. */
static void take_slope(const regression *own, double confidence, ep_workspace *workspace, ep_sn_model *model)
{
    const ep_line *line = &own->line;
    double failures = ep_failures(&own->data.rows), freedom = failures - 2,
           spread = own->data.likelihood.width / line->slope;
    double slope = line->coefficient * spread,
           deviation = spread * sqrt(ep_line_variance(line, -line->coefficient / line->slope, 0, 1) *
                                     failures / freedom);
    double margin = ep_remembered(workspace, ep_student_upper, freedom, (1 - confidence) / 2, 0) * deviation;
    model->slope_low = slope - margin;
    model->slope_high = slope + margin;
    if (!model->is_fixed) {
        model->slope = slope;
        return;
    }
    double p = ep_fisher_above(1, freedom, pow((slope - model->slope) / deviation, 2));
    if (p < EP_REJECTION_LEVEL)
        EP_NOTE(&model->fit.note, SLOPE_REJECTED, model->slope, slope, p);
    model->ruled_out |= p < EP_RULING_OUT_LEVEL;
}

static double freedom_of(const ep_sn_model *model)
{
    return model->fit.n - model->fit.censored - (model->is_fixed ? 1 : 2);
}

static void take_law(const regression *own, ep_sn_model *model)
{
    ep_law law = ep_likelihood_law(&own->data.likelihood, &own->line);
    if (ep_sn_is_exact(model))
        law.shape *= sqrt(model->fit.n / freedom_of(model));
    ep_fit_take_law(&model->fit, law);
}

/* Brought to one stress, the lives should follow the law. */
static bool test_residuals(const ep_specimens *specimens, ep_workspace *workspace, ep_sn_model *model,
                           ep_error *error)
{
    if (model->fit.n - model->fit.censored < FEWEST_TO_TEST)
        return true;
    regression own = {.block = NULL};
    ep_fit residuals;
    bool tested = choose_rows(&own, specimens, model, model->slope, error);
    own.specimens.sizes = NULL;
    tested = tested && ep_fit_family(&own.specimens, model->fit.law.family, workspace, &residuals, error);
    free(own.block);
    if (tested) {
        model->fit.ad = residuals.ad;
        model->fit.ad_p = residuals.ad_p;
        model->ruled_out |= ep_is_ruled_out(&residuals);
        ep_note_rejection(&residuals, &model->fit.note);
    }
    return tested;
}

static bool fit_free_slope(const ep_specimens *specimens, double confidence, ep_workspace *workspace,
                           ep_sn_model *model, ep_error *error)
{
    regression own;
    bool fitted = regress(&own, specimens, model, false, workspace, error);
    model->reference = own.data.reference;
    if (fitted)
        take_slope(&own, confidence, workspace, model);
    fitted = fitted && (model->slope > 0 || EP_NO_FIGURE(error, LIFE_RISES)) && test_bend(&own, model, error);
    if (fitted && !model->is_fixed)
        take_law(&own, model);
    free_regression(&own);
    return fitted;
}

static bool fit_fixed_slope(const ep_specimens *specimens, ep_workspace *workspace, ep_sn_model *model,
                            ep_error *error)
{
    regression own;
    bool fitted = regress(&own, specimens, model, true, workspace, error);
    if (fitted)
        take_law(&own, model);
    if (fitted && isnan(model->slope_low))
        EP_NOTE(&model->fit.note, SLOPE_UNTESTED);
    free_regression(&own);
    return fitted;
}

bool ep_fit_sn_line(const ep_specimens *specimens, double confidence, ep_workspace *workspace,
                    ep_sn_model *model, ep_error *error)
{
    if (model->fit.law.family->axis != EP_LOG_ABOVE)
        return EP_NO_FIGURE(error, STAIRCASE_LAW);
    if (model->fit.n - model->fit.censored < FEWEST_FAILURES)
        return EP_NO_FIGURE(error, FEW_FATIGUE_FAILURES, model->fit.n - model->fit.censored);
    if (!fit_free_slope(specimens, confidence, workspace, model, error) &&
        (!model->is_fixed || error->fault != EP_NO_RESULT))
        return false;
    return (!model->is_fixed || fit_fixed_slope(specimens, workspace, model, error)) &&
           test_residuals(specimens, workspace, model, error);
}

typedef struct {
    const ep_sn_model *model;
    const ep_level *level;
    regression *own;
    double life, start; /* the second is the logarithm of the stress from which the search goes down */
} bound_search;

typedef struct {
    double failures, freedom, z;
    double h;    /* the variance of the line at that stress, over that of a specimen */
    double root; /* of the fall of twice the log-likelihood; positive below the estimate */
} calibration;

/* For least squares, that root is a known function of the k deviations by which a bound lies below the line.
   With run-outs, the k that has the same root takes the place of the exact one. */
static double root_gap(double k, void *context)
{
    const calibration *own = context;
    double r = own->failures, a = own->freedom + k * k / own->h, b = k * own->z / own->h,
           theta = (b + sqrt(b * b + 4 * a * r)) / (2 * a);
    double fall = r * (log(r / own->freedom) - 1 - 2 * log(theta)) + own->freedom * theta * theta +
                  pow(k * theta - own->z, 2) / own->h;
    return copysign(sqrt(fmax(0, fall)), k - own->z * sqrt(own->freedom / r)) - own->root;
}

/* Positive where the bound on the life, so far below the start, exceeds the one asked for. */
static double bound_gap(double distance, void *context)
{
    const bound_search *search = context;
    const ep_sn_model *model = search->model;
    const ep_level *level = search->level;
    ep_likelihood *likelihood = &search->own->data.likelihood;
    ep_line *line = &search->own->line;
    double x = search->start - distance, k;
    if (!model->is_fixed)
        ep_move_covariate_origin(likelihood, line, x);
    calibration own = {model->fit.n - model->fit.censored, freedom_of(model), -ep_gauss_quantile(level->risk),
                       .h = ep_line_variance(line, -line->intercept / line->slope, 1, 0)};
    if (ep_sn_is_exact(model)) {
        k = (log(model->fit.law.scale / search->life) - model->slope * x) / model->fit.law.shape;
    } else {
        double life = search->life * exp(model->is_fixed ? model->slope * x : 0);
        own.root = copysign(
            sqrt(ep_likelihood_fall(likelihood, line, life, ep_level_variate(level, model->fit.law.family))),
            distance);
        k = ep_root_near(root_gap, &own, own.z, 1, 1e9, 1e-11);
    }
    return ep_factor_gap(k, 1 / own.h, own.freedom, level->risk, level->confidence);
}

bool ep_sn_line_bound(const ep_specimens *specimens, const ep_sn_model *model, double life,
                      const ep_level *level, ep_workspace *workspace, double *bound, ep_error *error)
{
    const ep_law *law = &model->fit.law;
    regression own;
    bound_search search = {model, level, &own, life,
                           log(ep_law_quantile(law, level->risk) / life) / model->slope};
    double spread = (law->family->shape_is_modulus ? 1 / law->shape : law->shape) / model->slope;
    bool placed = regress(&own, specimens, model, model->is_fixed, workspace, error);
    if (placed)
        *bound = model->reference * exp(search.start - ep_root_near(bound_gap, &search, spread / 2,
                                                                    spread / 2, log(1000), 1e-9));
    free_regression(&own);
    return placed;
}
