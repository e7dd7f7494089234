/* The ways to a limit that are asked for with --law. */
#ifndef EP_LIMIT_METHODS_H
#define EP_LIMIT_METHODS_H

#include "fit/fit.h"
#include "limit/rule.h"

/* The ways to a limit: fitted laws, and those that are not one. */
typedef struct {
    ep_fit_request laws;
    bool none, anova, tail, table;
    bool anova_extreme;    /* with the law of extremes within the batches */
    bool pooled, by_modes; /* set by the caller, after the names */
    bool named;            /* by the user; otherwise every record serves */
    double tail_share;
    double at_size; /* above 0: the size models take the place of the laws */
} ep_methods;

/* The usual laws on the high side. */
#define EP_LAWS_FOR_LOADS "normal,lognormal,weibull,gumbel"

#define EP_METHOD_NAMES "none|anova|anova-weibull|anova-gumbel|tail|table"

/* Reads names parted by commas, or with NULL takes those that the criterion calls for. */
bool ep_choose_methods(ep_methods *methods, const char *names, const ep_criterion *criterion,
                       bool with_batches, ep_error *error);

#endif
