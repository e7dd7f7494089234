/* Which limit is the best. A standard's rule keeps the standard's choice, an estimate takes the likeliest
   law, and a confidence the safest bound, as fit/choice.h says. */
#ifndef EP_LIMIT_CHOICE_H
#define EP_LIMIT_CHOICE_H

#include "limit/method.h"

/* Sets the best of the rows, and notes there what it passes over: other rows, and the `advice` that stands
   behind them. A `cap` that is safer becomes the last row, and the best. */
void ep_choose_limit(const ep_limit_task *task, ep_limits *limits, size_t advice, const ep_limit *cap);

#endif
