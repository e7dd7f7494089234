/* One likelihood for every law and all data: measured, counted, censored, in classes, proof-loaded. */
#ifndef EP_FIT_LIKELIHOOD_H
#define EP_FIT_LIKELIHOOD_H

#include "law/law.h"
#include "sample/sample.h"

/* The sample on a family's axis, as y = (ep_to_axis(x) − origin)/width. */
typedef struct {
    const ep_family *family;
    const ep_sample *sample;
    unsigned threads;
    double least, greatest; /* as ep_sample_least and ep_sample_greatest */
    double threshold, unit, origin, width;
    double *y;
    ep_span *spans; /* the last may be the proof load's, with a negative count */
    size_t span_count;
    double measured, log_jacobian;
    const double *covariates; /* of each measured value and then each span, or NULL */
    double covariate_origin;  /* where a line is the law itself */
    bool free_coefficient;    /* else a search leaves it as it is */
} ep_likelihood;

/* The law z = slope·y − intercept + coefficient·(covariate − its origin). In these the likelihood is concave,
   unless there is a proof load. A free coefficient is eliminated: the derivatives are those in the other two
   while it follows them to its best value, which it does by `follows`, at a curvature of its own. */
typedef struct {
    double slope, intercept, coefficient;
    double loglik, gradient[2], information[3]; /* slope², both, intercept² */
    double follows[3],
        curvature; /* its step per step of the slope, per step of the intercept, and without any */
} ep_line;

/* Prepares the arrays; the sample must outlive them. Call ep_likelihood_free whatever the outcome. */
bool ep_likelihood_init(ep_likelihood *likelihood, const ep_family *family, const ep_sample *sample,
                        unsigned threads, ep_error *error);

/* Places the sample on the axis that starts at `threshold`, which a linear axis ignores. False if a
   specimen then lies outside the law's range. */
bool ep_likelihood_place(ep_likelihood *likelihood, double threshold);

/* Finds the maximum, starting from `line` if its slope is positive. False unless it converged. */
bool ep_likelihood_maximize(const ep_likelihood *likelihood, ep_line *line);

/* Prepares, places and maximises, for a family without a threshold; EP_NO_RESULT if there is no maximum. Call
   ep_likelihood_free whatever the outcome. */
bool ep_likelihood_fit(ep_likelihood *likelihood, const ep_family *family, const ep_sample *sample,
                       unsigned threads, ep_line *line, ep_error *error);

/* The variance of a weighted sum of the most likely slope, intercept and coefficient. */
double ep_line_variance(const ep_line *best, double of_slope, double of_intercept, double of_coefficient);

/* Moves the covariate's origin, and describes the same line from there. */
void ep_move_covariate_origin(ep_likelihood *likelihood, ep_line *line, double origin);

/* The line as a law. */
ep_law ep_likelihood_law(const ep_likelihood *likelihood, const ep_line *line);

/* Likelihood-ratio bounds: where twice the fall from the maximum is root², below the estimate if `root` is
   negative. NaN where the likelihood never falls that far. The quantile is given by its standard variate. */
double ep_likelihood_quantile_bound(const ep_likelihood *likelihood, const ep_line *best, double variate,
                                    double root);
double ep_likelihood_spread_bound(const ep_likelihood *likelihood, const ep_line *best, double root);

/* Twice the fall from the maximum to the best line that has that variate at x; infinite if there is none. */
double ep_likelihood_fall(const ep_likelihood *likelihood, const ep_line *best, double x, double variate);

/* The logarithm of the probability between two standard variates. */
double ep_log_probability_between(const ep_variate *variate, double low, double high);

/* Frees the arrays. */
void ep_likelihood_free(ep_likelihood *likelihood);

/* The maximum likelihood law of a family without a threshold; EP_NO_RESULT if there is none. */
bool ep_most_likely_law(const ep_family *family, const ep_sample *sample, ep_law *law, double *loglik,
                        ep_error *error);

/* Fills the line's likelihood and derivatives, for the searches. */
void ep_likelihood_evaluate(const ep_likelihood *likelihood, ep_line *line);

#endif
