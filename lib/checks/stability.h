/* Whether a campaign has fixed its mean (Prot, 1948, section 4.1). */
#ifndef EP_CHECKS_STABILITY_H
#define EP_CHECKS_STABILITY_H

#include "sample/running_mean.h"
#include "sample/specimens.h"

/* On the mean, relative. */
#define EP_USUAL_TOLERANCE 0.01

typedef enum { EP_UNJUDGED, EP_STABLE, EP_NOT_FIXED, EP_DRIFTING } ep_stability_verdict;

/* What the series cannot give is NaN, with the reason in `note`. */
typedef struct {
    double n, mean;
    double precision;   /* the interval's half-width over the mean */
    double stable_from; /* from this n on, the running mean stays within the tolerance of its final value */
    double needed;      /* specimens for a precision within the tolerance */
    double batches, batches_needed;
    double drift_p;
    double lag1;        /* between successive specimens, or batch means */
    double n_effective; /* the independent specimens that would fix the mean as well */
    ep_stability_verdict verdict;
    ep_note note;
} ep_stability;

/* A judgement without any figure. */
ep_stability ep_no_stability(void);

/* The smallest number of independent units whose Student interval is within the relative tolerance. */
double ep_units_needed(double cov, double tolerance, double confidence);

/* Judges measured specimens in order of testing; with batches, the batches are the units. */
bool ep_judge_stability(const ep_specimens *specimens, double tolerance, double confidence,
                        ep_workspace *workspace, ep_stability *result, ep_error *error);

#endif
