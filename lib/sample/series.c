#include "sample/series.h"

#include <stdlib.h>

ep_thinned_series *ep_new_series(void)
{
    ep_thinned_series *series = malloc(sizeof *series);
    if (series) {
        series->seen = series->count = 0;
        series->stride = 1;
    }
    return series;
}

void ep_halve_series(ep_thinned_series *series)
{
    series->count /= 2;
    series->stride *= 2;
    for (size_t i = 0; i < series->count; i++)
        series->values[i] = series->values[i + i / EP_SERIES_RUN * EP_SERIES_RUN];
}
