/* Seeded samples for the tests, the study and the example campaigns. They abort when memory is short. */
#ifndef EP_TESTS_SIMULATE_H
#define EP_TESTS_SIMULATE_H

#include "fit/analysis.h"

typedef enum { FROM_LAW, FROM_LOGISTIC, FROM_BETA } simulated_kind;

/* A population, and how it is observed. Members left at 0 do nothing. */
typedef struct {
    const char *title;
    ep_law law;        /* the other kinds take its location and scale */
    double weak_share; /* of a second population, `weak` */
    ep_law weak;
    double step;           /* of rounding */
    double survivor_share; /* the test stops where the law has this share above it */
    double class_width;
    double removed_share; /* by a proof load */
    simulated_kind kind;
    bool withdrawn_at_random; /* each specimen stops at a strength of its own */
    bool negated;             /* about 100, to make a load of a strength */
} population;

/* Specimens that own their arrays. */
typedef struct {
    ep_specimens specimens;
    double *edges;
} drawn;

/* One strength, before it is observed. */
double draw_strength(const population *of, gsl_rng *generator);

/* n specimens as they are observed. Free `edges`. */
drawn draw_specimens(const population *of, size_t n, gsl_rng *generator);

/* The same, sorted. Call ep_sample_free. */
ep_sample draw_sample(const population *of, size_t n, gsl_rng *generator);

/* Fits the request to a new sample. Free its sample. */
ep_analysis draw_and_fit(const population *of, size_t n, const ep_fit_request *request, gsl_rng *generator,
                         ep_workspace *workspace);

/* Batches whose specimens have the mean 100 and the deviation 5. */
typedef struct {
    size_t batches, first_size, sizes[2]; /* the sizes are taken in turn; the first batch may have its own */
    double share_between;                 /* of the variance; the batch means are normal */
    const ep_family *within;              /* NULL for the normal law */
    double lag1;                          /* the correlation of successive specimens */
} batch_design;

/* The law of a specimen in a batch whose mean is 100. */
ep_law law_within(const batch_design *design);

/* One campaign. Free `edges`. */
drawn draw_batches(const batch_design *design, gsl_rng *generator);

/* Aborts unless the call succeeded. */
static inline void must(bool succeeded)
{
    if (!succeeded)
        abort();
}

#endif
