/* A Taylor series about the means gives the result's moments from those of the variables (Sobotka, 1964). */
#include "formula/moments.h"

#include "base/memory.h"
#include "formula/derivatives.h"
#include "numeric/random.h"
#include "sample/running_mean.h"

/* At this skewness the 0.1 % quantile is already a quarter of a deviation away from the normal law's. */
#define MOST_SKEWNESS 0.2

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

static void add_caveats(int order, const central_moments *linear, const central_moments *full,
                        ep_propagation *result)
{
    ep_note *note = &result->fit.note;
    double skewness = full->third / pow(full->second, 1.5);
    if (fabs(skewness) > MOST_SKEWNESS)
        EP_NOTE(note, TOO_SKEWED, skewness);
    if (!(fabs(full->second - linear->second) < 0.2 * linear->second))
        EP_NOTE(note, FAR_FROM_LINEAR);
    if (order == 4 && !(result->kurtosis >= 1 + result->skewness * result->skewness))
        result->skewness = result->kurtosis = NAN; /* no law has such moments */
}

static bool find_moments(ep_jet *jet, const ep_moments *moments, double value, int order,
                         ep_propagation *result, ep_error *error)
{
    double size = 0;
    for (size_t i = 0; i < jet->n; i++)
        size = fmax(size, fabs(jet->first[i]));
    for (size_t i = 0; i < jet->n * jet->n; i++)
        size = fmax(size, fabs(jet->hessian[i]));
    ep_jet_combine(jet, 1 / size, jet, 0, NULL);
    central_moments linear = linear_moments(jet, moments), full = sobotka_moments(jet, moments),
                    chosen = order == 1 ? linear : full;
    ep_law law = {&ep_normal, value + size * chosen.shift, size * sqrt(chosen.second), NAN};
    if (!ep_law_is_sound(&law))
        return EP_FAIL(error, EP_NO_RESULT,
                       "the series gives no variance: at the means the formula is flat, or far from linear; "
                       "use --samples");
    ep_fit_take_law(&result->fit, law);
    result->skewness = chosen.third / pow(chosen.second, 1.5);
    result->kurtosis = chosen.fourth / (chosen.second * chosen.second);
    for (size_t i = 0; i < jet->n; i++)
        result->shares[i] = jet->first[i] * jet->first[i] / linear.second;
    add_caveats(order, &linear, &full, result);
    return true;
}

static bool run_simulation(const ep_model *model, size_t count, unsigned long seed, ep_value_visitor *visit,
                           void *context, ep_error *error)
{
    double variables[EP_MOST_VARIABLES], *values = ep_allocate(model->node_count, sizeof *values);
    gsl_rng *generator = ep_random_new(seed, 2);
    size_t root = model->symbols[ep_model_result(model)].node;
    bool working = (values && generator) || EP_NO_MEMORY(error);
    for (size_t drawn = 0; working && drawn < count; drawn++) {
        for (size_t i = 0; i < model->variable_count; i++)
            variables[i] = ep_law_draw(&model->symbols[model->variables[i]].law, generator);
        size_t undefined = ep_model_evaluate(model, variables, values);
        if (undefined < model->node_count) {
            ep_set_error(error, EP_NO_RESULT,
                         "the formula is undefined for sample %zu, and leaving such samples out would bias "
                         "the rest; use a lognormal law, or max(..., 0)",
                         drawn + 1);
            working = ep_model_locate(model, model->nodes[undefined].position, error);
        } else if (visit) {
            working = visit(values[root], context, error);
        }
    }
    free(values);
    if (generator)
        gsl_rng_free(generator);
    return working;
}

static bool add_to_running(double value, void *running, ep_error *error)
{
    (void)error;
    ep_running_add(running, value, NULL);
    return true;
}

/* The series cannot see what it leaves out, as in a + x³ at x = 0; a short simulation can. */
static void check_by_simulation(const ep_model *model, ep_fit *fit)
{
    enum { SAMPLES = 500, FEWER_FROM_NODES = 4000 };
    ep_running running = {0};
    ep_error error;
    if (!ep_note_is_empty(&fit->note))
        return;
    if (!run_simulation(model, model->node_count < FEWER_FROM_NODES ? SAMPLES : SAMPLES / 4, 0,
                        add_to_running, &running, &error))
        EP_NOTE(&fit->note, UNDEFINED_NEARBY);
    else if (ep_running_sd(&running) > 1.25 * fit->sd)
        EP_NOTE(&fit->note, SERIES_MISSES, ep_running_sd(&running));
}

bool ep_propagate(const ep_model *model, int order, ep_propagation *result, ep_error *error)
{
    ep_moments moments[EP_MOST_VARIABLES] = {{0}};
    for (size_t i = 0; i < model->variable_count; i++)
        moments[i] = ep_law_moments(&model->symbols[model->variables[i]].law);
    result->fit = ep_empty_fit(&ep_normal, order == 1 ? "taylor1" : "taylor4", EP_DERIVED, NAN, NAN);
    ep_jet *jet = NULL;
    double value = NAN;
    bool found = ep_model_is_complete(model, error) &&
                 ep_expand(model, moments, &value, &jet, &result->fit.note, error) &&
                 find_moments(jet, moments, value, order, result, error);
    free(jet);
    if (found)
        check_by_simulation(model, &result->fit);
    return found;
}

bool ep_simulate(const ep_model *model, size_t count, unsigned long seed, ep_value_visitor *visit,
                 void *context, ep_error *error)
{
    return ep_model_is_complete(model, error) && run_simulation(model, count, seed, NULL, NULL, error) &&
           run_simulation(model, count, seed, visit, context, error);
}
