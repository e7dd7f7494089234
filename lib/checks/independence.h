/* Whether specimens are independent, as every limit takes them to be: by their order of testing, and their
   rows. */
#ifndef EP_CHECKS_INDEPENDENCE_H
#define EP_CHECKS_INDEPENDENCE_H

#include "fit/analysis.h"

/* Flags the note if the measured values drift or are correlated, or if those of one row are alike. With
   batches or rows, it is their means that must not drift. Sorted values and counts have no order of
   testing. */
bool ep_check_independence(const ep_specimens *specimens, ep_note *note, ep_error *error);

/* The same with their outliers: all that a fit record must carry for the specimens that it does not hold. */
bool ep_check_specimens(const ep_specimens *specimens, const ep_analysis *analysis, ep_workspace *workspace,
                        ep_note *note, ep_error *error);

#endif
