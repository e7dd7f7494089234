#include "checks/stretch.h"

#include "base/memory.h"
#include "numeric/welford.h"

typedef struct {
    ep_welford sums;
    double factor;
} batch;

static bool find_factors(const ep_specimens *specimens, const ep_summary *summary, batch *batches)
{
    for (size_t row = 0; row < specimens->size; row++)
        ep_welford_add(&batches[specimens->batch[row]].sums, specimens->low[row],
                       ep_specimen_count(specimens, row));
    double wanted = (summary->n - 1) * pow(ep_modified_cov(summary->sd / summary->mean) * summary->mean, 2),
           within = 0;
    for (batch *own = batches; own < batches + specimens->batch_count; own++) {
        double cov = ep_welford_sd(&own->sums) / own->sums.mean;
        own->factor = ep_modified_cov(cov) / cov;
        within += own->sums.squares * own->factor * own->factor;
        wanted -= own->sums.n * pow(own->sums.mean - summary->mean, 2);
    }
    for (batch *own = batches; own < batches + specimens->batch_count; own++)
        own->factor *= sqrt(wanted / within);
    return wanted / within > 0;
}

bool ep_stretch(const ep_specimens *specimens, const ep_summary *summary, double *values)
{
    double cov = summary->sd / summary->mean;
    batch all = {.sums.mean = summary->mean, .factor = cov > 0 ? ep_modified_cov(cov) / cov : 1};
    batch *batches = ep_allocate_zeros(specimens->batch_count, sizeof *batches);
    if (!batches)
        return false;
    bool keeping_batches = specimens->batch && find_factors(specimens, summary, batches);
    for (size_t row = 0; row < specimens->size; row++) {
        const batch *own = keeping_batches ? &batches[specimens->batch[row]] : &all;
        values[row] = own->sums.mean + (specimens->low[row] - own->sums.mean) * own->factor;
    }
    free(batches);
    return true;
}

bool ep_check_batches_of(const ep_specimens *specimens, const double *values, ep_batch_check *check,
                         ep_error *error)
{
    ep_specimens other = *specimens;
    ep_sample sample;
    other.low = values;
    other.high = NULL;
    bool done =
        ep_sample_make(&sample, &other, 1, error) && ep_check_batches(&other, &sample, check, NULL, error);
    ep_sample_free(&sample);
    return done;
}
