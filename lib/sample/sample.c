#include "sample/sample.h"

#include "base/memory.h"
#include "numeric/sort.h"

static int compare_spans(const void *a, const void *b)
{
    const ep_span *first = a, *second = b;
    int order = ep_compare_doubles(&first->high, &second->high);
    return order ? order : ep_compare_doubles(&first->low, &second->low);
}

void ep_sample_settle(ep_sample *sample)
{
    size_t kept = 0;
    ep_span *spans = sample->spans;
    if (sample->span_count)
        qsort(spans, sample->span_count, sizeof *spans, compare_spans);
    double n = 0;
    sample->censored = sample->survivors = 0;
    for (size_t i = 0; i < sample->span_count; i++) {
        n += spans[i].count;
        sample->censored += isinf(spans[i].low) || isinf(spans[i].high) ? spans[i].count : 0;
        sample->survivors += isinf(spans[i].high) ? spans[i].count : 0;
        if (kept && compare_spans(&spans[kept - 1], &spans[i]) == 0)
            spans[kept - 1].count += spans[i].count;
        else
            spans[kept++] = spans[i];
    }
    sample->span_count = kept;
    for (size_t i = 0; i < sample->size; i++)
        n += sample->counts[i];
    sample->n = n;
}

static bool fold_ties(ep_sample *sample, size_t size)
{
    double *values = sample->values;
    size_t distinct = 0;
    for (size_t i = 0; i < size; i++)
        distinct += i == 0 || values[i] != values[i - 1];
    sample->counts = ep_allocate_zeros(distinct, sizeof(double));
    if (!sample->counts)
        return false;
    for (size_t i = 0, kept = 0; i < size; i++) {
        if (i == 0 || values[i] != values[kept - 1])
            values[kept++] = values[i];
        sample->counts[kept - 1]++;
    }
    sample->size = distinct;
    return true;
}

static bool sort_rows(ep_sample *sample, const ep_specimens *specimens, size_t measured, unsigned threads)
{
    double *unsorted = measured < specimens->size ? ep_allocate_zeros(measured, sizeof(double)) : NULL;
    if (measured < specimens->size && !unsorted)
        return false;
    for (size_t row = 0, kept = 0; unsorted && row < specimens->size; row++) {
        double low = specimens->low[row], high = ep_specimen_high(specimens, row);
        if (low == high)
            unsorted[kept++] = low;
        else
            sample->spans[sample->span_count++] = (ep_span){low, high, ep_specimen_count(specimens, row)};
    }
    bool sorted = ep_sort_into(unsorted ? unsorted : specimens->low, sample->values, measured, threads);
    free(unsorted);
    return sorted;
}

bool ep_sample_make(ep_sample *sample, const ep_specimens *specimens, unsigned threads, ep_error *error)
{
    *sample = (ep_sample){.proof_load = specimens->proof_load, .resolution = specimens->resolution};
    size_t measured = specimens->size;
    for (size_t row = 0; specimens->high && row < specimens->size; row++)
        measured -= specimens->high[row] != specimens->low[row];
    sample->values = ep_allocate(measured, sizeof(double));
    sample->spans = ep_allocate(specimens->size - measured, sizeof(ep_span));
    if (!sample->values || !sample->spans || !sort_rows(sample, specimens, measured, threads) ||
        !fold_ties(sample, measured))
        return EP_NO_MEMORY(error);
    for (size_t row = 0; specimens->count && row < specimens->size; row++)
        if (specimens->count[row] != 1 && specimens->low[row] == ep_specimen_high(specimens, row))
            sample->counts[ep_count_below(sample->values, sample->size, specimens->low[row])] +=
                specimens->count[row] - 1;
    ep_sample_settle(sample);
    return true;
}

ep_data_kind ep_sample_kind(const ep_sample *sample)
{
    if (!isnan(sample->proof_load))
        return EP_PROOF_LOADED;
    for (size_t i = 0; i < sample->span_count; i++)
        if (isfinite(sample->spans[i].low) && isfinite(sample->spans[i].high))
            return EP_GROUPED;
    return sample->span_count ? EP_CENSORED : EP_COMPLETE;
}

const char *ep_data_kind_name(ep_data_kind kind)
{
    static const char *const names[EP_DATA_KINDS] = {"complete", "censored", "grouped", "proof-loaded",
                                                     "derived"};
    return names[kind];
}

