/* One group's specimens, as arrays in order of testing: what all the statistics start from. */
#ifndef EP_SAMPLE_SPECIMENS_H
#define EP_SAMPLE_SPECIMENS_H

#include "base/note.h"
#include "sample/series.h"

#include <math.h>

/* Beyond it, sums of powers would overflow. */
#define EP_LARGEST_VALUE 1e100

/* The mode of a survivor. */
#define EP_NO_MODE "(survivor)"

typedef struct ep_specimens ep_specimens;

/* How the owner of some specimens names them in a note. */
typedef struct {
    ep_label (*place)(const ep_specimens *specimens, size_t row, bool briefly);
    const char *(*batch_label)(const ep_specimens *specimens, size_t batch);
} ep_specimen_names;

/* A strength lies from `low` to `high`. Any pointer but `low` may be NULL: `high` where all were measured. */
struct ep_specimens {
    size_t size;
    const double *low, *high, *count, *sizes;
    const uint32_t *batch;           /* from 0, in order of first appearance */
    const uint32_t *mode;            /* of failure, numbered likewise */
    size_t batch_count;              /* or of modes */
    const uint32_t *table_row;       /* the same for values that stood in one row of their table */
    const ep_thinned_series *series; /* their order, where later ties were counted with the first */
    double proof_load, resolution;   /* NaN when not given */
    const char *unit;                /* "" if the input has none */
    const ep_specimen_names *names;
    const void *owner; /* with `group`, for those names */
    size_t group;
};

/* A view of measured values that come from no file. */
ep_specimens ep_specimens_of(const double *values, size_t size);

static inline double ep_specimen_high(const ep_specimens *specimens, size_t row)
{
    return (specimens->high ? specimens->high : specimens->low)[row];
}

static inline double ep_specimen_count(const ep_specimens *specimens, size_t row)
{
    return specimens->count ? specimens->count[row] : 1;
}

/* The means of the batches, measured from the first specimen, to free; or NULL. */
double *ep_batch_means_of(const ep_specimens *specimens);

/* The label of a batch or a mode. */
const char *ep_batch_label(const ep_specimens *specimens, size_t batch);

/* Where a row stands, as "file:line"; or `briefly` as its line, with the file's name only among several. */
ep_label ep_specimen_place(const ep_specimens *specimens, size_t row, bool briefly);

/* Several rows. Starts as {0}. */
typedef struct {
    size_t count;
    size_t rows[8]; /* the first ones */
} ep_places;

void ep_places_add(ep_places *places, size_t row);

/* The phrase "lines 36, 140 and 889", for one row or more. */
ep_label ep_name_places(const ep_places *places, const ep_specimens *specimens);

#endif
