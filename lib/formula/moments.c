/* A Taylor series about the means gives the result's moments from those of the variables (Sobotka, 1964). */
#include "formula/moments.h"

#include "base/memory.h"
#include "formula/derivatives.h"
#include "formula/draws.h"

/* A short simulation looks for what the series misses, as in a + x³ at x = 0. A long one settles a doubt. */
enum { SHORT_RUN = 1000, LONG_RUN = 400000, LONG_RUN_NODES = 500 };

/* The series stands if its mean and deviation are within this share of a deviation from the long run's. */
#define AGREEMENT 0.03

/* Mean less the value at the means, and the central moments 2, 3 and 4. */
typedef struct {
    double shift, second, third, fourth;
} central_moments;

/* Every variable has the variance 1 here, and the function is scaled to a size near 1. */
static central_moments linear_moments(const ep_jet *f, const ep_moments *moments)
{
    central_moments sum = {0};
    for (size_t i = 0; i < f->n; i++) {
        double square = f->first[i] * f->first[i];
        sum.fourth += square * square * moments[i].kurtosis + 6 * square * sum.second;
        sum.second += square;
        sum.third += square * f->first[i] * moments[i].skewness;
    }
    return sum;
}

static central_moments sobotka_moments(const ep_jet *f, const ep_moments *moments)
{
    central_moments sum = linear_moments(f, moments);
    double mixed_fourth = f->bilaplacian;
    for (size_t i = 0; i < f->n; i++) {
        const double *row = f->hessian + i * f->n;
        double g = f->first[i], h = row[i], skewness = moments[i].skewness, kurtosis = moments[i].kurtosis;
        mixed_fourth -= f->fourth[i];
        sum.shift += h / 2 + f->third[i] * skewness / 6 + f->fourth[i] * kurtosis / 24;
        sum.second += g * h * skewness + g * f->third[i] * kurtosis / 3 + h * h * (kurtosis - 1) / 4 +
                      g * (f->laplacian_gradient[i] - f->third[i]);
        sum.third += 1.5 * g * g * h * (kurtosis - 1);
        for (size_t j = 0; j < i; j++) {
            sum.second += row[j] * row[j];
            sum.third += 6 * g * f->first[j] * row[j];
        }
    }
    sum.shift += mixed_fourth / 8;
    return sum;
}

/* The series takes its variables as independent, which uncorrelated ones are only if they are normal. */
static bool are_independent(const ep_model *model)
{
    for (size_t k = 0; k < model->correlation_count; k++)
        if (ep_variable_law(model, model->correlations[k].first)->family != &ep_normal ||
            ep_variable_law(model, model->correlations[k].second)->family != &ep_normal)
            return false;
    return true;
}

static void take_moments(ep_propagation *result, double origin, double size, const central_moments *moments)
{
    ep_fit_take_law(&result->fit,
                    (ep_law){&ep_normal, origin + size * moments->shift, size * sqrt(moments->second), NAN});
    result->skewness = moments->third / pow(moments->second, 1.5);
    result->kurtosis = moments->fourth / (moments->second * moments->second);
}

static void sum_series(const ep_model *model, ep_jet *jet, const ep_moments *moments, double value, int order,
                       ep_propagation *result)
{
    double size = 0;
    for (size_t i = 0; i < jet->n; i++)
        size = fmax(size, fabs(jet->first[i]));
    for (size_t i = 0; i < jet->n * jet->n; i++)
        size = fmax(size, fabs(jet->hessian[i]));
    ep_jet_combine(jet, 1 / size, jet, 0, NULL);
    central_moments linear = linear_moments(jet, moments),
                    full = ep_model_is_linear(model) ? linear : sobotka_moments(jet, moments);
    take_moments(result, value, size, order == 1 ? &linear : &full);
    if (!(fabs(full.second - linear.second) < 0.2 * linear.second))
        EP_NOTE(&result->fit.note, FAR_FROM_LINEAR);
    /* No law has a kurtosis below that. */
    if (!are_independent(model) || (order == 4 && result->kurtosis < 1 + result->skewness * result->skewness))
        result->skewness = result->kurtosis = NAN;
}

static bool find_shares(const ep_space *space, const ep_moments *moments, double *shares)
{
    const ep_model *model = space->model;
    ep_probe probe;
    if (!ep_probe_open(&probe, space))
        return false;
    for (size_t i = 0; i < model->variable_count; i++)
        probe.x[i] = moments[i].mean;
    ep_probe_evaluate(&probe);
    ep_model_gradient(model, probe.values, probe.values + model->node_count, shares);
    for (size_t i = 0; i < model->variable_count; i++)
        shares[i] = moments[i].sd > 0 ? shares[i] * moments[i].sd : 0;
    ep_square_to_shares(shares, model->variable_count);
    ep_probe_close(&probe);
    return true;
}

