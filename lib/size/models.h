/* The models of the size effect: weibull_models.c and prot_model.c fit them, and models.c chooses. */
#ifndef EP_SIZE_MODELS_H
#define EP_SIZE_MODELS_H

#include "fit/bound.h"
#include "size/effect.h"

/* Fits a model to specimens that have sizes. Weibull's take survivors and a proof load too. The confidence is
   that of the exponent's interval. Fails only for want of memory. */
bool ep_fit_size_effect(const ep_specimens *specimens, ep_size_model model, double confidence,
                        ep_workspace *workspace, ep_size_effect *effect, ep_error *error);

/* Fits Prot's model to summaries. */
void ep_fit_prot_model(const ep_size_class *classes, size_t count, double confidence, ep_size_effect *effect);

/* Sums up measured specimens by size, smallest first, into an array to free. */
bool ep_size_classes(const ep_specimens *specimens, ep_size_class **classes, size_t *count, ep_error *error);

/* Fits either of Weibull's two into an empty effect; EP_NO_RESULT and the reason if it has no result. */
bool ep_fit_weibull_sizes(const ep_specimens *specimens, double confidence, ep_workspace *workspace,
                          ep_size_effect *effect, ep_error *error);

/* The likelihood-ratio bound at a size, by the Weibull model that was fitted to these specimens. */
bool ep_size_quantile_bound(const ep_specimens *specimens, const ep_size_effect *effect, double size,
                            const ep_level *level, ep_workspace *workspace, double *bound, ep_error *error);

#endif
