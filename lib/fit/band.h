/* The confidence band of a fitted law: the two-sided interval of each of its quantiles. */
#ifndef EP_FIT_BAND_H
#define EP_FIT_BAND_H

#include "fit/analysis.h"

enum { EP_BAND_POINTS = 25 };

/* Starts as {0}, which is no band. */
typedef struct {
    double confidence;
    double scores[EP_BAND_POINTS]; /* the normal deviates of the quantiles, ascending */
    double low[EP_BAND_POINTS], high[EP_BAND_POINTS];
    size_t fit; /* among those of the analysis */
} ep_band;

/* The band of the best law, well past the specimens and down to the frequency `down_to` unless that is 0. A
   law from ranks or under a proof load gets none; EP_NO_RESULT where the data set no bound. */
bool ep_find_band(const ep_analysis *analysis, double confidence, double down_to, ep_workspace *workspace,
                  ep_band *band, ep_error *error);

#endif
