#include "fit/covariate.h"

#include "base/memory.h"
#include "numeric/sort.h"

typedef struct {
    double value, count, size;
    bool survived;
} row;

static bool gather_rows(ep_covariate_fit *fit, const ep_specimens *specimens, row *rows, ep_error *error)
{
    double failures = 0, log_sizes = 0;
    for (size_t i = 0; i < specimens->size; i++) {
        double high = ep_specimen_high(specimens, i);
        rows[i] = (row){specimens->low[i], ep_specimen_count(specimens, i), specimens->sizes[i], isinf(high)};
        if (high != rows[i].value && !rows[i].survived)
            return EP_NO_FIGURE(error, BELOW_A_LIMIT, ep_specimen_place(specimens, i, false).text);
        if (rows[i].value <= 0)
            return EP_NO_FIGURE(error, MODEL_NEEDS_POSITIVE, ep_specimen_place(specimens, i, false).text);
        if (rows[i].survived)
            continue;
        failures += rows[i].count;
        log_sizes += rows[i].count * log(rows[i].size / rows->size);
        fit->smallest = fmin(fit->smallest, rows[i].size);
        fit->largest = fmax(fit->largest, rows[i].size);
        fit->rows.size++;
    }
    if (failures < 2)
        return EP_NO_FIGURE(error, FEW_BROKE);
    fit->reference = rows->size * exp(log_sizes / failures);
    return true;
}

static void sort_rows(ep_covariate_fit *fit, row *rows, size_t count)
{
    ep_sample *sample = &fit->rows;
    size_t broken = 0;
    qsort(rows, count, sizeof *rows, ep_compare_doubles);
    for (const row *own = rows; own < rows + count; own++) {
        fit->covariates[own->survived ? sample->size + sample->span_count : broken] =
            log(own->size / fit->reference);
        sample->n += own->count;
        if (own->survived) {
            sample->spans[sample->span_count++] = (ep_span){own->value, INFINITY, own->count};
            sample->censored = sample->survivors += own->count;
        } else {
            sample->values[broken] = own->value;
            sample->counts[broken++] = own->count;
        }
    }
}

bool ep_place_with_covariate(ep_covariate_fit *fit, const ep_family *family, const ep_specimens *specimens,
                             unsigned threads, ep_error *error)
{
    size_t count = specimens->size;
    row *rows = ep_allocate(count, sizeof *rows);
    *fit = (ep_covariate_fit){.rows = {.values = ep_allocate(count, sizeof(double)),
                                       .counts = ep_allocate(count, sizeof(double)),
                                       .spans = ep_allocate(count, sizeof(ep_span)),
                                       .proof_load = specimens->proof_load,
                                       .resolution = NAN},
                              .covariates = ep_allocate(count, sizeof(double)),
                              .smallest = NAN,
                              .largest = NAN};
    bool gathered = rows && fit->rows.values && fit->rows.counts && fit->rows.spans && fit->covariates
                        ? gather_rows(fit, specimens, rows, error)
                        : EP_NO_MEMORY(error);
    if (gathered)
        sort_rows(fit, rows, count);
    free(rows);
    if (!gathered || !ep_likelihood_init(&fit->likelihood, family, &fit->rows, threads, error))
        return false;
    fit->likelihood.covariates = fit->covariates;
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
