/* The laws that compete for a tail, each at its most likely. */
#ifndef EP_TAIL_COMPETING_LAWS_H
#define EP_TAIL_COMPETING_LAWS_H

#include "fit/profile.h"
#include "tail/edf.h"

enum { EP_BOUNDED_FAMILIES = 2 };

/* The nearest that a floor may come to the weakest specimen, as a gap. */
#define EP_NEAREST_TAIL_GAP (-10.0)

/* `cost` is minus the log-likelihood, infinite if no law was found. */
typedef struct {
    ep_law law;
    double cost, gap;
} ep_tail_model;

/* Must not be copied: the profiles point into it. */
typedef struct {
    bool high_side;
    ep_sample cells; /* the tail in some dozens of classes, and one for all the rest */
    ep_profile profiles[EP_BOUNDED_FAMILIES];
    ep_tail_model bounded[EP_BOUNDED_FAMILIES]; /* with the best threshold, even one below zero */
    ep_tail_model unbounded;                    /* the best law of two parameters */
    double zero_gap;                            /* from this gap on, a threshold is no floor */
    double zero_cost;                           /* of the best bounded law there */
    /* Of Gumbel's law on the low side. It has no floor, but its tail is so light that no sample tells it from
       a shifted lognormal one, so it does not compete. */
    double lookalike_cost;
} ep_tail_models;

/* Fits them all to the EDF up to its point `last`. Call ep_tail_models_free whatever the outcome. */
bool ep_tail_models_fit(ep_tail_models *models, const ep_edf *edf, size_t last, ep_error *error);

/* The more likely of the bounded laws. */
const ep_tail_model *ep_best_bounded(const ep_tail_models *models);

/* The p-value of the deviance between a law and the cells; NaN if there are too few. */
double ep_tail_fit_p(const ep_tail_models *models, const ep_law *law);

/* Frees everything. */
void ep_tail_models_free(ep_tail_models *models);

#endif
