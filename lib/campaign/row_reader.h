/* Turns the rows of tables into specimens, one at a time. */
#ifndef EP_CAMPAIGN_ROW_READER_H
#define EP_CAMPAIGN_ROW_READER_H

#include "campaign/heading.h"
#include "sample/specimens.h"
#include "table/input.h"

/* Which columns mean what. Those not given are NULL. */
typedef struct {
    const char *mode; /* read as the batches are, and never with them */
    const char *batch, *count, *censored, *upper, *size;
    ep_names columns, by;
    double proof_load, resolution; /* NaN when not given */
    bool any_order;                /* the order of testing is not needed, so equal values may share a row */
    bool batches_are_samples;      /* see campaign/samples.h */
    bool exact_only;               /* cells such as ">450" are refused */
} ep_selection;

#define EP_NO_SELECTION ((ep_selection){.proof_load = NAN, .resolution = NAN})

/* The first of the measured columns, or NULL. */
static inline const char *ep_first_column(const ep_selection *selection)
{
    return selection->columns.count ? selection->columns.items[0] : NULL;
}

/* The strength lies from `low` to `high`: they are equal for a measured value, and one is infinite for a
   censored one. */
typedef struct {
    double low, high, count, size;
    uint32_t group, batch; /* no two groups share a batch's number */
} ep_specimen;

typedef bool ep_specimen_visitor(const ep_specimen *specimen, const ep_input *input, void *context,
                                 ep_error *error);

/* Visits every specimen in order; fails if there is none. The heading is filled before the first visit. */
bool ep_read_specimens(ep_input *input, const ep_selection *selection, ep_heading *heading,
                       ep_specimen_visitor *visit, void *context, ep_error *error);

/* Reads the current row's cells in `count` columns as plain numbers; EP_NO_COLUMN leaves a value as it is.
   Clears `complete` if one is missing or skipped. */
bool ep_read_numbers(ep_table *table, const size_t *columns, size_t count, double *values, bool *complete,
                     ep_error *error);

#endif
