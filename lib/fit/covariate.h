/* Censored regression of a logarithm on a logarithm: strength on size, or life on stress. The likelihood and
   its search are those of any fit. */
#ifndef EP_FIT_COVARIATE_H
#define EP_FIT_COVARIATE_H

#include "fit/likelihood.h"

/* Must not be copied: the likelihood points into it. */
typedef struct {
    ep_sample rows; /* neither sorted nor folded, so it serves only the likelihood and the counts */
    double *covariates;
    ep_likelihood likelihood; /* its covariate is log(size/reference) */
    double reference;         /* the geometric mean of the failures' sizes */
    double smallest, largest; /* the sizes at which specimens broke */
} ep_covariate_fit;

/* Places specimens that have `sizes` on a family's logarithmic axis. EP_NO_RESULT unless all are above zero,
   broke or survived, and two broke. Call ep_covariate_fit_free whatever the outcome. */
bool ep_place_with_covariate(ep_covariate_fit *fit, const ep_family *family, const ep_specimens *specimens,
                             unsigned threads, ep_error *error);

/* The most likely line with that coefficient, or with the best one if it is NaN. The search starts from
   `line`, unless that is {0}. False if there is none. */
bool ep_fit_coefficient(ep_covariate_fit *fit, double coefficient, ep_line *line);

/* Frees the arrays. */
void ep_covariate_fit_free(ep_covariate_fit *fit);

#endif
