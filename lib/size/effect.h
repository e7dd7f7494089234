/* The effect of size on strength (Prot, 1948, section 5.1). */
#ifndef EP_SIZE_EFFECT_H
#define EP_SIZE_EFFECT_H

#include "fit/fit.h"

typedef enum { EP_WEAKEST_LINK, EP_POWER_MODEL, EP_PROT_MODEL } ep_size_model;

/* In the order of ep_size_model. */
#define EP_SIZE_MODEL_NAMES "weakest-link|power|prot"

/* The specimens of one size, summed up. `sd` is NaN for a single one. */
typedef struct {
    double size, n, mean, sd;
} ep_size_class;

/* Without a result the law is not sound, and the note says why. */
typedef struct {
    ep_fit fit; /* at the size `reference` */
    double reference, smallest, largest;
    double exponent; /* of the scale, or for Prot's model of the mean */
    double exponent_low, exponent_high;
    double cov_exponent; /* for Prot's model */
    double weakest_link_p;
    double residual_p; /* of the test that the specimens, brought to one size, follow a Weibull law */
    ep_size_model model;
} ep_size_effect;

/* The fit for a member of that size; its note says how far that lies outside the sizes tested. It has
   no result where the exponent is too loosely known for that size. */
ep_fit ep_fit_at_size(const ep_size_effect *effect, double size);

/* An effect without a result. */
ep_size_effect ep_empty_size_effect(ep_size_model model, double n, double censored);

#endif
