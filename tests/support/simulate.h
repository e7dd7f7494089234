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

/* Batches of those sizes, taken in turn, of a normal law of mean 100 and deviation 5 with that share of its
   variance between batches. Free `edges`. */
drawn draw_batches(size_t batches, const size_t sizes[2], double share_between, gsl_rng *generator);

/* Aborts unless the call succeeded. */
void must(bool succeeded);

#endif
