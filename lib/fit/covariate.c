#include "fit/covariate.h"

#include "base/memory.h"

/* Counts the failures, and finds their sizes' range and geometric mean. */
static bool survey(ep_covariate_fit *fit, const ep_specimens *specimens, ep_error *error)
{
    const double *sizes = specimens->sizes;
    double failures = 0, log_sizes = 0;
    for (size_t i = 0; i < specimens->size; i++) {
        double high = ep_specimen_high(specimens, i), count = ep_specimen_count(specimens, i);
        if (high != specimens->low[i] && !isinf(high))
            return EP_NO_FIGURE(error, BELOW_A_LIMIT, ep_specimen_place(specimens, i, false).text);
        if (specimens->low[i] <= 0)
            return EP_NO_FIGURE(error, MODEL_NEEDS_POSITIVE, ep_specimen_place(specimens, i, false).text);
        if (isinf(high))
            continue;
        failures += count;
        log_sizes += count * log(sizes[i] / sizes[0]);
        fit->smallest = fmin(fit->smallest, sizes[i]);
        fit->largest = fmax(fit->largest, sizes[i]);
        fit->rows.size++;
    }
    if (failures < 2)
        return EP_NO_FIGURE(error, FEW_BROKE);
    fit->reference = sizes[0] * exp(log_sizes / failures);
    return true;
}

/* `range` gets the least value that broke, and the greatest that was reached. */
static void take_rows(ep_covariate_fit *fit, const ep_specimens *specimens, double range[2])
{
    ep_sample *sample = &fit->rows;
    for (size_t i = 0, broken = 0; i < specimens->size; i++) {
        double value = specimens->low[i], count = ep_specimen_count(specimens, i);
        bool survived = isinf(ep_specimen_high(specimens, i));
        fit->covariates[survived ? sample->size + sample->span_count : broken] =
            log(specimens->sizes[i] / fit->reference);
        sample->n += count;
        range[1] = value > range[1] ? value : range[1];
        if (survived) {
            sample->spans[sample->span_count++] = (ep_span){value, INFINITY, count};
            sample->censored = sample->survivors += count;
        } else {
            range[0] = value < range[0] ? value : range[0];
            sample->values[broken] = value;
            sample->counts[broken++] = count;
        }
    }
}

bool ep_place_with_covariate(ep_covariate_fit *fit, const ep_family *family, const ep_specimens *specimens,
                             unsigned threads, ep_error *error)
{
    size_t count = specimens->size;
    double range[] = {INFINITY, 0};
    *fit = (ep_covariate_fit){.rows = {.values = ep_allocate(count, sizeof(double)),
                                       .counts = ep_allocate(count, sizeof(double)),
                                       .spans = ep_allocate(count, sizeof(ep_span)),
                                       .proof_load = specimens->proof_load,
                                       .resolution = NAN},
                              .covariates = ep_allocate(count, sizeof(double)),
                              .smallest = NAN,
                              .largest = NAN};
    if (!fit->rows.values || !fit->rows.counts || !fit->rows.spans || !fit->covariates)
        return EP_NO_MEMORY(error);
    if (!survey(fit, specimens, error))
        return false;
    take_rows(fit, specimens, range);
    if (!ep_likelihood_init(&fit->likelihood, family, &fit->rows, threads, error))
        return false;
    fit->likelihood.covariates = fit->covariates;
    fit->likelihood.least = range[0];
    fit->likelihood.greatest = range[1];
    return (ep_likelihood_place(&fit->likelihood, 0) && fit->likelihood.width > 1e-14) ||
           EP_NO_FIGURE(error, NO_SCATTER);
}

bool ep_fit_coefficient(ep_covariate_fit *fit, double coefficient, ep_line *line)
{
    fit->likelihood.free_coefficient = isnan(coefficient);
    *line = (ep_line){.coefficient = coefficient};
    return ep_likelihood_maximize(&fit->likelihood, line);
}

void ep_covariate_fit_free(ep_covariate_fit *fit)
{
    ep_likelihood_free(&fit->likelihood);
    ep_sample_free(&fit->rows);
    free(fit->covariates);
}
