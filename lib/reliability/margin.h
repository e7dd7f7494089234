/* The probability that a formula's result, a margin of safety, is below zero. */
#ifndef EP_RELIABILITY_MARGIN_H
#define EP_RELIABILITY_MARGIN_H

#include "base/workspace.h"
#include "formula/space.h"

/* What has no value is NaN, with the reason in `note`. */
typedef struct {
    const char *method;
    double pf, beta, lambda, pf_tangent;
    double pf_error;                                               /* its relative standard error */
    double critical[EP_MOST_VARIABLES], shares[EP_MOST_VARIABLES]; /* by variable */
    bool found;
    ep_note note;
} ep_margin;

/* A draw for which the formula is undefined counts as a failure. Fails if every draw is. */
bool ep_assess_margin(const ep_space *space, ep_workspace *workspace, ep_margin *margin, ep_error *error);

/* Flags the variables of `typed` that fail far past their specimens. The margin is that of `whole`, in which
   those that are formulas' results are written out. */
void ep_note_far_variables(const ep_model *typed, const ep_model *whole, ep_margin *margin);

#endif
