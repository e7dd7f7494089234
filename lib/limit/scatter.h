/* The steps by which a copy of a fit gets the scatter that its limit is to rest on. */
#ifndef EP_LIMIT_SCATTER_H
#define EP_LIMIT_SCATTER_H

#include "limit/method.h"

/* For a bound, takes the usual estimates of a complete sample, whatever the record's method. */
bool ep_take_usual_law(const ep_limit_task *task, ep_fit *fit, ep_error *error);

/* Puts in the known coefficient of variation, if there is one. */
bool ep_set_known_cov(const ep_limit_task *task, ep_fit *fit, ep_limit *result, ep_error *error);

/* Flags the note if the specimens scatter significantly more than that. */
void ep_check_known_cov(const ep_limit_task *task, const ep_fit *fit, ep_note *note);

/* The coefficient of variation that the limit rests on. */
double ep_cov_in_use(const ep_limit_task *task, const ep_fit *fit);

/* Raises it to the criterion's floor, and says whether it was below. A lognormal law keeps its median, as the
   standards have it, and any other its mean. */
bool ep_raise_scatter(const ep_limit_task *task, ep_fit *fit);

#endif