static void summarize(const double *values, size_t count, ep_propagation *result)
{
    double origin = count ? values[0] : NAN, n = (double)count, size = 0;
    central_moments sum = {0};
    for (size_t i = 0; i < count; i++)
        size = fmax(size, fabs(values[i] - origin));
    for (size_t i = 0; i < count; i++)
        sum.shift += (values[i] - origin) / size / n;
    for (size_t i = 0; i < count; i++) {
        double deviation = (values[i] - origin) / size - sum.shift, square = deviation * deviation;
        sum.second += square / n;
        sum.third += square * deviation / n;
        sum.fourth += square * square / n;
    }
    take_moments(result, origin, size, &sum);
    if (size <= 1e-14 * fabs(origin)) {
        ep_fit_take_law(&result->fit, (ep_law){NULL, origin, NAN, NAN});
        result->skewness = result->kurtosis = NAN;
    }
}

static bool simulate(const ep_space *space, size_t count, unsigned long seed, ep_propagation *result,
                     ep_error *error)
{
    size_t nodes = space->model->node_count, kept = 0;
    count = nodes > LONG_RUN_NODES ? count / 8 + count / nodes * LONG_RUN_NODES / 2 : count;
    double *values = ep_allocate(count, sizeof *values);
    result->fit = ep_empty_fit(&ep_normal, &ep_simulation, EP_DERIVED, NAN, NAN);
    bool done = values ? ep_draw_results(space, count, seed, values, &kept, error) : EP_NO_MEMORY(error);
    if (done)
        summarize(values, kept, result);
    if (done && kept < count)
        EP_NOTE(&result->fit.note, UNDEFINED_LEFT_OUT, 100 * (double)(count - kept) / (double)count);
    /* The deviation's own relative error is √((kurtosis − 1)/4n). */
    if (done && count > SHORT_RUN && result->kurtosis > 4 * AGREEMENT * AGREEMENT * (double)count)
        EP_NOTE(&result->fit.note, MOMENTS_UNSTEADY);
    free(values);
    return done;
}

static bool agree(const ep_fit *series, const ep_fit *simulated, double within)
{
    return ep_law_is_sound(&series->law) && fabs(series->mean - simulated->mean) < within * simulated->sd &&
           fabs(series->sd - simulated->sd) < within * simulated->sd;
}

/* Lifts the doubts about the series, or replaces it. The linear form stays, since it was asked for. */
static bool check_series(const ep_model *model, const ep_space *space, int order, unsigned long seed,
                         ep_propagation *result, ep_error *error)
{
    ep_fit *series = &result->fit;
    ep_propagation run = *result;
    bool sound = ep_law_is_sound(&series->law), serves = sound && (order == 1 || are_independent(model));
    if (sound && ep_model_is_linear(model))
        return true;
    if (!simulate(space, SHORT_RUN, seed, &run, error))
        return false;
    if (serves && ep_note_is_empty(&series->note) && ep_note_is_empty(&run.fit.note) &&
        agree(series, &run.fit, 0.15))
        return true;
    if (!simulate(space, LONG_RUN, seed, &run, error))
        return false;
    for (size_t i = 0; i < model->variable_count && !agree(series, &run.fit, 0.25); i++)
        run.shares[i] = NAN;
    if (serves && agree(series, &run.fit, AGREEMENT))
        series->note = run.fit.note;
    else if (sound && order == 1)
        EP_NOTE(&series->note, LINEAR_FORM_MISSES, run.fit.mean, run.fit.sd);
    else
        *result = run;
    return ep_law_is_sound(&result->fit.law) ||
           EP_FAIL(error, EP_NO_RESULT, "the formula has no finite moments");
}

bool ep_propagate(const ep_space *space, const ep_space *whole, int order, unsigned long seed,
                  ep_propagation *result, ep_error *error)
{
    const ep_model *model = space->model;
    ep_moments moments[EP_MOST_VARIABLES] = {{0}};
    for (size_t i = 0; i < model->variable_count; i++)
        moments[i] = ep_law_moments(ep_variable_law(model, i));
    result->fit = ep_empty_fit(&ep_normal, order == 1 ? &ep_taylor1 : &ep_taylor4, EP_DERIVED, NAN, NAN);
    result->skewness = result->kurtosis = NAN;
    ep_jet *jet = NULL;
    double value = NAN;
    if (!ep_expand(model, moments, &value, &jet, &result->fit.note, error))
        return false;
    if (jet)
        sum_series(model, jet, moments, value, order, result);
    if (!space->n)
        ep_fit_take_law(&result->fit, (ep_law){NULL, value, NAN, NAN});
    bool done = find_shares(space, moments, result->shares) || EP_NO_MEMORY(error);
    for (size_t i = 0; !jet && i < model->variable_count; i++)
        result->shares[i] = NAN;
    free(jet);
    for (size_t i = 0; i < model->variable_count; i++)
        if (model->symbols[model->variables[i]].inner) /* whose higher moments its normal law does not have */
            result->skewness = result->kurtosis = NAN;
    return done && check_series(model, whole, order, seed, result, error);
}
