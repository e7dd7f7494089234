/* The estimators behind ep_analyse. Each fills the law, `loglik` and, for a confidence above 0, the
   intervals; or fails with EP_NO_RESULT and the reason. */
#ifndef EP_FIT_ESTIMATORS_H
#define EP_FIT_ESTIMATORS_H

#include "fit/fit.h"
#include "sample/summary.h"

/* A complete sample on a linear and on a logarithmic axis. Starts as {0} with the first two members. */
typedef struct {
    const ep_sample *sample;
    ep_summary summary;
    double *logs, unit; /* log(value/unit), taken when first needed; the owner frees them */
    ep_summary log_summary;
} ep_complete_sample;

/* For a family without a threshold: closed forms or a search in one dimension, exact intervals, and `ad`
   unless the request is untested. A Gauss family gets the deviation with n − 1. */
bool ep_estimate_complete(ep_complete_sample *complete, const ep_fit_request *request,
                          ep_workspace *workspace, ep_fit *fit, ep_error *error);

/* For a family without a threshold and any data: maximum likelihood, and likelihood-ratio intervals. */
bool ep_estimate_likelihood(const ep_sample *sample, double confidence, ep_workspace *workspace, ep_fit *fit,
                            ep_error *error);

/* For a family with a threshold: the highest interior maximum of the profile likelihood. */
bool ep_estimate_threshold(const ep_sample *sample, double confidence, ep_workspace *workspace, ep_fit *fit,
                           ep_error *error);

/* The regression of value on plotting position. It gives the law only. */
bool ep_estimate_by_ranks(const ep_sample *sample, const ep_family *family, ep_law *law, ep_error *error);

/* The root of the likelihood ratio that bounds a two-sided interval. It would be exact for a normal mean. */
double ep_interval_root(const ep_sample *sample, double confidence, ep_workspace *workspace);

/* Stores two bounds of the spread as those of the scale or the shape, whichever the family has. */
void ep_set_spread_interval(ep_fit *fit, double low, double high);

#endif