double ep_sample_least(const ep_sample *sample)
{
    return fmin(sample->size ? sample->values[0] : INFINITY,
                sample->span_count ? sample->spans[0].high : INFINITY);
}

double ep_sample_greatest(const ep_sample *sample)
{
    double greatest = sample->size ? sample->values[sample->size - 1] : -INFINITY;
    for (size_t i = 0; i < sample->span_count; i++)
        greatest = fmax(greatest, sample->spans[i].low);
    return greatest;
}

bool ep_sample_has_scatter(const ep_sample *sample, ep_error *error)
{
    if (sample->n < 1)
        return EP_NO_FIGURE(error, NO_SPECIMEN);
    if (sample->n < 2)
        return EP_NO_FIGURE(error, ONE_SPECIMEN);
    if (ep_failures(sample) < 2)
        return EP_NO_FIGURE(error, FEW_BROKE);
    /* Values that differ in their last digits only, as computed ones may, are equal. */
    double least = ep_sample_least(sample);
    if (ep_sample_greatest(sample) - least > 1e-14 * fabs(least))
        return true;
    return sample->span_count ? EP_NO_FIGURE(error, COULD_BE_EQUAL) : EP_NO_FIGURE(error, NO_SCATTER);
}

enum { KEPT_AT_EACH_END = 100, GROWTH_DIVISOR = 25, MOST_SHARE_DIVISOR = 200 };

/* How many entries to merge from `at` on: few near the ends, more in the middle. */
static size_t block_length(size_t at, size_t size)
{
    size_t from_end = at < size - at ? at : size - at;
    size_t length = from_end / GROWTH_DIVISOR < size / MOST_SHARE_DIVISOR ? from_end / GROWTH_DIVISOR
                                                                          : size / MOST_SHARE_DIVISOR;
    return from_end < KEPT_AT_EACH_END || length < 4 ? 1 : length;
}

static void condense_values(const ep_sample *sample, ep_sample *condensed)
{
    for (size_t at = 0, length; at < sample->size; at += length) {
        length = block_length(at, sample->size);
        double count = 0;
        const double *values = sample->values + at;
        for (size_t i = 0; i < length; i++)
            count += sample->counts[at + i];
        if (length > 1) {
            condensed->spans[condensed->span_count++] =
                (ep_span){(values[-1] + values[0]) / 2, (values[length - 1] + values[length]) / 2, count};
        } else {
            condensed->values[condensed->size] = values[0];
            condensed->counts[condensed->size++] = count;
        }
    }
}

/* Survivors of nearly the same value are gathered at their mean; classes are kept. */
static void condense_spans(const ep_sample *sample, ep_sample *condensed)
{
    size_t first = 0;
    for (; first < sample->span_count && isfinite(sample->spans[first].high); first++)
        condensed->spans[condensed->span_count++] = sample->spans[first];
    for (size_t at = first, length; at < sample->span_count; at += length) {
        length = block_length(at - first, sample->span_count - first);
        ep_span merged = sample->spans[at];
        for (size_t i = 1; i < length; i++) {
            const ep_span *span = &sample->spans[at + i];
            merged.count += span->count;
            merged.low += (span->low - merged.low) * span->count / merged.count;
        }
        condensed->spans[condensed->span_count++] = merged;
    }
}

bool ep_sample_condense(const ep_sample *sample, ep_sample *condensed, ep_error *error)
{
    size_t blocks = 0;
    for (size_t at = 0; at < sample->size; at += block_length(at, sample->size))
        blocks++;
    *condensed = (ep_sample){.proof_load = sample->proof_load, .resolution = sample->resolution};
    condensed->values = ep_allocate(blocks, sizeof(double));
    condensed->counts = ep_allocate(blocks, sizeof(double));
    condensed->spans = ep_allocate(blocks + sample->span_count, sizeof(ep_span));
    if (!condensed->values || !condensed->counts || !condensed->spans)
        return EP_NO_MEMORY(error);
    condense_values(sample, condensed);
    condense_spans(sample, condensed);
    ep_sample_settle(condensed);
    return true;
}

void ep_sample_free(ep_sample *sample)
{
    free(sample->values);
    free(sample->counts);
    free(sample->spans);
    *sample = (ep_sample){0};
}
