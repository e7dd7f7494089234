/* The test of fit for every kind of data. docs/methods.md says which way is taken when. */
#ifndef EP_FIT_GOODNESS_H
#define EP_FIT_GOODNESS_H

#include "fit/fit.h"
#include "sample/staircase.h"

/* Fills `ad_p`, `resolution`, and `ad` if it is NaN, for a fit by the usual method. `step` is the sample's
   resolution or 0. Where no test is possible the note says why; fails only for want of memory. */
bool ep_test_fit(const ep_sample *sample, double step, const ep_workspace *workspace, ep_fit *fit,
                 ep_error *error);

/* How a sample was observed: its staircase, and what that shows of classes and censoring. */
typedef struct {
    ep_staircase staircase;
    double *kept;      /* for each step, the share of specimens not yet withdrawn after it */
    double step;       /* of rounding, or 0 */
    double proof_load; /* NaN if none */
    double end;        /* where the last specimens were withdrawn; infinite if the last one broke */
    bool only_classes;
} ep_observation;

/* For a sample whose rounded values are classes already. Call ep_observation_free whatever the outcome. */
bool ep_observe(ep_observation *seen, const ep_sample *sample, double step, ep_error *error);

/* The class in which a strength would have been recorded; both ends are x if it would have been measured. */
ep_span ep_observed_class(const ep_observation *seen, double x);

/* The share of specimens that would still be under test at x. */
double ep_observed_share(const ep_observation *seen, double x);

/* The law's tails at x among specimens that passed the proof load, and the value with that share below it. */
ep_log_tails ep_observed_tails(const ep_observation *seen, const ep_law *law, double x);
double ep_observed_quantile(const ep_observation *seen, const ep_law *law, double below);

/* Frees the arrays. */
void ep_observation_free(ep_observation *seen);

/* A² between the staircase and the law, each part weighted by the share still under test. */
double ep_staircase_distance(const ep_observation *seen, const ep_law *law);

/* Its p-value in large samples, when the law is the most likely one; NaN if the classes leave nothing to
   test. */
double ep_asymptotic_p(const ep_observation *seen, const ep_law *law, double distance);

/* Its p-value from simulated samples, observed in the same way and fitted again. NaN if too few could be
   fitted. */
bool ep_simulated_p(const ep_observation *seen, const ep_law *law, double distance, unsigned long seed,
                    double *p, ep_error *error);

#endif
