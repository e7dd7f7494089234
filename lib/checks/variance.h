/* The one-way analysis of variance of measured specimens in batches. */
#ifndef EP_CHECKS_VARIANCE_H
#define EP_CHECKS_VARIANCE_H

#include "base/workspace.h"
#include "sample/specimens.h"

/* The batches about a common mean. */
typedef struct {
    double n, mean;
    double between; /* the mean square */
    double size;    /* of a batch, in effect */
} ep_batch_means;

/* What the batches cannot give is NaN. */
typedef struct {
    double batches, within;
    ep_batch_means weighted; /* each specimen counts once */
    ep_batch_means
        unweighted; /* each batch counts once (Thomas and Hultquist, 1978); the same for equal ones */
    double
        effective_batches; /* n²/Σnᵢ², which is far below `batches` when a few of them hold most specimens */
    double f_p, bartlett_p; /* that the means, and that the variances, are equal */
    double skewness;        /* within the batches */
    double skewness_n;      /* the single sample that would give it as precisely */
} ep_variance;

/* Analyses the values, or their logarithms. */
bool ep_analyse_variance(const ep_specimens *specimens, bool of_logs, ep_variance *variance, ep_error *error);

/* The p-value of the Anderson–Darling test that the scatter within the batches is normal. NaN where they are
   too small, or too coarsely rounded to that step. */
bool ep_test_within_batches(const ep_specimens *specimens, double step, ep_workspace *workspace, double *p,
                            ep_error *error);

#endif
